// Finds the objects of an existing file, from section 7.5 of ISO 32000. The file ends with the place of its newest
// cross-reference section, a table or a stream, and each section points to the one before. The newest entry counts.

import { decodeLatin1, show } from "@pillow-ts/core/plugin";
import { beyondLimit, damaged, PdfFormatError } from "./errors.ts";
import { IndirectReference, PdfDict, PdfStream, type PdfValue } from "./objects.ts";
import { type Resolve, Scanner } from "./scanner.ts";

/** The highest number that the specification lets an object have. */
export const LAST_OBJECT_ID = 8_388_607;
const MOST_ENTRIES = 4_000_000;
const LARGEST_STREAM = 64 << 20;
/** Objects may overlap, so a small file could make a reader go over the same bytes again and again. */
const MOST_WORK = 256 << 20;
const MOST_HOPS = 16;
const HEAD_BYTES = 1024;
const TAIL_BYTES = 1 << 16;

/** The kinds of row in a cross-reference stream. */
export const Row = { FREE: 0, PLAIN: 1, PACKED: 2 } as const;

export type Place = [offset: number, generation: number];

interface ObjectStream {
  data: Uint8Array;
  offsets: Map<number, number>;
}

function countIn(value: unknown, what: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw damaged(`${what} is ${show(value)}`);
}

function countsIn(value: unknown, what: string): number[] {
  if (!Array.isArray(value)) throw damaged(`${what} is ${show(value)}`);
  return value.map((item) => countIn(item, what));
}

export class ObjectStore {
  /** The file from its header on, which is where offsets count from. */
  readonly data: Uint8Array;
  readonly places = new Map<number, Place>();
  readonly trailer: PdfDict;
  readonly lastSection: number;
  readonly endsInStream: boolean;
  /** One more than the highest number of an object. */
  size = 1;
  /** How many more bytes may be expanded and parsed. */
  allowance = MOST_WORK;

  /** For each object that is packed in a stream, the number of that. */
  readonly #containers = new Map<number, number>();
  readonly #freed = new Set<number>();
  readonly #streams = new Map<number, ObjectStream>();
  #entries = 0;
  #hops = 0;

  constructor(file: Uint8Array) {
    const start = decodeLatin1(file.subarray(0, HEAD_BYTES)).indexOf("%PDF-");
    if (start < 0) throw new PdfFormatError('the file is no PDF: it does not start with "%PDF-"');
    const data = (this.data = file.subarray(start));
    const tail = Math.max(0, data.length - TAIL_BYTES);
    const mark = decodeLatin1(data.subarray(tail)).lastIndexOf("startxref");
    if (mark < 0) throw damaged('it does not end with "startxref", so it may be cut short');
    this.lastSection = new Scanner(data, tail + mark + "startxref".length).count("an offset");
    this.endsInStream = !new Scanner(data, this.lastSection).accept("xref");
    this.trailer = this.#readSections();
  }

  readonly resolve: Resolve = (value) => {
    if (!(value instanceof IndirectReference)) return value ?? null;
    try {
      if (++this.#hops > MOST_HOPS) throw damaged(`object ${value.object_id} depends on itself`);
      return this.resolve(this.#read(value));
    } finally {
      this.#hops--;
    }
  };

  dictionary(value: PdfValue | undefined, what: string): PdfDict {
    const found = this.resolve(value);
    if (!(found instanceof PdfDict)) throw damaged(`${what} is missing`);
    return found;
  }

  #spend(bytes: number): void {
    if ((this.allowance -= bytes) < 0) throw beyondLimit("bytes of structure", MOST_WORK);
  }

  #scan<Result>(data: Uint8Array, start: number, read: (scanner: Scanner) => Result): Result {
    const scanner = new Scanner(data, start, this.resolve);
    const result = read(scanner);
    this.#spend(scanner.at - start);
    return result;
  }

