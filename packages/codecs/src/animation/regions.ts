import type { Box, Pixels } from "@pillow-ts/core/public";

export function boxSize([left, top, right, bottom]: Box): [width: number, height: number] {
  return [right - left, bottom - top];
}

/** A copy of the memory of a region. */
export function readRegion(pixels: Pixels, box: Box): Uint8Array {
  const [width, height] = boxSize(box);
  const bytes = new Uint8Array(width * height * pixels.pixelSize);
  pixels.readRows(box[1], height, bytes, 0, width * pixels.pixelSize, box[0], width);
  return bytes;
}

/** Puts back what `readRegion` took. */
export function writeRegion(pixels: Pixels, box: Box, bytes: Uint8Array): void {
  const [width, height] = boxSize(box);
  pixels.writeRows(box[1], height, bytes, 0, width * pixels.pixelSize, box[0], width);
}

/** Sets each pixel of a region to the same bytes; those not given are 0. */
export function fillRegion(pixels: Pixels, box: Box, pixel: readonly number[] = []): void {
  const [width, height] = boxSize(box);
  const size = pixels.pixelSize;
  const row = new Uint8Array(width * size);
  pixel.forEach((value, byte) => {
    for (let at = byte; at < row.length; at += size) row[at] = value;
  });
  pixels.writeRows(box[1], height, row, 0, 0, box[0], width);
}

/** The bits of a four-byte pixel that hold bands. */
const BAND_BITS = [-1, -1, 0xff0000ff, 0x00ffffff, -1];

/** A row with one element for each pixel. */
export function pixelRow(pixels: Pixels, y: number): Uint8Array | Uint16Array | Int32Array {
  const row = pixels.row(y);
  if (pixels.pixelSize === 1) return row;
  return new (pixels.pixelSize === 2 ? Uint16Array : Int32Array)(
    row.buffer as ArrayBuffer,
    row.byteOffset,
    pixels.width,
  );
}

/** The smallest box around the pixels that pass a test. `testOf` gives the test for one row. */
export function differingBox(
  width: number,
  height: number,
  testOf: (y: number) => (x: number) => boolean,
): Box | null {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    const differs = testOf(y);
    let first = 0;
    while (first < width && !differs(first)) first++;
    if (first === width) continue;
    let end = width;
    while (end > right && !differs(end - 1)) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), end, y + 1];
  }
  return bottom > 0 ? [left, top, right, bottom] : null;
}

/** The smallest box around the pixels in which two images of one mode differ, where they overlap. */
export function changedBox(a: Pixels, b: Pixels): Box | null {
  const bits = BAND_BITS[a.bands];
  return differingBox(Math.min(a.width, b.width), Math.min(a.height, b.height), (y) => {
    const [rowA, rowB] = [pixelRow(a, y), pixelRow(b, y)];
    return (x) => ((rowA[x] ^ rowB[x]) & bits) !== 0;
  });
}
