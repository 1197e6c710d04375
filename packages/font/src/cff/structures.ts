// The lists, dictionaries and numbers of Adobe's Compact Font Format (Technical Note 5176), and of OpenType's CFF2.

import { FontDamage } from "../guard.ts";
import { Reader } from "../sfnt/reader.ts";

/** Operators of two bytes are this plus their second byte. */
export const ESCAPED = 1200;
export const MAX_OPERANDS = 513;

/** Pieces of data, each found when it is asked for. */
export interface Index {
  readonly count: number;
  at(index: number): Uint8Array;
}

export type Dict = Partial<Record<number, number[]>>;

/** How much of each master applies, for one set of the font's variations. */
export type Weights = (set: number) => readonly number[];

export function readOperator(first: number, data: Reader): number {
  return first === 12 ? ESCAPED + data.u8() : first;
}

/** The forms that dictionaries and glyphs share: `first` is 28, or from 32 to 254. */
export function readInteger(first: number, data: Reader): number {
  if (first === 28) return data.i16();
  if (first < 247) return first - 139;
  return first < 251 ? (first - 247) * 256 + data.u8() + 108 : (251 - first) * 256 - data.u8() - 108;
}

function readReal(data: Reader): number {
  for (let text = ""; ;) {
    const byte = data.u8();
    for (const digit of [byte >> 4, byte & 15]) {
      if (digit === 15) return Number(text) || 0;
      text += digit < 10 ? digit : [".", "e", "e-", "", "-"][digit - 10];
    }
  }
}

/** Leaves `data` after the list. */
export function readIndex(data: Reader, isVersion2: boolean): Index {
  const count = isVersion2 ? data.u32() : data.u16();
  const size = count > 0 ? data.u8() : 0;
  if (size > 4) throw new FontDamage(`its CFF table has offsets of ${size} bytes`);
  const offsets = new Reader(data.take(size * (count + 1)));
  const offsetAt = (index: number): number => offsets.seek(size * index).unsigned(size) - 1;
  const items = new Reader(data.take(count > 0 ? offsetAt(count) : 0));
  return {
    count,
    at(index) {
      if (!(index >= 0 && index < count))
        throw new FontDamage(`its CFF table lacks item ${index} of ${count}`);
      return items.seek(offsetAt(index)).take(offsetAt(index + 1) - items.at);
    },
  };
}

/** Replaces values, their deltas for each master and their count by the values at this font's position. */
export function blend(stack: number[], weights: readonly number[]): void {
  const count = stack.pop() ?? 0;
  const start = stack.length - count * (weights.length + 1);
  if (!(start >= 0 && count >= 0)) throw new FontDamage("its CFF2 table blends values that it does not give");
  const deltas = stack.splice(start + count);
  deltas.forEach((delta, i) => {
    stack[start + Math.floor(i / weights.length)] += delta * weights[i % weights.length];
  });
}

const [VARIATION_SET, BLEND] = [22, 23];

export function readDict(bytes: Uint8Array, weights: Weights): Dict {
  const dict: Dict = {};
  const stack: number[] = [];
  for (const data = new Reader(bytes); data.at < bytes.length;) {
    const first = data.u8();
    if (first === BLEND) blend(stack, weights(dict[VARIATION_SET]?.[0] ?? 0));
    else if (first < 28) dict[readOperator(first, data)] = stack.splice(0);
    else stack.push(first === 29 ? data.i32() : first === 30 ? readReal(data) : readInteger(first, data));
    if (stack.length > MAX_OPERANDS)
      throw new FontDamage(`its CFF table has over ${MAX_OPERANDS} values in a row`);
  }
  return dict;
}
