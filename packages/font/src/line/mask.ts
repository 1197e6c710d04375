import { allocateContiguous, divide255, Pixels, viewOf } from "@pillow-ts/core";
import type { GlyphBitmap } from "@pillow-ts/raster";
import { chargeCache } from "../glyphs/cache.ts";

/** Masks up to this size share one buffer: allocating would cost more than painting a short line. */
const SCRATCH_BYTES = 1 << 18;
/** The last group of four pixels may reach past the end of the mask. */
const SLACK_BYTES = 4;

type Block = ReturnType<Pixels["blockOf"]>;
const newBlock = (size: number): Block => allocateContiguous("L", size + SLACK_BYTES, 1).blockOf(0);

let scratch: { block: Block; view: DataView } | undefined;
const knownGroups = new WeakMap<GlyphBitmap, Int32Array>();

/** The ink of a bitmap in groups of four pixels. Each takes two numbers: its row and column, and its bytes. */
function groupsOf(
  { data, width }: GlyphBitmap,
  left: number,
  top: number,
  right: number,
  bottom: number,
): Int32Array {
  const groups = new Int32Array(2 * Math.ceil(Math.max(0, right - left) / 4) * Math.max(0, bottom - top));
  let length = 0;
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      if (data[y * width + x] === 0) continue;
      groups[length++] = (y << 16) | x;
      for (let i = 0; i < 4 && x + i < right; i++) groups[length] |= data[y * width + x + i] << (8 * i);
      length++;
      x += 3;
    }
  }
  return groups.slice(0, length);
}

function overlay(over: number, under: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const coverage = (over >>> shift) & 255;
    sum |= (coverage + divide255(((under >>> shift) & 255) * (255 - coverage))) << shift;
  }
  return sum;
}

/** Gathers the coverage of glyphs. */
export class Mask {
  /** They hold only until the next mask is made. */
  readonly pixels: Pixels;
  readonly #view: DataView;

  constructor(width: number, height: number) {
    const size = width * height;
    const withView = (block: Block): { block: Block; view: DataView } => ({
      block,
      view: viewOf(block.bytes),
    });
    const { block, view } =
      size > SCRATCH_BYTES ? withView(newBlock(size)) : (scratch ??= withView(newBlock(SCRATCH_BYTES)));
    block.bytes.fill(0, 0, size + SLACK_BYTES);
    this.#view = view;
    this.pixels = new Pixels("L", width, height, {
      blocks: [block],
      stride: width,
      rowsPerBlock: Math.max(1, height),
      borrowed: true,
    });
  }

  add(bitmap: GlyphBitmap, left: number, top: number): void {
    const view = this.#view;
    const stride = this.pixels.width | 0;
    const groups = this.#visibleGroups(bitmap, left, top);
    const origin = (top * stride + left) | 0;
    for (let i = 0; i < groups.length; i += 2) {
      const at = origin + (groups[i] >>> 16) * stride + (groups[i] & 0xffff);
      const under = view.getInt32(at, true);
      view.setInt32(at, under === 0 ? groups[i + 1] : overlay(groups[i + 1], under), true);
    }
  }

  #visibleGroups(bitmap: GlyphBitmap, left: number, top: number): Int32Array {
    const right = Math.min(bitmap.width, this.pixels.width - left);
    const bottom = Math.min(bitmap.height, this.pixels.height - top);
    if (left < 0 || top < 0 || right < bitmap.width || bottom < bitmap.height) {
      return groupsOf(bitmap, Math.max(0, -left), Math.max(0, -top), right, bottom);
    }
    let groups = knownGroups.get(bitmap);
    if (!groups) {
      knownGroups.set(bitmap, (groups = groupsOf(bitmap, 0, 0, right, bottom)));
      chargeCache(groups.byteLength);
    }
    return groups;
  }
}
