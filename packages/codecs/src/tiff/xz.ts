// TIFF's LZMA is an .xz stream (tukaani.org/xz/xz-file-format.txt) of one block, whose filters are LZMA2 and mostly
// Delta. XZ Embedded, as the xz-decompress package builds it, has no Delta. So we read the headers ourselves, give
// the library headers that name LZMA2 alone, and leave the differences to the caller.

import { concatBytes, crc32, encodeLatin1, hasSignature, viewOf } from "@pillow-ts/core/plugin";
import { OSError } from "@pillow-ts/core/public";
import binary from "../../generated/wasm/xz-decoder.ts";
import { LibraryDecoder } from "./library-decoder.ts";

interface XzEmbedded {
  memory: WebAssembly.Memory;
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  /** 0 while there is more to come. */
  get_next_output(context: number): number;
}

const xz = /* @__PURE__ */ new LibraryDecoder<XzEmbedded>(binary);

/** The words of a context. */
const Field = { CAPACITY: 0, INPUT: 1, READ: 2, SUPPLIED: 3, OUTPUT: 4, WRITTEN: 5 } as const;
const Filter = { DELTA: 3, LZMA2: 0x21 } as const;
const MAGIC = "\xfd7zXZ\0";
const STREAM_HEADER_BYTES = 12;

interface XzBlock {
  /** How far back the byte lies that each is a difference from, or 0. */
  deltaDistance: number;
  /** LZMA2's code for the size of its dictionary. */
  dictionary: number;
  payload: Uint8Array;
}

/** Null if the data is no .xz stream. */
export function findXzBlock(data: Uint8Array): XzBlock | null {
  const end = STREAM_HEADER_BYTES + 4 * (data[STREAM_HEADER_BYTES] + 1);
  if (!hasSignature(data, MAGIC) || !(end < data.length)) return null;
  const header = data.subarray(STREAM_HEADER_BYTES, end - 4);
  if (crc32(header) >>> 0 !== viewOf(data).getUint32(end - 4, true)) return null;
  let at = 2;
  // Two flags announce the block's sizes, as numbers whose last byte is below 128.
  for (const flag of [0x40, 0x80]) if (header[1] & flag) while (header[at++] >= 128);
  let deltaDistance = 0;
  // Both filters have one byte of properties, which follows their number and that length.
  if (header[at] === Filter.DELTA) [deltaDistance, at] = [header[at + 2] + 1, at + 3];
  if (header[at] === Filter.LZMA2)
    return { deltaDistance, dictionary: header[at + 2], payload: data.subarray(end) };
  throw new OSError(`this TIFF's LZMA data uses the xz filter ${header[at]}; only Delta and LZMA2 are read`);
}

function withChecksum(...values: number[]): Uint8Array {
  const bytes = Uint8Array.of(...values, 0, 0, 0, 0);
  viewOf(bytes).setUint32(values.length, crc32(bytes.subarray(0, values.length)), true);
  return bytes;
}

/** Fills `target`, and returns how many bytes there were for it. */
export function expandLzma2({ dictionary, payload }: XzBlock, target: Uint8Array): number {
  // Code 2n stands for 4 KB × 2^n. Writers ask for megabytes, but no match reaches beyond the start of the strip.
  const enough = 2 * Math.max(0, Math.ceil(Math.log2(target.length)) - 12);
  const blockHeader = withChecksum(2, 0, Filter.LZMA2, 1, Math.min(dictionary, enough), 0, 0, 0);
  const data = concatBytes([encodeLatin1(MAGIC), withChecksum(0, 0), blockHeader, payload]);
  return xz.use((library) => {
    const context = library.create_context();
    const bytes = (): Uint8Array => new Uint8Array(library.memory.buffer);
    const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
    let filled = 0;
    // The library itself reports a second call that gets no further.
    for (let used = 0, status = 0; status === 0 && filled < target.length;) {
      if (fields()[Field.READ] === fields()[Field.SUPPLIED]) {
        const piece = data.subarray(used, (used += fields()[Field.CAPACITY]));
        bytes().set(piece, fields()[Field.INPUT]);
        library.supply_input(context, piece.length);
      }
      status = library.get_next_output(context);
      const start = fields()[Field.OUTPUT];
      const length = Math.min(fields()[Field.WRITTEN], target.length - filled);
      target.set(bytes().subarray(start, start + length), filled);
      filled += length;
      fields()[Field.WRITTEN] = 0;
    }
    library.destroy_context(context);
    return filled;
  });
}
