// Composes the frames of an animation, with the same results as libwebp's animation decoder.

import { type BinaryReader, Image, OSError, type Pixels } from "@pillow-ts/core/public";
import { bitstreamOf, type Container, type Frame } from "./container.ts";
import { decodeBitstream } from "./libwebp.ts";

/** Lays `source` over `target`, for the pixels from `start` up to `end`. Neither is premultiplied. */
function blend(source: Uint8Array, target: Uint8Array, start: number, end: number): void {
  for (let at = 4 * start; at < 4 * end; at += 4) {
    const alpha = source[at + 3];
    if (alpha === 0) continue;
    if (alpha === 255) {
      target[at] = source[at];
      target[at + 1] = source[at + 1];
      target[at + 2] = source[at + 2];
      target[at + 3] = 255;
      continue;
    }
    const below = (target[at + 3] * (256 - alpha)) >> 8;
    const scale = Math.floor((1 << 24) / (alpha + below));
    for (let i = at; i < at + 3; i++)
      target[i] = Math.imul(source[i] * alpha + target[i] * below, scale) >>> 24;
    target[at + 3] = alpha + below;
  }
}

/** Decodes a frame onto the pixels. `under` is the frame before, if this one is to be blended with what is there. */
export function paintFrame(fp: BinaryReader, frame: Frame, pixels: Pixels, under?: Frame): void {
  const { x, y, width, height } = frame;
  decodeBitstream(bitstreamOf(fp, frame), ({ data, ...size }) => {
    if (size.width !== width || size.height !== height)
      throw new OSError("a frame is not of its declared size");
    if (!under) return pixels.writeRows(y, height, data, 0, 4 * width, x, width);
    const clamp = (column: number): number => Math.min(Math.max(column - x, 0), width);
    for (let row = 0; row < height; row++) {
      const source = data.subarray(4 * width * row);
      const target = pixels.row(y + row).subarray(4 * x);
      // Where the frame before was cleared, pixels are copied. Blending with nothing would round them.
      const isCleared = under.disposes && y + row >= under.y && y + row < under.y + under.height;
      const [left, right] = isCleared ? [clamp(under.x), clamp(under.x + under.width)] : [0, 0];
      blend(source, target, 0, left);
      target.set(source.subarray(4 * left, 4 * right), 4 * left);
      blend(source, target, right, width);
    }
  });
}

function clear(
  pixels: Pixels,
  { x = 0, y = 0, width, height }: { x?: number; y?: number; width: number; height: number },
): void {
  for (let row = y; row < y + height; row++) pixels.row(row).fill(0, 4 * x, 4 * (x + width));
}

/** The picture so far. It is kept apart from the image's pixels, which the user may change. */
export class Canvas {
  readonly #frames: readonly Frame[];
  readonly #image: Image;
  /** Whether each frame owes nothing to those before it. */
  readonly #isKey: boolean[] = [];
  #shown = -1;

  constructor({ frames, width, height }: Container) {
    this.#frames = frames;
    this.#image = Image.new("RGBA", [width, height]);
    const isFull = (frame: Frame): boolean => frame.width === width && frame.height === height;
    frames.forEach((frame, i) => {
      const coversAll = isFull(frame) && !(frame.hasAlpha && frame.blends);
      this.#isKey.push(
        i === 0 || coversAll || (frames[i - 1].disposes && (isFull(frames[i - 1]) || this.#isKey[i - 1])),
      );
    });
  }

  /** Composes frames up to `index`, and copies the result. */
  copyFrame(fp: BinaryReader, index: number, target: Pixels): void {
    const pixels = this.#image.im;
    const key = this.#isKey.lastIndexOf(true, index);
    const first = this.#shown >= key && this.#shown <= index ? this.#shown + 1 : key;
    // A failure leaves the canvas between frames.
    this.#shown = -1;
    for (let i = first; i <= index; i++) {
      const [frame, before] = [this.#frames[i], i === key ? undefined : this.#frames[i - 1]];
      if (!before || before.disposes) clear(pixels, before ?? pixels);
      paintFrame(fp, frame, pixels, frame.blends ? before : undefined);
    }
    this.#shown = index;
    for (let y = 0; y < pixels.height; y++) target.row(y).set(pixels.row(y));
  }

  close(): void {
    this.#image.close();
  }
}