  #expand({ dictionary, buf }: PdfStream): Uint8Array {
    const [Filter, DecodeParms] = ["Filter", "DecodeParms"].map((key) => this.resolve(dictionary.get(key)));
    const data = new PdfStream({ Filter, DecodeParms }, buf).decode(LARGEST_STREAM);
    this.#spend(data.length);
    return data;
  }

  /** Gives the newest trailer, with what only older ones have. */
  #readSections(): PdfDict {
    const [merged, visited] = [new PdfDict(), new Set<number>()];
    for (let offset = this.lastSection; ;) {
      if (visited.has(offset)) throw damaged(`its trailers form a loop at byte ${offset}`);
      visited.add(offset);
      const trailer = this.#scan(this.data, offset, (scanner) =>
        scanner.accept("xref") ? this.#readTable(scanner) : this.#readStream(scanner),
      );
      if (trailer.get("Encrypt") != null) {
        throw new PdfFormatError(
          'the PDF is encrypted, so it cannot be read or added to here; decrypt it first, as "qpdf --decrypt" does',
        );
      }
      for (const [key, value] of trailer) if (!merged.has(key)) merged.set(key, value);
      const size = trailer.get("Size");
      if (Number.isInteger(size)) this.size = Math.max(this.size, size as number);
      if (!trailer.get("Prev")) return merged;
      offset = countIn(trailer.get("Prev"), "the place of an earlier trailer");
    }
  }

  #note(id: number, kind: number, where: number, generation: number): void {
    if (++this.#entries > MOST_ENTRIES) throw beyondLimit("cross-reference entries", MOST_ENTRIES);
    if (id > LAST_OBJECT_ID) throw damaged(`an object has the number ${id}`);
    if (kind === Row.PLAIN && generation > 0xffff)
      throw damaged(`object ${id} has the generation ${generation}`);
    this.size = Math.max(this.size, id + 1);
    if (this.places.has(id) || this.#containers.has(id) || this.#freed.has(id)) return;
    if (kind === Row.PLAIN) this.places.set(id, [where, generation]);
    else if (kind === Row.PACKED) this.#containers.set(id, where);
    else this.#freed.add(id);
  }

  #readTable(scanner: Scanner): PdfDict {
    const free: number[] = [];
    while (!scanner.accept("trailer")) {
      const [first, count] = [scanner.count("a trailer"), scanner.count("a number of entries")];
      if (count + free.length > MOST_ENTRIES) throw beyondLimit("cross-reference entries", MOST_ENTRIES);
      for (let id = first; id < first + count; id++) {
        const [offset, generation] = [scanner.count("an offset"), scanner.count("a generation")];
        if (scanner.accept("n")) this.#note(id, Row.PLAIN, offset, generation);
        else if (scanner.accept("f")) free.push(id);
        else scanner.fail('"n" or "f"');
      }
    }
    const trailer = scanner.value();
    if (!(trailer instanceof PdfDict)) throw damaged("a trailer is no dictionary");
    // A file for both old and new readers calls its packed objects free, and lists them again in a stream.
    if (trailer.has("XRefStm")) {
      const offset = countIn(trailer.get("XRefStm"), "the place of a cross-reference stream");
      this.#scan(this.data, offset, (other) => this.#readStream(other));
    }
    for (const id of free) this.#note(id, Row.FREE, 0, 0);
    return trailer;
  }

  #readStream(scanner: Scanner): PdfDict {
    scanner.objectHead();
    const stream = scanner.value();
    if (!(stream instanceof PdfStream)) throw damaged("its cross-references are not where it says");
    const { dictionary } = stream;
    const widths = countsIn(dictionary.get("W"), "the width of a cross-reference");
    const runs = countsIn(dictionary.get("Index") ?? [0, dictionary.get("Size")], "a range of objects");
    if (widths.length !== 3 || widths[1] === 0 || Math.max(...widths) > 8)
      throw damaged(`its cross-references have the widths ${show(widths)}`);

    const data = this.#expand(stream);
    let at = 0;
    const field = (width: number): number => {
      if (at + width > data.length) throw damaged("a cross-reference stream is cut short");
      let value = 0;
      for (const end = at + width; at < end; at++) value = 256 * value + data[at];
      return value;
    };
    for (let run = 0; run + 1 < runs.length; run += 2) {
      for (let id = runs[run]; id < runs[run] + runs[run + 1]; id++)
        this.#note(id, widths[0] ? field(widths[0]) : Row.PLAIN, field(widths[1]), field(widths[2]));
    }
    return dictionary;
  }

  /** An object that does not exist is null. */
  #read({ object_id: id, generation }: IndirectReference): PdfValue {
    const [place, container] = [this.places.get(id), this.#containers.get(id)];
    if (place?.[1] === generation) {
      return this.#scan(this.data, place[0], (scanner) => {
        if (scanner.objectHead() !== id) throw damaged(`object ${id} is not at byte ${place[0]}`);
        return scanner.value();
      });
    }
    if (container === undefined || generation !== 0) return null;
    const { data, offsets } = this.#objectStream(container);
    const offset = offsets.get(id);
    if (offset === undefined) throw damaged(`object ${id} is not in stream ${container}`);
    return this.#scan(data, offset, (scanner) => scanner.value());
  }

  #objectStream(id: number): ObjectStream {
    const known = this.#streams.get(id);
    if (known) return known;
    const stream = this.resolve(new IndirectReference(id, 0));
    if (!(stream instanceof PdfStream)) throw damaged(`object stream ${id} is missing`);
    const [count, first] = ["N", "First"].map((key) =>
      countIn(this.resolve(stream.dictionary.get(key)), `the ${key} of an object stream`),
    );
    if ((this.#entries += count) > MOST_ENTRIES) throw beyondLimit("cross-reference entries", MOST_ENTRIES);
    const opened: ObjectStream = { data: this.#expand(stream), offsets: new Map() };
    const index = new Scanner(opened.data, 0);
    for (let left = count; left > 0; left--)
      opened.offsets.set(index.count("the number of an object"), first + index.count("an offset"));
    this.#streams.set(id, opened);
    return opened;
  }
}
