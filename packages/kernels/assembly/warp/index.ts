// Fills a tile of the target by looking each pixel up in a window of the source. Row by row, it first
// locates the pixels and then samples each run of them that lies inside the window.
import { unpremultiply } from "../shared/premultiplied";
import { bicubicBytes, bilinearBytes } from "./bytes";
import { bilinearPixels } from "./estimate";
import { ADDRESSES, locate } from "./locate";
import { gather } from "./nearest";
import { bicubicNumbers, bilinearNumbers } from "./numbers";

export { premultiply } from "../shared/premultiplied";
export { setMapping, setWindow } from "./locate";
export { gather, gatherClose } from "./nearest";

/** The side of the square of pixels that a sample draws on: 1, 2 or 4. */
let taps = 1;
let pixelSize = 1;
/** The number of eight-bit bands, or 0 for a wider sample of `format`. */
let bands = 1;
let format = 0;
let premultiplied = false;

export function setSampler(
  side: i32,
  bytesPerPixel: i32,
  byteBands: i32,
  sampleFormat: i32,
  hasAlpha: i32,
): void {
  taps = side;
  pixelSize = bytesPerPixel;
  bands = byteBands;
  format = sampleFormat;
  premultiplied = hasAlpha != 0;
}

/** Repeats the outermost pixels of a region so many times on each side, so that no sampler has to clamp. */
export function padEdges(
  start: usize,
  stride: i32,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
): void {
  const last = (width - 1) * pixelSize;
  const end = start + height * stride;
  for (let row = start; row < end && left + right > 0; row += stride) {
    for (let i = 0; i < left * pixelSize; i++) store<u8>(row - 1 - i, load<u8>(row + pixelSize - 1 - i));
    for (let i = 0; i < right * pixelSize; i++)
      store<u8>(row + last + pixelSize + i, load<u8>(row + last + i));
  }
  const margin = left * pixelSize;
  const rowBytes = (left + width + right) * pixelSize;
  for (let i = 1; i <= top; i++) memory.copy(start - margin - i * stride, start - margin, rowBytes);
  for (let i = 0; i < bottom; i++) memory.copy(end - margin + i * stride, end - margin - stride, rowBytes);
}

function sampleRun(first: i32, end: i32, row: usize, stride: i32): void {
  const target = row + first * pixelSize;
  // Samplers overshoot, and what follows the run must stay.
  const following = v128.load(row + end * pixelSize);
  if (taps == 1) {
    gather(ADDRESSES + 4 * first, end - first, target, pixelSize);
  } else if (bands == 0) {
    if (taps == 2) bilinearNumbers(first, end, target, stride, format);
    else bicubicNumbers(first, end, target, stride, format);
  } else {
    if (taps == 4) bicubicBytes(first, end, target, stride, bands);
    else if (bands == 1) bilinearBytes(first, end, target, stride, bands);
    else bilinearPixels(first, end, target, stride, bands);
    if (premultiplied) unpremultiply(target, 4 * (end - first));
  }
  v128.store(row + end * pixelSize, following);
}

/** Makes the tile whose corner is at (`x`, `y`). Pixels that map outside the window are left as they are. */
export function warpTile(x: i32, y: i32, width: i32, height: i32, tile: usize, windowStride: i32): void {
  for (const bottom = y + height; y < bottom; y++, tile += width * pixelSize) {
    if (locate(x, y, width, taps, pixelSize, windowStride)) {
      sampleRun(0, width, tile, windowStride);
      continue;
    }
    for (let end = 0; end < width;) {
      while (end < width && load<u32>(ADDRESSES + 4 * end) == 0) end++;
      const first = end;
      while (end < width && load<u32>(ADDRESSES + 4 * end) != 0) end++;
      if (first < end) sampleRun(first, end, tile, windowStride);
    }
  }
}
