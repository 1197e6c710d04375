// Chooses within a family as CSS does: https://www.w3.org/TR/css-fonts-4/#font-style-matching
import { clamp } from "@pillow-ts/core";
import { FIXED_ONE, type Slant, type Style } from "./indexed-font.ts";
import { NORMAL_WEIGHT, NORMAL_WIDTH } from "./style-words.ts";

const MEDIUM_WEIGHT = 500;
/** More than any two weights or widths differ by. */
const FAR = 10_000;
const SLANT_ORDERS: Record<Slant, readonly Slant[]> = {
  normal: ["normal", "oblique", "italic"],
  oblique: ["oblique", "italic", "normal"],
  italic: ["italic", "oblique", "normal"],
};

/** What a style should be like. */
export interface Wish {
  readonly weight: number;
  readonly width: number;
  readonly slant: Slant;
  /** The name of a style that was asked for. */
  readonly name?: string;
}

/** Compared place by place; the lower is the better. */
export type Rank = readonly number[];

export function compareRanks(a: Rank, b: Rank): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** The nearest that a style can come to a weight. */
export function weightFor({ font: { weightAxis }, weight }: Style, wanted: number): number {
  return weightAxis ? clamp(wanted, weightAxis.minimum / FIXED_ONE, weightAxis.maximum / FIXED_ONE) : weight;
}

/** Every value on the preferred side comes before any on the other. */
const distance = (value: number, wanted: number, prefersLower: boolean): number =>
  Math.abs(value - wanted) + ((prefersLower ? value > wanted : value < wanted) ? FAR : 0);

/** From 400 to 500, heavier weights come first up to 500, then lighter ones, and then the rest. */
function weightDistance(weight: number, wanted: number): number {
  if (wanted < NORMAL_WEIGHT || wanted > MEDIUM_WEIGHT)
    return distance(weight, wanted, wanted < NORMAL_WEIGHT);
  return distance(weight, wanted, false) + (weight > MEDIUM_WEIGHT ? 2 * FAR : 0);
}

/** The first three places are CSS's. The others choose among styles that it cannot tell apart. */
export function rankOf(style: Style, wish: Wish): Rank {
  return [
    distance(style.width, wish.width, wish.width <= NORMAL_WIDTH),
    SLANT_ORDERS[wish.slant].indexOf(style.slant),
    weightDistance(weightFor(style, wish.weight), wish.weight),
    Number(style.name !== wish.name),
    style.oddness,
    Math.abs(style.weight - wish.weight),
  ];
}

/** The styles that match best. There are several where a font for the web comes in a file for each script. */
export function bestOf(styles: readonly Style[], wish: Wish): Style[] {
  const ranks = styles.map((style) => rankOf(style, wish));
  const best = ranks.reduce((a, b) => (compareRanks(a, b) <= 0 ? a : b));
  return styles.filter((_, i) => compareRanks(ranks[i], best) === 0);
}
