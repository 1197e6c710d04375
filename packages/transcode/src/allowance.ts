// How much one job may decode, and how much it may make.

import { Budget, chargeParts } from "@pillow-ts/core/plugin";
import { DecompressionBombError, Image } from "@pillow-ts/core/public";

/** 80 seconds of full HD at 30 frames a second, or 570 pages of A4 at 300 dpi. */
const MAX_JOB_PIXELS = 5_000_000_000;
/** An animation is in memory whole, at its final size. This is 4 GB, or 2,400 frames of 854×480. */
const MAX_HELD_PIXELS = 1_000_000_000;
const BYTES_PER_PIXEL = 4;
/** What it takes to convert and write a frame, however small. */
const PIXELS_PER_FRAME = 4096;

const ADVICE = "set maxPixels higher only if you trust the file";

export class Allowance {
  /** For all that is read from the source. */
  readonly decoded: Budget;
  readonly #made: Budget;
  readonly #held: Budget;
  readonly #maxFileBytes: number;

  constructor(maxPixels: number | null) {
    const usual = (limit: number): number => (Image.MAX_IMAGE_PIXELS === null ? Infinity : limit);
    this.decoded = new Budget(maxPixels ?? usual(MAX_JOB_PIXELS), ADVICE);
    this.#made = new Budget(maxPixels ?? usual(MAX_JOB_PIXELS), ADVICE);
    this.#held = new Budget(maxPixels ?? usual(MAX_HELD_PIXELS), ADVICE);
    this.#maxFileBytes = BYTES_PER_PIXEL * Math.max(maxPixels ?? 0, usual(MAX_HELD_PIXELS));
  }

  chargeFrames(count: number): void {
    this.decoded.run(() => chargeParts(count, "frames", PIXELS_PER_FRAME));
  }

  /** Pages may share one large block, which is then read and written for each of them. */
  chargeMetadata({ info }: Image, pages: number): void {
    const bytes = [info.icc_profile, info.exif, info.xmp].reduce(
      (sum, block) => sum + (block?.length ?? 0),
      0,
    );
    this.decoded.run(() => chargeParts(pages * bytes, "more bytes of metadata", 1 / BYTES_PER_PIXEL));
  }

  /** `areHeld` says whether the frames stay in memory together, or each is written and let go. */
  checkResult(pixels: number, areHeld: boolean): void {
    (areHeld ? this.#held : this.#made).check(pixels, "the result");
  }

  /** Pages that are written as they come still add up in the file. */
  checkFileLength(bytes: number): void {
    if (bytes <= this.#maxFileBytes) return;
    throw new DecompressionBombError(
      `the result exceeds the limit of ${this.#maxFileBytes} bytes; ${ADVICE}`,
    );
  }
}
