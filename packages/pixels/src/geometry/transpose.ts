import { transposeKernel } from "@pillow-ts/kernels";
import { checkInteger, roundUp, ValueError } from "@pillow-ts/platform";
import { Transpose } from "../constants.ts";
import { allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { prefetchForWriting } from "../storage/prefetch.ts";
import { rowsPerStrip, visitStrips } from "../storage/strips.ts";
import { spreadStride } from "./scratch.ts";

// Each row of a tile costs a call to copy, so tiles are as large as the second-level cache allows.
const TILE_ROW_BYTES = 2240;
const TILE_ROWS = 560;
/** A tile leaves the scratch memory in bands of this many bytes of each source row: one cache line. */
const BAND_BYTES = 64;

export function transposePixels(source: Pixels, method: Transpose): Pixels {
  switch (checkInteger(method, "method")) {
    case Transpose.FLIP_LEFT_RIGHT:
      return mirror(source, { upsideDown: false });
    case Transpose.FLIP_TOP_BOTTOM:
      return flip(source);
    case Transpose.ROTATE_90:
      return swapAxes(source, { fromRight: true, fromBottom: false });
    case Transpose.ROTATE_180:
      return mirror(source, { upsideDown: true });
    case Transpose.ROTATE_270:
      return swapAxes(source, { fromRight: false, fromBottom: true });
    case Transpose.TRANSPOSE:
      return swapAxes(source, { fromRight: false, fromBottom: false });
    case Transpose.TRANSVERSE:
      return swapAxes(source, { fromRight: true, fromBottom: true });
  }
  throw new ValueError(`${method} names no flip or turn; use a member of Image.Transpose`);
}

function flip(source: Pixels): Pixels {
  const { mode, width, height } = source;
  const target = allocateUncleared(mode, width, height);
  for (let y = 0; y < height && width > 0; y++) {
    target.blockOf(y).bytes.set(source.row(height - 1 - y), target.offsetOf(y));
  }
  return target;
}

function mirror(source: Pixels, { upsideDown }: { upsideDown: boolean }): Pixels {
  const { mode, width, height, rowBytes, pixelSize } = source;
  const target = allocateUncleared(mode, width, height);
  const kernel = transposeKernel.acquire();
  const output = kernel.reserve(rowsPerStrip(width, height) * rowBytes);
  visitStrips(kernel, [source], source, (top, rows, [input]) => {
    if (upsideDown) kernel.run.mirror(input, output, rows * rowBytes, 1, pixelSize);
    else kernel.run.mirror(input, output, rowBytes, rows, pixelSize);
    target.writeRows(upsideDown ? height - top - rows : top, rows, kernel.u8, output);
  });
  return target;
}

/** Makes a row of each column. The flags say which column comes first, and at which end it starts. */
function swapAxes(
  source: Pixels,
  { fromRight, fromBottom }: { fromRight: boolean; fromBottom: boolean },
): Pixels {
  const { mode, width, height, pixelSize } = source;
  const target = allocateUncleared(mode, height, width);
  const [tileWidth, bandWidth] = [TILE_ROW_BYTES / pixelSize, BAND_BYTES / pixelSize];
  const paddedRows = roundUp(Math.min(height, TILE_ROWS), 8);
  const tileStride = spreadStride(Math.min(width, tileWidth) * pixelSize);
  const bandStride = spreadStride(paddedRows * pixelSize);
  const kernel = transposeKernel.acquire();
  const tile = kernel.reserve(paddedRows * tileStride);
  const band = kernel.reserve(bandWidth * bandStride);

  for (let left = 0; left < width; left += tileWidth) {
    const columns = Math.min(tileWidth, width - left);
    for (let top = 0; top < height; top += TILE_ROWS) {
      const rows = Math.min(TILE_ROWS, height - top);
      if (fromBottom)
        source.readRows(top, rows, kernel.u8, tile + (rows - 1) * tileStride, -tileStride, left, columns);
      else source.readRows(top, rows, kernel.u8, tile, tileStride, left, columns);

      const targetX = fromBottom ? height - top - rows : top;
      for (let x = 0; x < columns; x += bandWidth) {
        const count = Math.min(bandWidth, columns - x);
        const targetY = fromRight ? width - left - x - count : left + x;
        prefetchForWriting(target, targetY, count, targetX, rows);
        kernel.run.transpose(tile + x * pixelSize, tileStride, band, bandStride, count, rows, pixelSize);
        const first = fromRight ? band + (count - 1) * bandStride : band;
        target.writeRows(
          targetY,
          count,
          kernel.u8,
          first,
          fromRight ? -bandStride : bandStride,
          targetX,
          rows,
        );
      }
    }
  }
  return target;
}
