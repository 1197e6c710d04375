// What the compressions share whose strips and tiles are pictures by themselves.

import { getPacker } from "@pillow-ts/core/plugin";
import { type Image, OSError } from "@pillow-ts/core/public";
import type { Rows, Scratch } from "./compressions.ts";
import type { Page } from "./page.ts";

/**
 * A picture states its own size, and is decoded whole however little of it the page shows. Together, they may have
 * this many times the pixels of the page, and the spare ones.
 */
const MAX_OVERSIZE = 8;
const SPARE_PIXELS = 1 << 24;

/** Returns a function that counts the pixels of each picture before it is decoded. */
export function pixelBudget({ planes, width, height }: Page, format: string): (pixels: number) => void {
  let left = MAX_OVERSIZE * planes * width * height + SPARE_PIXELS;
  return (pixels) => {
    left -= pixels;
    if (left < 0) throw new OSError(`the ${format} streams in this TIFF are far larger than its page`);
  };
}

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
