// Microsoft's "[MS-CFB]: Compound File Binary File Format": a file system in a file. A table links sectors into
// chains, one of which is a tree of names. Short streams lie in 64-byte sectors inside one stream, with a second table.

import { concatBytes, readAt, sizeOfFile, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, BytesIO, OSError } from "@pillow-ts/core/public";
import { readFields } from "../shared/small-format.ts";

export const OLE_SIGNATURE = /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/;

const [HEADER_BYTES, ENTRY_BYTES, SHORT_SECTOR_BYTES, SHORT_STREAM_BYTES] = [512, 128, 64, 4096];
/** Higher numbers end a chain, or mark a sector that is in none. */
const LAST_SECTOR = 0xfffffffa;
const [STORAGE, STREAM] = [1, 2];
const MAX_ENTRIES = 1 << 16;
const MAX_DEPTH = 32;

interface Stream {
  start: number;
  length: number;
}

const damaged = (problem: string): OSError => new OSError(`the OLE file is damaged: ${problem}`);

function wordsOf(view: DataView, start = 0): number[] {
  return Array.from({ length: (view.byteLength - start) >> 2 }, (_, i) =>
    view.getUint32(start + 4 * i, true),
  );
}

/** Joins a chain. No sound one is longer than `room`, so this ends loops too. */
function follow(
  table: DataView,
  start: number,
  room: number,
  read: (sector: number) => Uint8Array,
): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let sector = start; sector <= LAST_SECTOR; sector = table.getUint32(4 * sector, true)) {
    if (parts.length >= room || 4 * sector + 4 > table.byteLength)
      throw damaged("a chain of sectors does not end");
    parts.push(read(sector));
  }
  return concatBytes(parts);
}

/** The streams of an OLE file, under the names that Python's olefile gives these methods. */
export class CompoundFile {
  /** The file that holds the streams. */
  readonly fp: BinaryReader;
  readonly #sectorBytes: number;
  readonly #sectorCount: number;
  readonly #table: DataView;
  readonly #shortTableStart: number;
  readonly #streams = new Map<string, Stream>();
  readonly #shortStoreStart: number;
  #short?: [table: DataView, store: Uint8Array];

  constructor(fp: BinaryReader) {
    const header = readFields(fp, HEADER_BYTES);
    const shift = header.getUint16(30, true);
    if (shift !== 9 && shift !== 12) throw new SyntaxError("its sectors have neither 512 nor 4096 bytes");
    this.fp = fp;
    this.#sectorBytes = 1 << shift;
    this.#sectorCount = Math.ceil(sizeOfFile(fp) / this.#sectorBytes) - 1;
    this.#table = this.#readTable(header);
    this.#shortTableStart = header.getUint32(60, true);
    const directory = viewOf(this.#readChain(header.getUint32(48, true)));
    if (directory.byteLength < ENTRY_BYTES) throw damaged("it has no directory");
    this.#shortStoreStart = directory.getUint32(116, true);
    this.#listStreams(directory);
  }

  /** The path of each stream, as the names along it, in sorted order. */
  listdir(): string[][] {
    return [...this.#streams.keys()].sort().map((path) => path.split("/"));
  }

  /** Whether there is a stream at a path: its names, in an array or joined by slashes. */
  exists(path: string | readonly string[]): boolean {
    return this.#streams.has([path].flat().join("/"));
  }

  /** The contents of a stream. One that is missing is an OSError. */
  openstream(path: string | readonly string[]): BytesIO {
    const stream = this.#streams.get([path].flat().join("/"));
    if (!stream) throw new OSError(`the OLE file has no stream ${JSON.stringify(path)}`);
    const { start, length } = stream;
    if (length === 0) return new BytesIO();
    const bytes = length < SHORT_STREAM_BYTES ? this.#readShortChain(start) : this.#readChain(start);
    return new BytesIO(bytes.subarray(0, length));
  }

  #readSector(sector: number): Uint8Array {
    return readAt(this.fp, (sector + 1) * this.#sectorBytes, this.#sectorBytes);
  }

  #readChain(start: number): Uint8Array {
    return follow(this.#table, start, this.#sectorCount, (sector) => this.#readSector(sector));
  }

  #readShortChain(start: number): Uint8Array {
    const [table, store] = (this.#short ??= [
      viewOf(this.#readChain(this.#shortTableStart)),
      this.#readChain(this.#shortStoreStart),
    ]);
    const read = (sector: number): Uint8Array =>
      store.subarray(sector * SHORT_SECTOR_BYTES, (sector + 1) * SHORT_SECTOR_BYTES);
    return follow(table, start, store.length / SHORT_SECTOR_BYTES, read);
  }

  /** The header lists the table's first sectors. Further lists each end with the place of the next. */
  #readTable(header: DataView): DataView {
    const needed = Math.ceil((4 * this.#sectorCount) / this.#sectorBytes);
    const sectors = wordsOf(header, 76);
    for (let next = header.getUint32(68, true); next <= LAST_SECTOR && sectors.length < needed;) {
      const list = this.#readSector(next);
      if (list.length < this.#sectorBytes) break;
      sectors.push(...wordsOf(viewOf(list)));
      next = sectors.pop() as number;
    }
    return viewOf(concatBytes(sectors.slice(0, needed).map((sector) => this.#readSector(sector))));
  }

  /** Each entry points to two of its siblings, and a storage also to one of its children. */
  #listStreams(directory: DataView): void {
    const seen = new Set([0]);
    const pending: [entry: number, parents: string[]][] = [[directory.getUint32(76, true), []]];
    for (const [entry, parents] of pending) {
      const at = entry * ENTRY_BYTES;
      if (at + ENTRY_BYTES > directory.byteLength || seen.has(entry)) continue;
      if (seen.add(entry).size > MAX_ENTRIES || parents.length > MAX_DEPTH)
        throw new OSError(
          `the OLE file exceeds the limit of ${MAX_ENTRIES} entries, or of ${MAX_DEPTH} levels`,
        );
      const word = (offset: number): number => directory.getUint32(at + offset, true);
      const length = Math.min(31, (directory.getUint16(at + 64, true) >> 1) - 1);
      const name = String.fromCharCode(
        ...Array.from({ length }, (_, i) => directory.getUint16(at + 2 * i, true)),
      );
      const type = directory.getUint8(at + 66);
      pending.push([word(68), parents], [word(72), parents]);
      if (type === STORAGE) pending.push([word(76), [...parents, name]]);
      if (type === STREAM)
        this.#streams.set([...parents, name].join("/"), { start: word(116), length: word(120) });
    }
  }
}
