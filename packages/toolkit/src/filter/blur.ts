import { allocateUncleared, clamp, duplicate, mapPixels, type Pixels, roundUp } from "@pillow-ts/core";
import { blurKernel } from "@pillow-ts/kernels";
import { type Box, boxOf, type Folding, foldingOf, NO_FOLDING } from "./box.ts";
import { evenPart } from "./tiles.ts";

/** Tiles are as wide as they may be, since long rows copy fastest and overlap least. */
const WIDE_ROW_BYTES = 16384;
const NARROW_ROW_BYTES = 4096;
const TILE_ROWS = 320;
/** A wide blur makes tiles grow, so that their overlap stays a small share, up to these sizes. */
const LENGTH_PER_OVERLAP = 12;
const MAX_TILE_LENGTH = 2 ** 15;
const MAX_TILE_BYTES = 6 << 20;
/** On a smaller image, the search for a folding may take longer than it saves. */
const MIN_FOLDED_LENGTH = 512;

/** The blur along one axis, and how that axis is cut into parts. */
interface Axis {
  box: Box;
  folding: Folding;
  passes: number;
  /** The false edge of a part spoils this many pixels. */
  overlap: number;
  part: number;
  /** A part with its overlaps. */
  span: number;
}

function planAxis(radius: number, passes: number, length: number, shortest: number): Axis {
  const box = boxOf(radius);
  const overlap = radius === 0 ? 0 : passes * (box.reach + 1);
  const longest = clamp(LENGTH_PER_OVERLAP * overlap, shortest, MAX_TILE_LENGTH);
  const part = evenPart(length, Math.max(longest, overlap));
  return {
    box,
    folding: radius > 0 && length >= MIN_FOLDED_LENGTH ? foldingOf(box) : NO_FOLDING,
    passes: radius === 0 ? 0 : passes,
    overlap,
    part,
    span: Math.min(part + 2 * overlap, length),
  };
}

/** Works down each column of tiles. If there is no blur across, `target` may be `source`. */
function blurTiles(source: Pixels, target: Pixels, across: Axis, down: Axis): void {
  const { width, height, pixelSize } = source;
  // Room for the last vectors of a row. An odd multiple of 32 spreads a column over the cache's sets.
  const stride = roundUp(across.span * pixelSize + 32, 32) | 32;
  const lineBytes = Math.max(across.passes && 16 * stride, down.passes && 64 * down.span);
  const kernel = blurKernel.acquire();
  const tile = kernel.reserve(stride * (down.span + 8));
  const shared = kernel.reserve(down.part < height ? stride * 2 * down.overlap : 0);
  const [lines, spare] = [kernel.reserve(lineBytes), kernel.reserve(lineBytes)];
  const { u8, run } = kernel;
  const live = source.layout.bandOffsets.reduce((bits, offset) => bits | (1 << offset), 0);
  const select = ({ box, folding, passes }: Axis): void => {
    run.setBox(box.reach, box.inner, box.edge, passes);
    run.setFolding(...folding);
  };

  for (let x = 0; x < width; x += across.part) {
    const left = Math.max(x - across.overlap, 0);
    const columns = Math.min(x + across.part + across.overlap, width) - left;
    const [kept, keptWidth] = [tile + (x - left) * pixelSize, Math.min(across.part, width - x)];
    // The rows that a tile shares with the one above come from there, already blurred across.
    for (let y = 0, top = 0, unread = 0; y < height; y += down.part) {
      const bottom = Math.min(y + down.part + down.overlap, height);
      const fresh = tile + (unread - top) * stride;
      source.readRows(unread, bottom - unread, u8, fresh, stride, left, columns);
      if (across.passes > 0) {
        select(across);
        run.blurRows(fresh, stride, columns, bottom - unread, pixelSize, live, lines, spare);
      }
      u8.copyWithin(tile, shared, shared + fresh - tile);
      const nextTop = y + down.part < height ? Math.max(y + down.part - down.overlap, 0) : bottom;
      u8.copyWithin(shared, tile + (nextTop - top) * stride, tile + (bottom - top) * stride);
      if (down.passes > 0) {
        select(down);
        run.blurColumns(kept, stride, keptWidth, bottom - top, pixelSize, live, lines, spare);
      }
      target.writeRows(
        y,
        Math.min(down.part, height - y),
        u8,
        kept + (y - top) * stride,
        stride,
        x,
        keptWidth,
      );
      [top, unread] = [nextTop, bottom];
    }
  }
}

/** Blurs bytes with a box, `passes` times across and then as often down, rounding after each. */
export function boxBlur(source: Pixels, [xRadius, yRadius]: readonly number[], passes: number): Pixels {
  const { width, height, pixelSize } = source;
  if (width === 0 || height === 0 || (xRadius === 0 && yRadius === 0)) return duplicate(source);
  const target = allocateUncleared(source.mode, width, height);
  const down = planAxis(yRadius, passes, height, TILE_ROWS);
  const planAcross = (rowBytes: number): Axis => planAxis(xRadius, passes, width, rowBytes / pixelSize);
  const fits = ({ span }: Axis): boolean => span * down.span * pixelSize <= MAX_TILE_BYTES;
  const wide = planAcross(WIDE_ROW_BYTES);
  const across = fits(wide) ? wide : planAcross(NARROW_ROW_BYTES);
  if (fits(across)) {
    blurTiles(source, target, across, down);
    return target;
  }
  // One axis at a time, tiles can be thin along the other.
  const columns = roundUp(MAX_TILE_BYTES / down.span, 32) / pixelSize;
  blurTiles(source, target, across, planAxis(0, 0, height, 8));
  blurTiles(target, target, planAxis(0, 0, width, columns), down);
  return target;
}

/** Turns `blurred` into `source` with `percent` of their difference added, where that exceeds `threshold`. */
export function unsharp(source: Pixels, blurred: Pixels, percent: number, threshold: number): Pixels {
  const kernel = blurKernel.acquire();
  // From 255 times on, any difference saturates.
  const [gain, limit] = [clamp(percent, -25500, 25500), clamp(threshold, 0, 255)];
  return mapPixels(kernel, [source, blurred], blurred, (count, output, sharp, soft) =>
    kernel.run.sharpen(count * source.pixelSize, output, sharp, soft, gain, limit),
  );
}
