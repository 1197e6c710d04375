import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { BadCell, blame, UsageError } from "./errors.ts";
import { clean, type Dialect, RowSplitter } from "./rows.ts";
import { decodeText } from "./text.ts";

/** Commas come last, because a file with decimal commas splits on them too. */
const DELIMITERS = ["\t", ";", "|", ","];
const SNIFFED_CHARACTERS = 1 << 16;
const SNIFFED_ROWS = 50;
const REPORTED_ROWS = 10;

/** How the rows of a file are to be used. */
export interface Reading {
  /** The header, if there is one, and the number of rows up to and including it. */
  readonly header: string[] | null;
  readonly skip: number;
  readonly isData: Dialect["isData"];
  /** Throws a BadCell for a row that cannot be used. */
  use(cells: string[]): void;
}

/** Decides from the first rows how to read a file, or returns null if they make no sense with this delimiter. */
export type Recognise = (rows: string[][], delimiter: string) => Reading | null;

export interface Tally {
  used: number;
  skipped: number;
  /** The first rows that were skipped, each with its line and the reason. */
  examples: string[];
  /** The characters that came from bytes whose encoding was guessed. */
  guessed: Set<string>;
}

export interface Table {
  readonly recognise: Recognise;
  /** What to say of a file that is not recognised. */
  readonly advice: string;
  /** The encoding of a file that is not Unicode. */
  readonly encoding?: string;
}

const isBlank = (cells: string[]): boolean => cells.every((cell) => cell === "");
const sameCells = (a: string[], b: string[]): boolean => a[0] === b[0] && a.join() === b.join();

function sniff(start: string, { recognise, advice }: Table): [string, Reading] {
  const declared = /^\s*"?sep=(.)/i.exec(start)?.[1];
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const splitter = new RowSplitter({ delimiter, isData: () => false });
    const rows = Array.from(splitter.split(start, true), ({ cells }) => cells).filter(
      (cells) => !isBlank(cells),
    );
    const reading = recognise(rows.slice(0, SNIFFED_ROWS), delimiter);
    if (reading) return [delimiter, reading];
  }
  const firstLine = /\S.*/.exec(start)?.[0].slice(0, 200);
  throw new UsageError(
    firstLine
      ? `${advice}. Its first line is: ${JSON.stringify(firstLine.split("\t").map(clean).join("\t"))}`
      : "it is empty",
  );
}

function useRow(reading: Reading, cells: string[], line: number, tally: Tally): void {
  try {
    const columns = reading.header?.length ?? Infinity;
    if (cells.length > columns && !isBlank(cells.slice(columns))) {
      throw new BadCell(`it has ${cells.length} cells, but the header has ${columns}`);
    }
    reading.use(cells);
    tally.used++;
  } catch (error) {
    if (error instanceof UsageError) throw new UsageError(`line ${line}: ${error.message}`);
    if (!(error instanceof BadCell)) throw error;
    if (tally.skipped++ < REPORTED_ROWS) tally.examples.push(`line ${line}: ${error.message}`);
  }
}

async function stream(input: Readable, table: Table): Promise<Tally> {
  const tally: Tally = { used: 0, skipped: 0, examples: [], guessed: new Set() };
  const text = decodeText(input, { encoding: table.encoding, guessed: tally.guessed });
  let start = "";
  for (let next; start.length < SNIFFED_CHARACTERS && !(next = await text.next()).done;) start += next.value;
  const [delimiter, reading] = sniff(start, table);

  const splitter = new RowSplitter({ delimiter, isData: reading.isData });
  let rows = 0;
  const take = (part: string, isLast = false): void => {
    for (const { cells, line } of splitter.split(part, isLast)) {
      if (isBlank(cells) || ++rows <= reading.skip) continue;
      // The header comes again where files were joined.
      if (!reading.header || !sameCells(cells, reading.header)) useRow(reading, cells, line, tally);
    }
  };
  take(start);
  for await (const part of text) take(part);
  take("", true);
  return tally;
}

/** Streams the rows of a delimited file, or of standard input for `-`. */
export async function readTable(path: string, table: Table): Promise<Tally> {
  const input = path === "-" ? process.stdin : createReadStream(path);
  try {
    return await stream(input, table);
  } catch (error) {
    throw blame(path, error);
  } finally {
    input.destroy();
  }
}
