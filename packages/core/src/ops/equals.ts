import { equalBytes } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { isImage } from "./access.ts";

const entriesOf = (value: object): Map<unknown, unknown> =>
  value instanceof Map ? value : new Map(Object.entries(value));

/** Compares by content what `info` may hold: numbers, rationals, text, bytes, arrays, records and Maps. */
function isSame(first: unknown, second: unknown): boolean {
  const [a, b]: unknown[] = [first?.valueOf(), second?.valueOf()];
  if (a instanceof Uint8Array && b instanceof Uint8Array) return equalBytes(a, b);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b || Object.is(a, b);
  const [ours, theirs] = [entriesOf(a), entriesOf(b)];
  return (
    ours.size === theirs.size &&
    [...ours].every(([key, value]) => theirs.has(key) && isSame(value, theirs.get(key)))
  );
}

export function equals(im: Image, other: unknown): boolean {
  if (!isImage(other) || im.constructor !== other.constructor) return false;
  // Loading may add to `info`, so `getpalette`, which loads, comes before it.
  const describe = (one: Image): unknown[] => [one.getpalette(), one.mode, one.size, one.info];
  return isSame(describe(im), describe(other)) && equalBytes(im.tobytes(), other.tobytes());
}
