// Boxes, as AVIF, HEIF and JP2 files have them: a length, a type of four letters, and contents (ISO/IEC 14496-12, 4.2).

import { decodeLatin1, readAt, show } from "@pillow-ts/core/plugin";
import type { BinaryReader } from "@pillow-ts/core/public";

const MAX_BOXES = 100_000;
/** For a box that is read whole. Coded pictures lie outside those. */
const MAX_HEADER_BYTES = 32 << 20;
const LONGEST_HEAD = 16;

/** Big-endian fields, read in turn. Reading past the end is a SyntaxError. */
export class Fields {
  /** The box's type, or another name for messages. */
  readonly type: string;
  readonly bytes: Uint8Array;
  /** Where `bytes` start in the file. */
  readonly offset: number;
  at = 0;

  constructor(type: string, bytes: Uint8Array, offset = 0) {
    this.type = type;
    this.bytes = bytes;
    this.offset = offset;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Moves past `count` bytes. */
  skip(count: number): this {
    if (count > this.left) throw new SyntaxError(`its ${show(this.type)} data is cut short`);
    this.at += count;
    return this;
  }

  take(count = this.left): Uint8Array {
    return this.bytes.subarray(this.at, this.skip(count).at);
  }

  /** An unsigned number of `size` bytes, which may be none. */
  uint(size: number): number {
    let value = 0;
    for (let at = this.at, end = this.skip(size).at; at < end; at++) value = value * 256 + this.bytes[at];
    return value;
  }

  text(length: number): string {
    return decodeLatin1(this.take(length));
  }

  /** Text up to a zero byte, or to the end. */
  string(): string {
    const end = this.bytes.indexOf(0, this.at);
    return end < 0 ? this.text(this.left) : this.text(end + 1 - this.at).slice(0, -1);
  }

  /** The head of a "full box". */
  versionAndFlags(): [version: number, flags: number] {
    return [this.uint(1), this.uint(3)];
  }

  /** The same bytes, to be read from the start. */
  rewound(): Fields {
    return new Fields(this.type, this.bytes, this.offset);
  }

  /** The boxes that fill the rest. */
  children(): Fields[] {
    const boxes: Fields[] = [];
    while (this.left >= 8) {
      const [type, length] = readHead(this, this.left, boxes.length);
      if (length > this.left) throw new SyntaxError(`its ${show(type)} box overruns ${show(this.type)}`);
      const offset = this.offset + this.at;
      boxes.push(new Fields(type, this.take(length), offset));
    }
    return boxes;
  }
}

/** The type of the next box and the length of its contents. `room` counts from its head to the end of its parent. */
function readHead(fields: Fields, room: number, index: number): [type: string, length: number] {
  if (index >= MAX_BOXES) throw new SyntaxError(`it exceeds the limit of ${MAX_BOXES} boxes in a row`);
  const start = fields.at;
  const [size, type] = [fields.uint(4), fields.text(4)];
  const total = size === 1 ? fields.uint(8) : size || room;
  const length = total - (fields.at - start);
  if (length < 0) throw new SyntaxError(`its ${show(type)} box has the impossible length ${total}`);
  return [type, length];
}

/** A box whose contents are still in the file. Their length may overrun the file, and is Infinity for "to the end". */
export interface StoredBox {
  type: string;
  offset: number;
  length: number;
}

/** The outermost boxes of a file. Its size is not asked for, so that a header can be read while the rest arrives. */
export function* boxesOf(fp: BinaryReader): Generator<StoredBox, void> {
  for (let at = 0, index = 0; ; index++) {
    const head = new Fields("box", readAt(fp, at, LONGEST_HEAD));
    if (head.left < 8) return;
    const [type, length] = readHead(head, Infinity, index);
    yield { type, offset: at + head.at, length };
    at += head.at + length;
  }
}

export function loadBox(fp: BinaryReader, { type, offset, length }: StoredBox): Fields {
  const bytes = readAt(fp, offset, Math.min(length, MAX_HEADER_BYTES + 1));
  if (bytes.length > MAX_HEADER_BYTES)
    throw new SyntaxError(`its ${show(type)} box exceeds the limit of ${MAX_HEADER_BYTES} bytes`);
  if (bytes.length < length && length < Infinity) throw new SyntaxError(`its ${show(type)} box is cut short`);
  return new Fields(type, bytes, offset);
}

/** The first box of a type, ready to be read. */
export function findBox(boxes: readonly Fields[], type: string): Fields | undefined {
  return boxes.find((box) => box.type === type)?.rewound();
}

export function requireBox(boxes: readonly Fields[], type: string): Fields {
  const box = findBox(boxes, type);
  if (!box) throw new SyntaxError(`it lacks a box of type ${show(type)}`);
  return box;
}
