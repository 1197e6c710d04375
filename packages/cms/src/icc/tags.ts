// The types of tag (ICC.1:2022, clause 10). Each reader gives null for a tag that is absent or damaged.
import { decodeLatin1 } from "@pillow-ts/core";
import { type Matrix, three, type Triple } from "./colorimetry.ts";
import type { Fields, IccFile } from "./file.ts";

/** From a level to an amount of light, both from 0 to 1. */
export type Curve = (level: number) => number;

const untilZero = (text: string): string => text.split("\0", 1)[0];
const asciiAt = (tag: Fields, at: number, length = Infinity): string =>
  untilZero(decodeLatin1(tag.bytes.subarray(at, at + length)));

export const tripleAt = (tag: Fields, at: number): Triple => three((i) => tag.fixed(at + 4 * i));

/** American English, or else any English, or else the first language. */
function readTranslated(tag: Fields): string | null {
  const count = tag.word(8);
  if (!tag.holds(16 + 12 * count) || count === 0) return null;
  let [best, bestRank] = [0, -1];
  for (let at = 16; at < 16 + 12 * count; at += 12) {
    const locale = tag.signature(at);
    const rank = Number(locale.startsWith("en")) + Number(locale === "enUS");
    if (rank > bestRank) [best, bestRank] = [at, rank];
  }
  const [length, start] = [tag.word(best + 4), tag.word(best + 8)];
  if (!tag.holds(start + length)) return null;
  return untilZero(new TextDecoder("utf-16be").decode(tag.bytes.subarray(start, start + length)));
}

export function readText(file: IccFile, name: string): string | null {
  const [plain, described] = [file.tag(name, "text", 8), file.tag(name, "desc", 12)];
  if (plain) return asciiAt(plain, 8);
  if (described) return asciiAt(described, 12, described.word(8));
  const translated = file.tag(name, "mluc", 16);
  return translated && readTranslated(translated);
}

export function readSignature(file: IccFile, name: string): string | null {
  return file.tag(name, "sig ", 12)?.signature(8) ?? null;
}

export function readXyz(file: IccFile, name: string): Triple | null {
  const tag = file.tag(name, "XYZ ", 20);
  return tag && tripleAt(tag, 8);
}

export function readMatrix(file: IccFile, name: string): Matrix | null {
  const tag = file.tag(name, "sf32", 44);
  return tag && three((row) => tripleAt(tag, 8 + 12 * row));
}

export function readColorantNames(file: IccFile, name: string): string[] | null {
  const tag = file.tag(name, "clrt", 12);
  if (!tag?.holds(12 + 38 * tag.word(8))) return null;
  return Array.from({ length: tag.word(8) }, (_, i) => asciiAt(tag, 12 + 38 * i, 32));
}

function readSampledCurve(tag: Fields): Curve | null {
  const count = tag.word(8);
  if (!tag.holds(12 + 2 * count)) return null;
  const sample = (i: number): number => tag.view.getUint16(12 + 2 * i);
  if (count < 2) return (level) => level ** (count === 0 ? 1 : sample(0) / 256);
  return (level) => {
    const place = level * (count - 1);
    const below = Math.min(Math.floor(place), count - 2);
    return (sample(below) + (place - below) * (sample(below + 1) - sample(below))) / 65535;
  };
}

function readParametricCurve(tag: Fields): Curve | null {
  const kind = tag.view.getUint16(8);
  const count = [1, 3, 4, 5, 7].at(kind);
  if (!count || !tag.holds(12 + 4 * count)) return null;
  const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = Array.from({ length: count }, (_, i) =>
    tag.fixed(12 + 4 * i),
  );
  if (kind < 3) return (level) => Math.max(0, a * level + b) ** g + c;
  return (level) => (level >= d ? (a * level + b) ** g + e : c * level + f);
}

export function readCurve(file: IccFile, name: string): Curve | null {
  const [sampled, parametric] = [file.tag(name, "curv", 12), file.tag(name, "para", 12)];
  return sampled ? readSampledCurve(sampled) : parametric && readParametricCurve(parametric);
}
