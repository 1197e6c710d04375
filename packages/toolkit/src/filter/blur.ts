import { allocate, clamp, duplicate, mapPixels, type Pixels } from "@pillow-ts/core";
import { blurKernel } from "@pillow-ts/kernels";
import { evenPart } from "./tiles.ts";

const { fround } = Math;
const ONE = 2 ** 24;
/** Well before this radius the inner weight is 0, and the result changes no more. */
const MAX_REACH = 2 ** 30;
/** A tile of this shape stays in the processor's cache, and its rows are long enough to copy at full speed. */
const TILE_ROW_BYTES = 4096;
const TILE_ROWS = 320;
/** A wide blur makes tiles grow, so that their overlap stays a small share, up to these sizes. */
const LENGTH_PER_OVERLAP = 16;
const MAX_TILE_LENGTH = 2 ** 15;
const MAX_TILE_BYTES = 6 << 20;

/** The radius of the box that, applied `passes` times, has this deviation (Gwosdek and others, 2011). */
export function boxRadiusFor(deviation: number, passes: number): number {
  const variance = fround(fround(fround(deviation) ** 2) / passes);
  const whole = Math.floor((fround(Math.sqrt(12 * variance + 1)) - 1) / 2);
  const surplus = fround(fround(whole * (whole + 1)) - fround(3 * variance));
  const room = fround(6 * fround(variance - fround((whole + 1) ** 2)));
  return fround(whole + fround(fround((2 * whole + 1) * surplus) / room));
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** The blur along one axis, and how that axis is cut into parts. */
interface Axis {
  /** The kernel's reach and its inner and edge weights. */
  box: [reach: number, inner: number, edge: number];
  passes: number;
  /** The false edge of a part spoils this many pixels. */
  overlap: number;
  part: number;
  /** A part with its overlaps. */
  span: number;
}

function planAxis(radius: number, passes: number, length: number, shortest: number): Axis {
  const reach = Math.min(Math.floor(radius), MAX_REACH);
  const inner = Math.floor(fround(ONE / fround(2 * radius + 1)));
  const overlap = radius === 0 ? 0 : passes * (reach + 1);
  const longest = clamp(LENGTH_PER_OVERLAP * overlap, shortest, MAX_TILE_LENGTH);
  const part = evenPart(length, Math.max(longest, overlap));
  return {
    box: [reach, inner, (ONE - (2 * reach + 1) * inner) >> 1],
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
        run.setBox(...across.box, across.passes);
        run.blurRows(fresh, stride, columns, bottom - unread, pixelSize, live, lines, spare);
      }
      u8.copyWithin(tile, shared, shared + fresh - tile);
      const nextTop = y + down.part < height ? Math.max(y + down.part - down.overlap, 0) : bottom;
      u8.copyWithin(shared, tile + (nextTop - top) * stride, tile + (bottom - top) * stride);
      if (down.passes > 0) {
        run.setBox(...down.box, down.passes);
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
  const target = allocate(source.mode, width, height);
  const across = planAxis(xRadius, passes, width, TILE_ROW_BYTES / pixelSize);
  const down = planAxis(yRadius, passes, height, TILE_ROWS);
  if (across.span * down.span * pixelSize <= MAX_TILE_BYTES) {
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
