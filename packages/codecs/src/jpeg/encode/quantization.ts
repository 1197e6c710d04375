import { show } from "@pillow-ts/core/plugin";
import { OverflowError, ValueError } from "@pillow-ts/core/public";
import { STANDARD_QUANTIZATION } from "../standard-tables.ts";

export type QuantizationTable = readonly number[];

/** Pillow's value for "not given". */
export const DEFAULT = -1;
const DEFAULT_QUALITY = 75;
const MAX_TABLES = 4;

function invalid(reason: string): ValueError {
  return new ValueError(`qtables cannot be used: ${reason}`);
}

/** Whole numbers, with comments from `#` to the end of a line. */
function parseTables(text: string): number[][] {
  const words = text.replace(/#.*/g, "").match(/\S+/g) ?? [];
  const stray = words.find((word) => !/^[-+]?\d+$/.test(word));
  if (stray) throw invalid(`${show(stray)} is neither a whole number nor the name of a preset`);
  return Array.from({ length: Math.ceil(words.length / 64) }, (_, i) =>
    words.slice(64 * i, 64 * i + 64).map(Number),
  );
}

function listTables(qtables: unknown): unknown[] {
  if (typeof qtables === "string") return parseTables(qtables);
  if (Array.isArray(qtables)) return qtables;
  if (typeof qtables !== "object") throw invalid(`qtables must be a list of tables, not ${show(qtables)}`);
  const byNumber = (qtables instanceof Map ? Object.fromEntries(qtables) : qtables) as Record<
    number,
    unknown
  >;
  return Object.keys(byNumber).flatMap((_, id) => (id in byNumber ? [byNumber[id]] : []));
}

function checkTables(qtables: unknown): QuantizationTable[] {
  const tables = listTables(qtables);
  if (tables.length < 1 || tables.length > MAX_TABLES) {
    throw new ValueError(`qtables must have 1 to ${MAX_TABLES} tables, not ${tables.length}`);
  }
  return tables.map((table) => {
    const steps = Array.from((table ?? []) as ArrayLike<number>);
    if (steps.length !== 64 || !steps.every(Number.isInteger))
      throw invalid(`${show(table)} is not 64 integers`);
    const stray = steps.find((step) => step < 0 || step > 65535);
    if (stray !== undefined)
      throw new OverflowError(`a quantization step must be from 0 to 65535, not ${stray}`);
    return steps;
  });
}

function scale(table: QuantizationTable, quality: number, largest: number): number[] {
  const level = Math.min(Math.max(quality, 1), 100);
  const percent = level < 50 ? Math.floor(5000 / level) : 200 - 2 * level;
  return table.map((step) => Math.min(Math.max(Math.floor((step * percent + 50) / 100), 1), largest));
}

/** The tables to write. Only the user's own, with no quality to scale them, may need more than 8 bits. */
export function chooseTables(qtables: unknown, quality: number): QuantizationTable[] {
  if (qtables == null) {
    return STANDARD_QUANTIZATION.map((table) =>
      scale(table, quality === DEFAULT ? DEFAULT_QUALITY : quality, 255),
    );
  }
  return checkTables(qtables).map((table) =>
    quality === DEFAULT ? scale(table, 50, 32767) : scale(table, quality, 255),
  );
}
