import { readInk, writeInk } from "../../storage/pixel-value.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { scaleNearest } from "../scale.ts";
import { applyAffine, type Mapping, MappingKind } from "./mapping.ts";
import { type Sampling, Warper } from "./tiles.ts";

const FIXED_ONE = 65536;
/** Coordinates must stay below this to fit 16.16 fixed point. */
const FIXED_RANGE = 32768;

/**
 * Fills a whole target, which holds the background, through one mapping. For the nearest neighbour under an
 * affine mapping Pillow has three kinds of arithmetic, and they pick different pixels near a boundary.
 */
export function warp(source: Pixels, target: Pixels, mapping: Mapping, sampling: Sampling): void {
  if (mapping.kind === MappingKind.affine && sampling.taps === 1) {
    const [a, b, c, d, e, f] = mapping.coefficients;
    if (b === 0 && d === 0)
      return scaleNearest(source, target, { origin: c, step: a }, { origin: f, step: e });
    if (source.pixelSize !== 2) {
      if (!fitsFixedPoint(mapping.coefficients, target))
        return walkNearest(source, target, mapping.coefficients);
      mapping = {
        kind: MappingKind.fixedAffine,
        coefficients: [...toFixedPoint(a, b, c), ...toFixedPoint(d, e, f)],
      };
    }
  }
  new Warper(source, target, sampling, "background").fill([0, 0, target.width, target.height], mapping);
}

function fitsFixedPoint(matrix: readonly number[], { width, height }: Pixels): boolean {
  const fits = (x: number, y: number): boolean =>
    applyAffine(matrix, x, y).every((coordinate) => Math.abs(coordinate) < FIXED_RANGE);
  return fits(0, 0) && fits(width, 0) && fits(0, height) && fits(width, height);
}

/** Rounds the steps, and the position of the first pixel's centre, to fixed point. */
function toFixedPoint(perColumn: number, perRow: number, constant: number): number[] {
  const round = (value: number): number => Math.floor(value * FIXED_ONE + 0.5) / FIXED_ONE;
  const [across, down] = [round(perColumn), round(perRow)];
  return [across, down, round(constant + perColumn * 0.5 + perRow * 0.5) - across * 0.5 - down * 0.5];
}

/** Beyond fixed point, each position is the one before it plus a step, so the pixels go in order. */
function walkNearest(source: Pixels, target: Pixels, [a, b, c, d, e, f]: readonly number[]): void {
  let [rowU, rowV] = [c + b * 0.5 + a * 0.5, f + e * 0.5 + d * 0.5];
  for (let y = 0; y < target.height; y++, rowU += b, rowV += e) {
    for (let x = 0, u = rowU, v = rowV; x < target.width; x++, u += a, v += d) {
      if (u >= 0 && u < source.width && v >= 0 && v < source.height)
        writeInk(target, x, y, readInk(source, u | 0, v | 0));
    }
  }
}
