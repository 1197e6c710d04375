// Alignment zones, from chapter 5 of "Adobe Type 1 Font Format": the bands around the baseline, the x-height and so
// on, in which the flat and the round letters of a font must end on the same pixel. Lengths are 16.16.

import { mulDiv, mulFixed } from "@pillow-ts/raster";
import { type Dict, ESCAPED } from "./structures.ts";

export const ONE = 0x10000;
const [BLUE_VALUES, FAMILY_BLUES] = [6, 8];
const [BLUE_SCALE, BLUE_SHIFT, BLUE_FUZZ, LANGUAGE_GROUP] = [9, 10, 11, 17].map((second) => ESCAPED + second);
/** The bottom and the top of an ideograph's square. */
const EM_BOX = [-120 * ONE, 880 * ONE];
/** At the smallest sizes zones round away from the middle of the letters by up to this, which keeps them open. */
const MAX_BOOST = Math.round(0.6 * ONE);

export const toFixed = (value: number): number => Math.round(value * ONE);
const toGrid = (value: number): number => Math.round(value / ONE) * ONE;

interface Zone {
  readonly low: number;
  readonly high: number;
  /** The way that round letters overshoot: 1 in a zone for tops, −1 in one for bottoms. */
  readonly side: number;
  /** Where flat letters end. */
  readonly flat: number;
}

/** The list at `key` has the baseline and then tops. The one after it has more bottoms. */
function readZones(settings: Dict, key: number): Zone[] {
  const zones: Zone[] = [];
  for (const list of [key, key + 1]) {
    const steps = settings[list] ?? [];
    for (let i = 0, at = 0; i + 1 < steps.length; i += 2) {
      const [low, high] = [(at += Math.round(steps[i]) * ONE), (at += Math.round(steps[i + 1]) * ONE)];
      const side = list === key && i > 0 ? 1 : -1;
      if (low <= high) zones.push({ low, high, side, flat: side > 0 ? low : high });
    }
  }
  return zones;
}

/** The zones of a subfont at one size. */
export class Zones {
  /** For ideographs, which have no zones: the edges of their square, and where those go. */
  readonly emBox: readonly (readonly [from: number, to: number])[] = [];
  readonly scale: number;
  readonly #zones: { readonly zone: Zone; readonly pixel: number }[] = [];
  readonly #fuzz: number;
  /** Overshoots from this size on get at least a pixel. Null if the text is too small for any. */
  readonly #visibleOvershoot: number | null;

  /** `scale` is pixels for each unit. */
  constructor(settings: Dict, scale: number) {
    const setting = (key: number, otherwise: number): number => toFixed(settings[key]?.[0] ?? otherwise);
    const zones = readZones(settings, BLUE_VALUES);
    const tallest = Math.max(...zones.map(({ low, high }) => high - low), 0);
    // Overshoots are flattened only while every zone is less than a pixel high.
    const flatBelow = Math.min(setting(BLUE_SCALE, 0.039625), mulDiv(ONE, ONE, tallest));
    const boost =
      scale < flatBelow ? Math.min(ONE / 2 - 1, MAX_BOOST - mulDiv(MAX_BOOST, scale, flatBelow)) : 0;
    this.scale = scale;
    this.#fuzz = setting(BLUE_FUZZ, 1);
    this.#visibleOvershoot = scale < flatBelow ? null : setting(BLUE_SHIFT, 7);

    if (
      setting(LANGUAGE_GROUP, 0) === ONE &&
      zones.every(({ low, high }) => high < EM_BOX[0] || low > EM_BOX[1])
    ) {
      this.emBox = [-1, 1].map((side, i) => {
        const edge = EM_BOX[i] + side;
        return [edge, toGrid(mulFixed(edge, scale)) + (side * ONE) / 2];
      });
      return;
    }
    const family = readZones(settings, FAMILY_BLUES);
    this.#zones = zones.map((zone) => {
      // The styles of a family share a height wherever theirs are less than a pixel apart.
      let [flat, gap] = [zone.flat, mulDiv(ONE, ONE, scale)];
      for (const other of family) {
        const distance = Math.abs(other.flat - zone.flat);
        if (other.side === zone.side && distance < gap) [flat, gap] = [other.flat, distance];
      }
      return { zone, pixel: toGrid(mulFixed(flat, scale) + zone.side * boost) };
    });
  }

  /** How many pixels a stem must move for one of its edges to align. Null if neither lies in a zone. */
  pull(bottom: number | null, top: number | null): number | null {
    for (const { zone, pixel } of this.#zones) {
      const { low, high, side, flat } = zone;
      const edge = side > 0 ? top : bottom;
      if (edge === null || edge < low - this.#fuzz || edge > high + this.#fuzz) continue;
      const scaled = mulFixed(edge, this.scale);
      if (this.#visibleOvershoot === null) return pixel - scaled;
      const isVisible = side * (edge - flat) >= this.#visibleOvershoot;
      const rounded = toGrid(scaled);
      return (isVisible && side * (rounded - pixel) < ONE ? pixel + side * ONE : rounded) - scaled;
    }
    return null;
  }
}
