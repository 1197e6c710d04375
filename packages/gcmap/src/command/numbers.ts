import { BadCell, UsageError } from "./errors.ts";

export type DecimalMark = "." | ",";

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DEGREES = /^([NSEW]?)([-+]?[\d.e+-]*\d\.?)[°º]?(?:([\d.]+)['′’](?:([\d.]+)(?:["″”]|''))?)?([NSEW]?)$/i;
const AXES = { latitude: { limit: 90, hemispheres: "NS" }, longitude: { limit: 360, hemispheres: "EW" } };

/** Undoes what people and spreadsheets do to a number: odd digits, minus signs, spaces and text guards. */
function tidy(cell: string): string {
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2")
    .replace(/[−–]/g, "-")
    .replace(/\s/g, "");
}

/** Reads the numbers of one file. Its coordinates show which decimal mark its counts use. */
export class NumberReader {
  #mark: DecimalMark | null;
  readonly #delimiter: string;

  constructor(delimiter: string, mark: DecimalMark | null) {
    this.#delimiter = delimiter;
    this.#mark = mark;
  }

  /** Degrees never reach a thousand, so a comma in them is always a decimal mark. */
  coordinate(cell: string | undefined, axis: keyof typeof AXES): number {
    if (!cell) throw new BadCell(`a ${axis} is missing`);
    const degrees = PLAIN.test(cell) ? Number(cell) : spelledOut(cell, axis);
    if (Math.abs(degrees) > AXES[axis].limit) {
      const hint =
        axis === "latitude" && Math.abs(degrees) <= 360
          ? "; are the latitude and longitude columns swapped?"
          : "";
      throw new BadCell(`${axis} ${cell} is beyond ±${AXES[axis].limit}${hint}`);
    }
    this.#mark ??= cell.includes(",") ? "," : cell.includes(".") ? "." : null;
    return degrees;
  }

  count(cell: string | undefined): number {
    if (!cell) throw new BadCell("the count is missing");
    if (/^\d+$/.test(cell)) return Number(cell);
    const text = tidy(cell).replace(/(?<=\d)['’_](?=\d{3})/g, "");
    const grouping = this.#decimalMarkOf(text) === "." ? "," : ".";
    const isGrouped = new RegExp(`^\\+?\\d{1,3}(\\${grouping}\\d{2,3})*\\${grouping}\\d{3}(?!\\d)`).test(
      text,
    );
    const plain = (isGrouped ? text.replaceAll(grouping, "") : text).replace(",", ".");
    const count = PLAIN.test(plain) ? Number(plain) : NaN;
    if (count >= 0 && count < Infinity) return count;
    throw new BadCell(`count "${cell}" is ${count < 0 ? "below 0" : "not a number"}`);
  }

  #decimalMarkOf(text: string): DecimalMark {
    const marks = text.match(/[.,]/g) ?? [];
    const last = marks.at(-1) === "," ? "," : ".";
    if (marks.length > 1) return marks[0] !== last ? last : last === "," ? "." : ",";
    if (!/^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return last;
    const mark = this.#mark ?? (this.#delimiter === "," ? "." : null);
    if (mark) return mark;
    throw new UsageError(
      `count "${text}" may have a decimal mark or a thousands separator; say which mark is decimal with --decimal`,
    );
  }
}

/** Decimal commas, hemisphere letters, and degrees with minutes and seconds. */
function spelledOut(cell: string, axis: keyof typeof AXES): number {
  const [, before, whole = "", minutes = "0", seconds = "0", after] =
    DEGREES.exec(tidy(cell).replace(",", ".")) ?? [];
  const size = Math.abs(Number(whole)) + Number(minutes) / 60 + Number(seconds) / 3600;
  if (!PLAIN.test(whole) || Number.isNaN(size)) throw new BadCell(`${axis} "${cell}" is not a number`);
  const hemisphere = (before + after).toUpperCase();
  if (
    hemisphere &&
    (hemisphere.length > 1 || !AXES[axis].hemispheres.includes(hemisphere) || whole.startsWith("-"))
  ) {
    throw new BadCell(`"${cell}" is not a ${axis}`);
  }
  return whole.startsWith("-") || hemisphere === "S" || hemisphere === "W" ? -size : size;
}

export function looksLikeCoordinate(cell: string): boolean {
  return DEGREES.test(tidy(cell).replace(",", "."));
}
