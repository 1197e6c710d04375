import { isSequence, show, ValueError } from "@pillow-ts/core";
import type { Direction, Feature, ShapingOptions } from "./placed-glyph.ts";

/** "liga", "+liga", "-liga", "liga=0", "salt=2", "kern[3:5]", "kern[3]", or CSS's `"liga" off`. */
const FEATURE =
  /^\s*([-+]?)\s*["']?([a-z\d]{1,4})["']?(?:\[(\d*)(?::(\d*))?\])?(?:\s*=\s*|\s+|$)(\d+|on|off)?\s*$/i;

function parseFeature(feature: unknown): Feature {
  if (typeof feature !== "string") throw new TypeError(`a feature must be a string, not ${show(feature)}`);
  const [, sign, tag, from, to, value] = (FEATURE.exec(feature) ?? []) as (string | undefined)[];
  if (!tag)
    throw new ValueError(`cannot read the feature ${show(feature)}; write "smcp", "-liga" or "salt=2"`);
  const start = Number(from ?? 0);
  return {
    tag: tag.padEnd(4),
    value: Number(value === undefined ? sign !== "-" : Number(value) || value.toLowerCase() === "on"),
    start,
    end: to ? Number(to) : from && to === undefined ? start + 1 : Infinity,
  };
}

const DEFAULT_OPTIONS: ShapingOptions = { direction: null, features: [], language: null };

/** Checks the user's arguments, and puts them in HarfBuzz's terms. */
export function shapingOptions(direction: unknown, features: unknown, language: unknown): ShapingOptions {
  if (direction == null && features == null && language == null) return DEFAULT_OPTIONS;
  if (direction != null && direction !== "ltr" && direction !== "rtl" && direction !== "ttb") {
    throw new ValueError(`text cannot run in the direction ${show(direction)}; use "ltr", "rtl" or "ttb"`);
  }
  if (language != null && typeof language !== "string") {
    throw new TypeError(`language must be a BCP 47 code such as "sr", not ${show(language)}`);
  }
  if (features != null && !isSequence(features)) {
    throw new TypeError(`features must be an array of strings, not ${show(features)}`);
  }
  return {
    direction: (direction as Direction | undefined) ?? null,
    features: features ? Array.from<unknown, Feature>(features, parseFeature) : [],
    // A locale's name, such as "sr_RS.UTF-8", serves too.
    language: language?.match(/^[\w-]+/)?.[0] ?? null,
  };
}
