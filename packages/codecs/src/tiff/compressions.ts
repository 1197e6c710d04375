// The compressions that turn a run of bytes into another. Both ways, the plain bytes lie in the kernel's scratch.

import { createInflater, deflate } from "@pillow-ts/core/plugin";
import type { Kernel, TiffFunctions } from "@pillow-ts/kernels";
import { Fax, fax } from "./fax.ts";
import { collect } from "./scratch.ts";
import { expandXz } from "./xz.ts";
import { expandZstd } from "./zstd.ts";

export type Scratch = Kernel<TiffFunctions>;

/** Rows of plain bytes in the scratch. */
export interface Rows {
  readonly address: number;
  readonly rowBytes: number;
  readonly count: number;
  /** The pixels in a row. */
  readonly width: number;
}

/** What the page says about all of its blocks. */
interface BlockFacts {
  /** The value of T4Options. */
  readonly faxOptions: number;
  /** The rows that a block may hold, with those that hang over the page's end. */
  readonly fullCount: number;
}

export interface Compression {
  /** Fills the rows, and returns how many bytes it had for them. */
  expand(kernel: Scratch, data: Uint8Array, rows: Rows, facts: BlockFacts): number;
  compress?(kernel: Scratch, rows: Rows): Uint8Array;
  /** Whether the Predictor tag applies. */
  predicts?: boolean;
  /** Whether it takes one bit a pixel only. */
  bilevel?: boolean;
  /** Whether it also expands the rows of a tile that lie below the page. */
  expandsWhole?: boolean;
  /** What it takes to start on a block, in pixels, where that is more than usual. */
  blockCost?: number;
}

const LZW_TABLE_BYTES = 1 << 16;

export const bytesIn = ({ rowBytes, count }: Rows): number => rowBytes * count;

const packBits: Compression = {
  expand: (kernel, data, rows) =>
    kernel.run.packBitsDecode(kernel.place(data), data.length, rows.address, bytesIn(rows)),
  compress: (kernel, { address, rowBytes, count }) =>
    collect(kernel, (rowBytes + Math.ceil(rowBytes / 128)) * count, (target) =>
      kernel.run.packBitsEncode(address, rowBytes, count, target),
    ),
};

const lzw: Compression = {
  predicts: true,
  expand: (kernel, data, rows) =>
    kernel.run.lzwDecode(
      kernel.place(data),
      data.length,
      rows.address,
      bytesIn(rows),
      kernel.reserve(LZW_TABLE_BYTES),
    ),
  compress: (kernel, rows) =>
    collect(kernel, 1.51 * bytesIn(rows) + 8, (target) =>
      kernel.run.lzwEncode(rows.address, bytesIn(rows), target, kernel.reserve(LZW_TABLE_BYTES)),
    ),
};

const view = (kernel: Scratch, rows: Rows): Uint8Array =>
  kernel.u8.subarray(rows.address, rows.address + bytesIn(rows));

const zlib: Compression = {
  predicts: true,
  blockCost: 512,
  expand(kernel, data, rows) {
    const inflater = createInflater();
    try {
      return inflater.inflate(data, view(kernel, rows))[1];
    } finally {
      inflater.close();
    }
  },
  compress: (kernel, rows) => deflate(view(kernel, rows)),
};

const zstd: Compression = {
  predicts: true,
  blockCost: 512,
  expand: (kernel, data, rows) => expandZstd(data, view(kernel, rows)),
};

const lzma: Compression = {
  predicts: true,
  expandsWhole: true,
  blockCost: 1024,
  expand: (kernel, data, rows, { fullCount }) =>
    expandXz(kernel, data, rows.address, bytesIn(rows), rows.rowBytes * fullCount),
};

export const COMPRESSIONS: ReadonlyMap<string, Compression> = new Map([
  ["packbits", packBits],
  ["tiff_lzw", lzw],
  ["tiff_adobe_deflate", zlib],
  ["tiff_deflate", zlib],
  ["zstd", zstd],
  ["lzma", lzma],
  ["tiff_ccitt", fax(Fax.BYTE_ALIGNED)],
  ["tiff_raw_16", { ...fax(Fax.WORD_ALIGNED), compress: undefined }],
  ["group3", fax(Fax.GROUP_3)],
  ["group4", fax(Fax.GROUP_4)],
]);
