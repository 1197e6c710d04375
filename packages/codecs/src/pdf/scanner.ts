// Reads objects by recursive descent, after sections 7.2 and 7.3 of ISO 32000.

import { decodeLatin1, encodeLatin1, hasSignature, show } from "@pillow-ts/core/plugin";
import { beyondLimit, damaged } from "./errors.ts";
import { IndirectReference, PdfDict, PdfName, PdfStream, type PdfValue } from "./objects.ts";

const MOST_NESTING = 100;
const MOST_VALUES = 1_000_000;
const LONGEST_WORD = 4096;
const LONGEST_STRING = 1 << 24;

const [LINE_FEED, RETURN, PERCENT, OPENING, CLOSING, BACKSLASH] = [10, 13, 37, 40, 41, 92];
const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, b: 8, f: 12 };

const isSpace = (byte: number): boolean =>
  byte === 32 || byte === LINE_FEED || byte === RETURN || byte === 9 || byte === 12 || byte === 0;
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const endsWord = (byte: number): boolean =>
  !isDigit(byte) && (isSpace(byte) || "()<>[]{}/%".includes(String.fromCharCode(byte)));

/** The letters of a name, with each `#` and two digits as one. */
export const unescapeName = (word: string): string =>
  word.replace(/#([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));

/** Gives the object that a reference points to, and any other value as it is. */
export type Resolve = (value: PdfValue | undefined) => PdfValue;

export class Scanner {
  readonly data: Uint8Array;
  at: number;
  readonly #resolve?: Resolve;
  #values = 0;

  constructor(data: Uint8Array, at: number, resolve?: Resolve) {
    if (!(at >= 0 && at <= data.length)) throw damaged(`it points to byte ${at} of ${data.length}`);
    [this.data, this.at, this.#resolve] = [data, at, resolve];
  }

  /** Moves past the text if it comes next. */
  accept(text: string): boolean {
    this.#skipSpace();
    const found = hasSignature(this.data, text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  /** The unsigned integer that comes next, if one does. */
  tryCount(): number | null {
    this.#skipSpace();
    const { data, at: start } = this;
    let count = 0;
    while (isDigit(data[this.at]) && count < 1e14) count = 10 * count + data[this.at++] - 48;
    return this.at > start ? count : null;
  }

  count(what: string): number {
    return this.tryCount() ?? this.fail(what);
  }

  /** Reads `7 0 obj`, and gives the 7. */
  objectHead(): number {
    const id = this.count("an object");
    return this.tryCount() !== null && this.accept("obj") ? id : this.fail("an object");
  }

  value(depth = 0): PdfValue {
    if (depth > MOST_NESTING) throw damaged(`its objects are nested over ${MOST_NESTING} deep`);
    if (++this.#values > MOST_VALUES) throw beyondLimit("values in one object", MOST_VALUES);
    if (this.accept("/")) return new PdfName(encodeLatin1(unescapeName(this.#word())));
    if (this.accept("(")) return this.#literalString();
    if (this.accept("<<")) return this.#dictionaryOrStream(depth);
    if (this.accept("<")) return this.#hexString();
    if (this.accept("[")) {
      const items: PdfValue[] = [];
      while (!this.accept("]")) items.push(this.value(depth + 1));
      return items;
    }
    const word = this.#word();
    if (/^\d{1,10}$/.test(word)) return this.#reference(Number(word)) ?? Number(word);
    if (/^[-+]?(\d{1,300}(\.\d*)?|\.\d+)$/.test(word)) return Number(word);
    if (word === "true" || word === "false") return word === "true";
    if (word === "null") return null;
    this.at -= word.length;
    return this.fail("a value");
  }

  fail(expected: string): never {
    const found = decodeLatin1(this.data.subarray(this.at, this.at + 12));
    throw damaged(
      `byte ${this.at} should start ${expected}, but ${found ? `has ${show(found)}` : "is the end"}`,
    );
  }

  #skipSpace(): void {
    const { data } = this;
    for (let isComment = false; this.at < data.length; this.at++) {
      const byte = data[this.at];
      if (byte === PERCENT) isComment = true;
      else if (byte === LINE_FEED || byte === RETURN) isComment = false;
      else if (!isComment && !isSpace(byte)) return;
    }
  }

  #skipLineEnd(): boolean {
    const start = this.at;
    if (this.data[this.at] === RETURN) this.at++;
    if (this.data[this.at] === LINE_FEED) this.at++;
    return this.at > start;
  }

  #word(): string {
    let word = "";
    while (this.at < this.data.length && !endsWord(this.data[this.at])) {
      if (word.length === LONGEST_WORD) throw damaged(`a name or number has over ${LONGEST_WORD} bytes`);
      word += String.fromCharCode(this.data[this.at++]);
    }
    return word;
  }

  #reference(id: number): IndirectReference | null {
    const start = this.at;
    const generation = this.tryCount();
    if (generation !== null && this.accept("R")) return new IndirectReference(id, generation);
    this.at = start;
    return null;
  }

  #hexString(): Uint8Array {
    const end = this.data.indexOf(">".charCodeAt(0), this.at);
    if (end - this.at > LONGEST_STRING) throw beyondLimit("bytes in one string", LONGEST_STRING);
    const digits = decodeLatin1(
      this.data.subarray(this.at, Math.max(0, end)).filter((byte) => !isSpace(byte)),
    );
    if (end < 0 || /[^\da-f]/i.test(digits)) this.fail("a hexadecimal string");
    this.at = end + 1;
    const pair = (index: number): string => digits.slice(2 * index, 2 * index + 2).padEnd(2, "0");
    return new Uint8Array(Math.ceil(digits.length / 2)).map((_, index) => parseInt(pair(index), 16));
  }

  #literalString(): Uint8Array {
    const bytes: number[] = [];
    for (let open = 1; this.at < this.data.length;) {
      if (bytes.length > LONGEST_STRING) throw beyondLimit("bytes in one string", LONGEST_STRING);
      const byte = this.#skipLineEnd() ? LINE_FEED : this.data[this.at++];
      open += byte === OPENING ? 1 : byte === CLOSING ? -1 : 0;
      if (open === 0) return Uint8Array.from(bytes);
      if (byte !== BACKSLASH) bytes.push(byte);
      else if (!this.#skipLineEnd()) bytes.push(this.#escaped());
    }
    throw damaged("a string has no end");
  }

  #escaped(): number {
    const next = decodeLatin1(this.data.subarray(this.at, this.at + 3));
    const octal = /^[0-7]+/.exec(next)?.[0];
    this.at += octal?.length ?? 1;
    return octal ? parseInt(octal, 8) : (ESCAPES[next[0]] ?? next.charCodeAt(0));
  }

  #dictionaryOrStream(depth: number): PdfDict | PdfStream {
    const entries: [string, PdfValue][] = [];
    while (!this.accept(">>")) {
      if (!this.accept("/")) this.fail("the name of an entry");
      entries.push([unescapeName(this.#word()), this.value(depth + 1)]);
    }
    const [dictionary, end] = [new PdfDict(entries), this.at];
    if (depth === 0 && this.accept("stream")) return new PdfStream(dictionary, this.#streamData(dictionary));
    this.at = end;
    return dictionary;
  }

  #streamData(dictionary: PdfDict): Uint8Array {
    while (this.data[this.at] === 32) this.at++;
    this.#skipLineEnd();
    const [start, stated] = [this.at, dictionary.get("Length")];
    const length = this.#resolve?.(stated) ?? stated;
    if (typeof length !== "number" || !Number.isInteger(length) || length < 0)
      throw damaged(`the stream at byte ${start} does not state its length`);
    this.at += length;
    if (!this.accept("endstream")) this.fail("the end of a stream");
    return this.data.subarray(start, start + length);
  }
}
