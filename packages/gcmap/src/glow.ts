// The additive blend. Light is summed without limit, and then compressed by a power curve that brings the brightest
// to white and keeps a lone route in sight. On a light ground, ink is summed instead.
import { Image, MemoryError } from "pillow-ts";
import type { Rgba } from "./colors.ts";
import type { Canvas } from "./view.ts";

/** The share of the lit pixels that stay below white. The rest are the hearts of hubs. */
const UNSATURATED = 0.9995;
/** The level of one route in a full colour, however bright the rest of the map is. */
const LEAST_LONE_LEVEL = 0.36;
/** The share of its light that the lightest of thousands of routes gives. Among a few, it gives nearly all. */
const LEAST_STRENGTH = 0.25;
const MAX_SAMPLES = 100_000;
const CURVE_STEPS = 4096;

export class Glow {
  readonly #width: number;
  readonly #height: number;
  readonly #sumsInk: boolean;
  readonly #leastStrength: number;
  /** Red, green and blue for each pixel, where one covering by a full colour is 1. */
  readonly #sums: Float32Array;
  readonly #light = new Float32Array(3);

  constructor({ width, height }: Canvas, onLightGround: boolean, routes: number) {
    this.#leastStrength = Math.max(LEAST_STRENGTH, 1 - Math.log10(routes) / 4.5);
    [this.#width, this.#height, this.#sumsInk] = [width, height, onLightGround];
    try {
      this.#sums = new Float32Array(3 * width * height);
    } catch (cause) {
      throw new MemoryError(`there is no memory to add up ${width}×${height} pixels; use the blend "over"`, {
        cause,
      });
    }
  }

  /** `rank` runs from 0 for the lightest route to 1. Light routes are dimmed, since their sum would be a haze. */
  line(xy: Float64Array, color: Rgba, lineWidth: number, rank: number): void {
    const strength = color[3] * (this.#leastStrength + (1 - this.#leastStrength) * rank ** 3);
    for (let band = 0; band < 3; band++)
      this.#light[band] = ((this.#sumsInk ? 255 - color[band] : color[band]) * strength) / 255 ** 2;
    for (let i = 2; i < xy.length; i += 2) {
      // From here on, pixel n reaches from n to n + 1.
      const [x0, y0, x1, y1] = [xy[i - 2] + 0.5, xy[i - 1] + 0.5, xy[i] + 0.5, xy[i + 1] + 0.5];
      if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) this.#segment(x0, y0, x1, y1, lineWidth, false);
      else this.#segment(y0, x0, y1, x1, lineWidth, true);
    }
  }

  /** Steps along `u`, the axis on which the segment is longer, and shares each slice of it among the pixels across. */
  #segment(u0: number, v0: number, u1: number, v1: number, lineWidth: number, isSteep: boolean): void {
    const sums = this.#sums;
    const [red, green, blue] = [this.#light[0], this.#light[1], this.#light[2]];
    const uStride = isSteep ? 3 * this.#width : 3;
    const vStride = isSteep ? 3 : 3 * this.#width;
    const vEnd = isSteep ? this.#width : this.#height;
    const slope = (v1 - v0) / (u1 - u0);
    const half = (lineWidth * Math.sqrt(1 + slope * slope)) / 2;
    const start = Math.max(0, Math.min(u0, u1));
    const end = Math.min(isSteep ? this.#height : this.#width, Math.max(u0, u1));
    if (!(start < end)) return;
    for (let u = start | 0; u < end; u++) {
      const from = u > start ? u : start;
      const to = u + 1 < end ? u + 1 : end;
      const middle = v0 + slope * ((from + to) / 2 - u0);
      const low = middle > half ? middle - half : 0;
      const high = middle + half < vEnd ? middle + half : vEnd;
      if (low >= high) continue;
      for (let v = low | 0, at = u * uStride + v * vStride; v < high; v++, at += vStride) {
        const area = (to - from) * ((v + 1 < high ? v + 1 : high) - (v > low ? v : low));
        sums[at] += area * red;
        sums[at + 1] += area * green;
        sums[at + 2] += area * blue;
      }
    }
  }

  /** Lays the light over an RGB or RGBA image. */
  shineOn(image: Image): void {
    const sums = this.#sums;
    const peak = this.#peak();
    const curve = curveTo(peak);
    const flip = this.#sumsInk ? 255 : 0;
    const bytes = new Uint8Array(4 * this.#width * this.#height);
    for (let from = 0, to = 0; from < sums.length; from += 3, to += 4) {
      const brightest = Math.max(sums[from], sums[from + 1], sums[from + 2]);
      if (brightest === 0) continue;
      const level = curve[Math.min(CURVE_STEPS, Math.sqrt(brightest / peak) * CURVE_STEPS + 0.5) | 0];
      // The hue is kept, except where more light than one route's burns it out.
      const white = brightest > 1 ? 255 * level * level * level * (1 - 1 / brightest) : 0;
      const gain = (255 - white) / brightest;
      for (let band = 0; band < 3; band++) bytes[to + band] = (white + gain * sums[from + band] + 0.5) ^ flip;
      bytes[to + 3] = 255 * level + 0.5;
    }
    const layer = Image.frombytes("RGBA", image.size, bytes);
    if (image.mode === "RGBA") image.alpha_composite(layer);
    else image.paste(layer, [0, 0], layer);
  }

  /** The sum that becomes white. It is at least 1, so that nothing is made brighter than it was drawn. */
  #peak(): number {
    const sums = this.#sums;
    const step = 3 * (Math.floor(sums.length / 3 / MAX_SAMPLES) | 1);
    const lit: number[] = [];
    for (let at = 0; at < sums.length; at += step) {
      const brightest = Math.max(sums[at], sums[at + 1], sums[at + 2]);
      if (brightest > 0) lit.push(brightest);
    }
    return Math.max(1, Float32Array.from(lit).sort()[Math.floor(UNSATURATED * lit.length)] ?? 1);
  }
}

/** Levels from 0 to 1, for sums whose roots are evenly spaced, so that faint light has fine steps. */
function curveTo(peak: number): Float32Array {
  const lone = LEAST_LONE_LEVEL + (1 - LEAST_LONE_LEVEL) / peak;
  const power = peak > 1 ? -Math.log(lone) / Math.log(peak) : 1;
  // Below a tenth of a route the curve is straight, or it would make the soft edges of lines hard.
  const levelOf = (sum: number): number => (Math.max(sum, 0.1) / peak) ** power * Math.min(1, sum / 0.1);
  return new Float32Array(CURVE_STEPS + 1).map((_, i) => levelOf(peak * (i / CURVE_STEPS) ** 2));
}
