import { allocateUncleared, duplicate, type Pixels, ValueError } from "@pillow-ts/core";
import { rankKernel } from "@pillow-ts/kernels";
import { type Tile, Tiles } from "./tiles.ts";

/** Keeps a tile and its margin within 40 MB. */
const MAX_WINDOW_SIZE = 2047;
/** Bisection costs the window's area for 32 bytes at once, and the histogram its height for each one. */
const MAX_BISECTED_SIZE = 11;

function checkWindow(size: number): void {
  if (size > MAX_WINDOW_SIZE) {
    throw new ValueError(
      `filter size ${size} is above the limit of ${MAX_WINDOW_SIZE}; reduce the image first`,
    );
  }
}

/** Calls `run` with the offset of the first sample of each band in each row of a tile. */
function forEachLine(
  source: Pixels,
  tiles: Tiles,
  tile: Tile,
  run: (offset: number, row: number) => void,
): void {
  for (let row = 0; row < tile.height; row++) {
    for (const band of source.layout.bandOffsets) run(row * tiles.stride + band, row);
  }
}

/** In each band, the sample at `rank` in the sorted window around each pixel. Edges repeat outwards. */
export function rankFilter(source: Pixels, size: number, rank: number): Pixels {
  checkWindow(size);
  if (size === 1 || source.width === 0 || source.height === 0) return duplicate(source);
  const kernel = rankKernel.acquire();
  const tiles = new Tiles(kernel, source, size >> 1, "edge");
  const { corner, inputBytes, output, stride } = tiles;
  const { run } = kernel;
  const step = source.pixelSize;
  const words = source.layout.sampleType !== "uint8";

  let select: (tile: Tile) => void;
  let reorder = source.mode === "F" ? run.orderFloats : undefined;
  if (rank === 0 || rank === size * size - 1) {
    select = ({ height }) =>
      run.extremeOfWindows(corner, output, stride, height, step, size, words, rank > 0);
  } else if (size === 3 && rank === 4) {
    select = ({ height }) => run.medianOfNine(corner, output, stride, height, step, words);
  } else if (words || size <= MAX_BISECTED_SIZE) {
    if (!words) reorder = run.orderBytes;
    select = ({ width, height }) =>
      run.rankByBisection(corner, output, stride, width * step, height, step, size, words, rank);
  } else {
    select = (tile) =>
      forEachLine(source, tiles, tile, (at) =>
        run.rankByHistogram(corner + at, output + at, stride, tile.width, step, size, rank),
      );
  }

  return tiles.map(allocateUncleared(source.mode, source.width, source.height), (tile) => {
    reorder?.(corner, inputBytes);
    select(tile);
    reorder?.(output, tile.height * stride);
  });
}

/** In each band of bytes, the commonest value in the part of each pixel's window that is inside the image. */
export function modeFilter(source: Pixels, size: number): Pixels {
  const { width, height, pixelSize } = source;
  const reach = Math.min(Math.floor(size / 2), Math.max(width, height));
  if (reach <= 0 || width === 0 || height === 0) return duplicate(source);
  checkWindow(2 * reach + 1);
  const kernel = rankKernel.acquire();
  const tiles = new Tiles(kernel, source, reach, "anything");
  const { input, output, stride } = tiles;
  return tiles.map(allocateUncleared(source.mode, width, height), (tile) => {
    const [first, last] = [-Math.min(reach, tile.x), width - tile.x];
    forEachLine(source, tiles, tile, (at, row) => {
      const above = Math.min(reach, tile.y + row);
      const rows = above + Math.min(reach + 1, height - tile.y - row);
      const top = input + at - above * stride;
      kernel.run.commonestByHistogram(
        top,
        input + at,
        output + at,
        stride,
        tile.width,
        pixelSize,
        rows,
        reach,
        first,
        last,
      );
    });
  });
}
