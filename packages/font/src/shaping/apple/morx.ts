// Apple's rules for choosing glyphs, which many of the fonts of macOS have in place of OpenType's:
// https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6morx.html
import type { Direction, Feature } from "../../layout/placed-glyph.ts";
import type { Face } from "../../sfnt/face.ts";
import { FIRST_CHOSEN_GLYPH } from "../shaper.ts";
import { lookUp } from "./lookup.ts";
import { DELETED, Machine, type Slot, type Work } from "./machine.ts";
import { insert, ligate, rearrange, substituteInContext } from "./subtables.ts";

const STEPS_PER_GLYPH = 4096;
const [IS_VERTICAL, RUNS_BACKWARDS, SERVES_BOTH, FOLLOWS_TEXT] = [0x80, 0x40, 0x20, 0x10];
const PLAIN_SUBSTITUTION = 4;
const MACHINES: Partial<Record<number, (machine: Machine) => void>> = {
  0: rearrange,
  1: substituteInContext,
  2: ligate,
  5: insert,
};

/** Apple's type of feature for each of OpenType's, and its settings for on and off. */
const SETTINGS: Partial<Record<string, readonly [type: number, on: number, off?: number]>> = {
  rlig: [1, 0, 1],
  liga: [1, 2, 3],
  dlig: [1, 4, 5],
  clig: [1, 18, 19],
  hlig: [1, 20, 21],
  tnum: [6, 0],
  pnum: [6, 1],
  sups: [10, 1, 0],
  subs: [10, 2, 0],
  ordn: [10, 3, 0],
  frac: [11, 2, 0],
  zero: [14, 4, 5],
  onum: [21, 0],
  lnum: [21, 1],
  case: [33, 0, 1],
  calt: [36, 0, 1],
  swsh: [36, 2, 3],
  smcp: [37, 1, 0],
  c2sc: [38, 1, 0],
};
const STYLISTIC_SETS = 35;

/** A type of feature and its setting, as one number. */
function settingFor({ tag, value }: Feature): number {
  const set = Number(/^ss(\d\d)$/.exec(tag)?.[1] ?? 0);
  const [type, on, off] = SETTINGS[tag] ?? (set ? [STYLISTIC_SETS, 2 * set, 2 * set + 1] : []);
  const setting = value ? on : off;
  return type === undefined || setting === undefined ? -1 : type * 0x10000 + setting;
}

function applySubtable(work: Work, start: number, coverage: number, direction: Direction): void {
  const { data, slots } = work;
  const [flags, kind] = [coverage >>> 24, coverage & 255];
  if (!(flags & SERVES_BOTH) && Boolean(flags & IS_VERTICAL) !== (direction === "ttb")) return;
  const isReversed = Boolean(flags & RUNS_BACKWARDS) !== (direction === "rtl" && !(flags & FOLLOWS_TEXT));
  if (isReversed) slots.reverse();
  if (kind === PLAIN_SUBSTITUTION) {
    for (const slot of slots) if (slot.id !== DELETED) slot.id = lookUp(data, start, slot.id) ?? slot.id;
  } else MACHINES[kind]?.(new Machine(work, start));
  if (isReversed) slots.reverse();
}

function applyChain(work: Work, direction: Direction, settings: readonly number[]): void {
  const { data, slots } = work;
  const start = data.at;
  let enabled = data.u32();
  const [length, featureCount, subtableCount] = [data.u32(), data.u32(), data.u32()];
  for (let i = 0; i < featureCount; i++) {
    const [setting, adds, keeps] = [data.u32(), data.u32(), data.u32()];
    if (settings.includes(setting)) enabled = (enabled & keeps) | adds;
  }
  for (let i = 0, at = data.at; i < subtableCount && (work.budget -= slots.length) > 0; i++) {
    const [size, coverage, needs] = [data.seek(at).u32(), data.u32(), data.u32()];
    if (needs & enabled) applySubtable(work, at + 12, coverage, direction);
    at += Math.max(size, 12);
  }
  data.seek(Math.max(start + length, data.at));
}

/** Gives code points again: a character where its glyph has stayed, and otherwise one that stands for the glyph. */
export function applyMorx(
  text: readonly number[],
  face: Face,
  direction: Direction,
  features: readonly Feature[],
): number[] {
  const composed = Array.from(
    String.fromCodePoint(...text).normalize("NFC"),
    (character) => character.codePointAt(0) ?? 0,
  );
  const slots: Slot[] = [];
  for (const codePoint of composed.every((code) => face.glyphFor(code) !== 0) ? composed : text) {
    const base = slots.at(-1);
    const variant = base?.codePoint ? face.variantFor(base.codePoint, codePoint) : 0;
    if (base && variant) base.id = variant;
    else slots.push({ id: face.glyphFor(codePoint), codePoint });
  }

  const data = face.tables.read("morx", 4);
  const work = { data, slots, budget: STEPS_PER_GLYPH * (slots.length + 4) };
  for (let left = data.u32(); left > 0; left--) applyChain(work, direction, features.map(settingFor));
  return slots
    .filter(({ id }) => id !== DELETED)
    .map(({ id, codePoint }) =>
      codePoint !== null && codePoint < FIRST_CHOSEN_GLYPH && id === face.glyphFor(codePoint)
        ? codePoint
        : FIRST_CHOSEN_GLYPH + id,
    );
}
