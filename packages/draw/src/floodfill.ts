import {
  type Args,
  bind,
  checkNumber,
  checkNumbers,
  type ColorLike,
  fromInk,
  type Image,
  inkInImage,
  type Pixels,
  type Point,
  readInk,
  writablePixelsOf,
} from "@pillow-ts/core";
import { Pen } from "./plain/pen.ts";

interface FloodfillOptions {
  /** Where to start. */
  xy: Point;
  /** The new colour. */
  value: ColorLike;
  /** With it, the region is whatever this colour encloses. By default none. */
  border?: ColorLike | null;
  /** How far a pixel may differ from the one at `xy`, summed over its bands, and still be filled. By default 0. */
  thresh?: number;
}

const FLOODFILL = {
  name: "floodfill",
  positional: ["xy", "value", "border", "thresh"],
  required: 2,
} as const;

/** Recolours the region of similar pixels that are joined to `xy` side by side. */
export function floodfill(image: Image, ...args: Args<FloodfillOptions, typeof FLOODFILL.positional>): void {
  const { xy, value, border, thresh = 0 } = bind<FloodfillOptions>(FLOODFILL, args);
  const pixels = writablePixelsOf(image);
  const [x, y] = checkNumbers(xy, 2, "xy").map(Math.trunc);
  const [column, row] = [x < 0 ? x + pixels.width : x, y < 0 ? y + pixels.height : y];
  if (column < 0 || row < 0 || column >= pixels.width || row >= pixels.height) return;

  const pen = new Pen(pixels);
  pen.ink = inkInImage(image, value);
  const isBackground = matcher(pixels, readInk(pixels, column, row), checkNumber(thresh, "thresh"));
  if (isBackground(pen.ink)) return;
  pen.point(column, row);

  // Neither test accepts the new colour, so painting a pixel also marks it as done.
  let belongs = isBackground;
  if (border != null) {
    const [isPainted, isBorder] = [pen.ink, inkInImage(image, border)].map((ink) => matcher(pixels, ink, 0));
    belongs = (ink) => !isPainted(ink) && !isBorder(ink);
  }
  // A negative coordinate wraps for the first pixel only, as in Pillow.
  spread(pen, belongs, [x - 1, x + 1, y, x, x, y - 1, x, x, y + 1]);
}

/** Tests whether an ink is within `tolerance` of `reference`. */
function matcher(pixels: Pixels, reference: number, tolerance: number): (ink: number) => boolean {
  const { bandOffsets } = pixels.layout;
  if (bandOffsets.length === 1) {
    const level = fromInk(reference, pixels) as number;
    return (ink) =>
      ink === reference ? tolerance >= 0 : Math.abs((fromInk(ink, pixels) as number) - level) <= tolerance;
  }
  const used = bandOffsets.reduce((bits, offset) => bits | (255 << (8 * offset)), 0);
  if (tolerance === 0) return (ink) => ((ink ^ reference) & used) === 0;
  return (ink) => {
    let difference = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      difference += Math.abs((((ink & used) >> shift) & 255) - (((reference & used) >> shift) & 255));
    }
    return difference <= tolerance;
  };
}

/** Paints whole runs. `pending` holds the left, right and y of each stretch that is still to be searched. */
function spread(pen: Pen, belongs: (ink: number) => boolean, pending: number[]): void {
  const { width, height, pixels } = pen;
  for (let top = pending.length; top > 0;) {
    const y = pending[--top];
    const last = Math.min(pending[--top], width - 1);
    const first = Math.max(pending[--top], 0);
    if (y < 0 || y >= height) continue;
    const row = pen.seek(y);
    const samples = pixels.pixelSize === 4 ? pen.words : pixels.pixelSize === 1 ? pen.bytes : null;
    const isOpen = (x: number): boolean => belongs(samples ? samples[row + x] : readInk(pixels, x, y));
    for (let x = first; x <= last; x++) {
      if (!isOpen(x)) continue;
      let left = x;
      while (left > 0 && isOpen(left - 1)) left--;
      while (x + 1 < width && isOpen(x + 1)) x++;
      pen.span(left, x, y);
      for (let next = y - 1; next <= y + 1; next += 2) {
        pending[top++] = left;
        pending[top++] = x;
        pending[top++] = next;
      }
    }
  }
}
