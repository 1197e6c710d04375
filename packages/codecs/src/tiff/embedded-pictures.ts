// What the compressions share whose strips and tiles are pictures by themselves.

import { getPacker } from "@pillow-ts/core/plugin";
import { type Image, OSError } from "@pillow-ts/core/public";
import type { Rows, Scratch } from "./compressions.ts";
import type { Page } from "./page.ts";

/** What it takes to start decoding a picture, in pixels. */
export const PICTURE_COST = 8192;

/** The pixels of the page that a block stands for. Its planes share them. */
export const shownBy = (rows: Rows, { width, planes }: Page): number =>
  Math.ceil((Math.min(rows.width, width) * rows.count) / planes);

/** Copies a picture's samples into the rows, closes it, and returns how many bytes it had for them. */
export function fillRows(kernel: Scratch, rows: Rows, picture: Image, page: Page): number {
  try {
    const { im } = picture;
    if (im.bands !== page.samples || im.width < Math.min(rows.width, page.width)) {
      throw new OSError(
        `a TIFF block of ${page.samples} samples and width ${rows.width} holds a picture of ${im.bands} and ${im.width}`,
      );
    }
    const packer = getPacker(im.mode, im.mode);
    const [width, height] = [Math.min(im.width, rows.width), Math.min(im.height, rows.count)];
    for (let y = 0, at = rows.address; y < height; y++, at += rows.rowBytes)
      packer.convert(im.row(y), kernel.u8.subarray(at, at + rows.rowBytes), width);
    return height * rows.rowBytes;
  } finally {
    picture.close();
  }
}

export function checkEightBits({ compression, bitsPerSample }: Page): void {
  if (bitsPerSample !== 8)
    throw new OSError(
      `cannot read a TIFF with ${compression} compression and ${bitsPerSample} bits a sample; it takes 8`,
    );
}
