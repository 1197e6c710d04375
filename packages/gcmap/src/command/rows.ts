// Delimited text as RFC 4180 has it, except that a quote which opens no proper cell is an ordinary letter.
import { UsageError } from "./errors.ts";

const MAX_LINE_CHARACTERS = 64 << 20;
/** A quote that stays open for longer is a stray one. */
const MAX_CELL_LINES = 1000;

export interface Dialect {
  readonly delimiter: string;
  /** Whether these cells are a row of data, which no cell would have inside it. */
  readonly isData: (cells: string[]) => boolean;
}

export interface Row {
  readonly cells: string[];
  /** Where it begins, counted from 1. */
  readonly line: number;
}

/** A cell, and the line and column of the delimiter or line break that ends it. */
interface Cell {
  readonly text: string;
  readonly line: number;
  readonly end: number;
}

/** Spreadsheets pad cells with odd spaces, and joined files have byte-order marks in the middle. */
export const clean = (cell: string): string => cell.replaceAll("\t", " ").replace(/\p{C}/gu, "").trim();

function skipPadding(text: string, at: number, delimiter: string): number {
  while (at < text.length && text[at] !== delimiter && /[\s\u200b]/.test(text[at])) at++;
  return at;
}

function plainCell(lines: string[], line: number, start: number, delimiter: string): Cell {
  const found = lines[line].indexOf(delimiter, start);
  const end = found < 0 ? lines[line].length : found;
  return { text: lines[line].slice(start, end), line, end };
}

/** Null unless the cell begins with a quote, and the next quote that is not doubled ends it. */
function quotedCell(lines: string[], first: number, start: number, delimiter: string): Cell | null {
  const opening = skipPadding(lines[first], start, delimiter);
  if (lines[first][opening] !== '"') return null;
  const parts: string[] = [];
  for (let line = first; line < Math.min(lines.length, first + MAX_CELL_LINES); line++) {
    const text = lines[line];
    const from = line === first ? opening + 1 : 0;
    let closing = text.indexOf('"', from);
    while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    parts.push(text.slice(from, closing < 0 ? undefined : closing));
    if (closing < 0) continue;
    const end = skipPadding(text, closing + 1, delimiter);
    if (end < text.length && text[end] !== delimiter) return null;
    return { text: parts.join(" ").replaceAll('""', '"'), line, end };
  }
  return null;
}

/** Two stray quotes, such as a ditto mark and an inch sign, look like one cell of several lines. */
function swallowsRows(spanned: string[], dialect: Dialect): boolean {
  const isRow = spanned.map((line) => dialect.isData(readRow([line], 0, dialect).cells));
  return isRow.slice(1, -1).includes(true) || (isRow[0] && isRow[isRow.length - 1]);
}

function readRow(lines: string[], first: number, dialect: Dialect): { cells: string[]; next: number } {
  const cells: string[] = [];
  for (let line = first, start = 0; ;) {
    let cell = quotedCell(lines, line, start, dialect.delimiter);
    if (!cell || (cell.line > line && swallowsRows(lines.slice(line, cell.line + 1), dialect)))
      cell = plainCell(lines, line, start, dialect.delimiter);
    cells.push(clean(cell.text));
    if (cell.end === lines[cell.line].length) return { cells, next: cell.line + 1 };
    line = cell.line;
    start = cell.end + 1;
  }
}

/** Turns text that comes in parts into rows. */
export class RowSplitter {
  readonly #dialect: Dialect;
  #lines: string[] = [];
  #linesDone = 0;
  #unfinished = "";
  #endedInReturn = false;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** The rows that this part settles. The last part settles all. */
  *split(part: string, isLast: boolean): Generator<Row> {
    const lines = (this.#endedInReturn ? part.replace(/^\n/, "") : part).split(/\r\n?|\n/);
    if (part) this.#endedInReturn = part.endsWith("\r");
    lines[0] = this.#unfinished + lines[0];
    if (lines[0].length > MAX_LINE_CHARACTERS)
      throw new UsageError(`line ${this.#linesDone + this.#lines.length + 1} is over 64 MB long`);
    this.#unfinished = isLast ? "" : (lines.pop() ?? "");
    this.#lines = this.#lines.concat(lines);

    // A row may have several long cells, and each must be able to find its end.
    const settled = this.#lines.length - (isLast ? 0 : 2 * MAX_CELL_LINES);
    let first = 0;
    while (first < settled) {
      const { cells, next } = readRow(this.#lines, first, this.#dialect);
      yield { cells, line: this.#linesDone + first + 1 };
      first = next;
    }
    this.#lines = this.#lines.slice(first);
    this.#linesDone += first;
  }
}
