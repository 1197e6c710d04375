// TIFF's LZMA is an .xz stream (tukaani.org/xz/xz-file-format.txt), whose filters are LZMA2 and mostly Delta.
// XZ Embedded, as the xz-decompress package builds it, has no Delta. So we read the container ourselves, and give the
// library the LZMA2 chunks of all blocks as one block. Then we undo the differences and verify the checksums.

import { concatBytes, crc32, encodeLatin1, equalBytes, hasSignature, viewOf } from "@pillow-ts/core/plugin";
import { OSError } from "@pillow-ts/core/public";
import binary from "../../generated/wasm/xz-decoder.ts";
import type { Scratch } from "./compressions.ts";
import { allocated, LibraryDecoder } from "./library-decoder.ts";
import { type Check, CHECKS } from "./xz-checks.ts";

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
/** The least first byte of each kind of LZMA2 chunk. */
const Chunk = { END: 0, PACKED: 0x80, PACKED_WITH_PROPERTIES: 0xc0 } as const;
const MAGIC = "\xfd7zXZ\0";
const STREAM_HEADER_BYTES = 12;
/** The code for 64 MB, which is the most that the library takes, and that xz's presets ask for. */
const MAX_DICTIONARY = 28;

interface BlockHeader {
  /** How far back the byte lies that each is a difference from, or 0. */
  deltaDistance: number;
  /** LZMA2's code for the size of its dictionary. */
  dictionary: number;
}

interface XzBlock extends BlockHeader {
  chunks: Uint8Array;
  /** The bytes that the chunks expand to. */
  size: number;
  /** Null if the data ends before it. */
  checksum: Uint8Array | null;
}

function withChecksum(...values: number[]): Uint8Array {
  const bytes = Uint8Array.of(...values, 0, 0, 0, 0);
  viewOf(bytes).setUint32(values.length, crc32(bytes.subarray(0, values.length)), true);
  return bytes;
}

/** Whether the bytes of a header end with their own CRC-32. */
function isSound(data: Uint8Array, start: number, end: number): boolean {
  return (
    end <= data.length && crc32(data.subarray(start, end - 4)) >>> 0 === viewOf(data).getUint32(end - 4, true)
  );
}

function readBlockHeader(header: Uint8Array): BlockHeader {
  let at = 2;
  // Two flags announce the block's sizes, as numbers whose last byte is below 128.
  for (const flag of [0x40, 0x80]) if (header[1] & flag) while (header[at++] >= 128);
  // Both filters have one byte of properties, which follows their number and that length.
  const hasDelta = header[at] === Filter.DELTA;
  const deltaDistance = hasDelta ? header[at + 2] + 1 : 0;
  if (hasDelta) at += 3;
  if (header[at] === Filter.LZMA2) return { deltaDistance, dictionary: header[at + 2] };
  throw new OSError(`this TIFF's LZMA data uses the xz filter ${header[at]}; only Delta and LZMA2 are read`);
}

/** Walks LZMA2's chunks, each of which states its sizes, up to their end mark or that of the data. */
function measureChunks(data: Uint8Array, at: number): { end: number; size: number } {
  const lengthAt = (offset: number): number => ((data[offset] << 8) | data[offset + 1]) + 1;
  let size = 0;
  while (data[at] > Chunk.END) {
    const kind = data[at];
    if (kind < Chunk.PACKED) {
      size += lengthAt(at + 1);
      at += 3 + lengthAt(at + 1);
    } else {
      size += ((kind & 0x1f) << 16) + lengthAt(at + 1);
      at += (kind < Chunk.PACKED_WITH_PROPERTIES ? 5 : 6) + lengthAt(at + 3);
    }
  }
  return { end: at, size };
}

/** The blocks that make up `wanted` bytes, or as many as there are before the index or any damage. */
function findBlocks(data: Uint8Array, check: Check, wanted: number): XzBlock[] {
  const blocks: XzBlock[] = [];
  for (let at = STREAM_HEADER_BYTES; wanted > 0 && data[at] > 0;) {
    const start = at + 4 * (data[at] + 1);
    if (!isSound(data, at, start)) break;
    const { deltaDistance, dictionary } = readBlockHeader(data.subarray(at, start - 4));
    const { end, size } = measureChunks(data, start);
    if (size === 0) break;
    at = 4 * Math.ceil((end + 1) / 4) + check.length;
    const checksum = at <= data.length ? data.subarray(at - check.length, at) : null;
    blocks.push({ deltaDistance, dictionary, chunks: data.subarray(start, end), size, checksum });
    wanted -= size;
  }
  return blocks;
}

/** Fills `target`. It says how many bytes there were for it, and whether the library found fault with the data. */
function expandChunks(blocks: XzBlock[], target: Uint8Array): { filled: number; failed: boolean } {
  // Code 2n stands for 4 KB × 2^n. Writers ask for megabytes, but no match reaches beyond the start of the strip.
  const enough = 2 * Math.max(0, Math.ceil(Math.log2(target.length)) - 12);
  const stated = blocks.reduce((most, { dictionary }) => Math.max(most, dictionary), 0);
  const data = concatBytes([
    encodeLatin1(MAGIC),
    withChecksum(0, 0),
    withChecksum(2, 0, Filter.LZMA2, 1, Math.min(stated, enough, MAX_DICTIONARY), 0, 0, 0),
    ...blocks.map(({ chunks }) => chunks),
  ]);
  return xz.use((library) => {
    const context = allocated(library.create_context());
    const bytes = (): Uint8Array => new Uint8Array(library.memory.buffer);
    const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
    let filled = 0;
    let status = 0;
    // The library itself reports a second call that gets no further.
    for (let used = 0; status === 0 && filled < target.length;) {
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
    return { filled, failed: status !== 0 };
  });
}

/**
 * Fills `length` bytes of scratch, and returns how many there were for it. If it finds damage, they are fewer.
 * A checksum covers a whole block, so up to `fullLength` bytes are expanded for its sake.
 */
export function expandXz(
  kernel: Scratch,
  data: Uint8Array,
  address: number,
  length: number,
  fullLength: number,
): number {
  if (!hasSignature(data, MAGIC) || !isSound(data, MAGIC.length, STREAM_HEADER_BYTES)) return 0;
  const checkType = data[MAGIC.length + 1];
  const check = CHECKS[checkType];
  if (!check) throw new OSError(`this TIFF's LZMA data has an xz checksum of the unknown type ${checkType}`);
  const blocks = findBlocks(data, check, length);
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  const room = Math.min(total, check.length > 0 ? fullLength : length);
  const start = room > length ? kernel.reserve(room) : address;
  const { filled, failed } = expandChunks(blocks, kernel.u8.subarray(start, start + room));

  let good = 0;
  let isDamaged = failed;
  for (const { size, deltaDistance, checksum } of blocks) {
    const plain = kernel.u8.subarray(start + good, start + Math.min(good + size, filled));
    if (deltaDistance > 0 && plain.length > 0)
      kernel.run.accumulate(start + good, plain.length, 1, 1, deltaDistance);
    isDamaged ||= !checksum;
    if (checksum && plain.length === size && !equalBytes(check.of(plain), checksum)) break;
    good += plain.length;
  }
  if (start !== address) kernel.u8.copyWithin(address, start, start + Math.min(good, length));
  return Math.min(good, isDamaged ? length - 1 : length);
}
