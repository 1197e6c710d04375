import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseNow } from "csv-parse/sync";
import { BadCell, blame, UsageError } from "./errors.ts";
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
}

function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
}

/** Spreadsheets pad cells with odd spaces, and joined files have byte-order marks in the middle. */
const clean = (cell: string): string =>
  cell
    .replace(/[\t\r\n]+/g, " ")
    .replace(/\p{C}/gu, "")
    .trim();
const isBlank = (cells: string[]): boolean => cells.every((cell) => cell === "");
const sameCells = (a: string[], b: string[]): boolean => a[0] === b[0] && a.join() === b.join();

function sniff(start: string, recognise: Recognise, advice: string): [string, Reading] {
  const declared = /^\s*"?sep=(.)/i.exec(start)?.[1];
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const rows = parseNow(start, {
      ...dialect(delimiter),
      skip_records_with_error: true,
      skip_empty_lines: true,
      to: 4 * SNIFFED_ROWS,
    })
      .map((cells) => cells.map(clean))
      .filter((cells) => !isBlank(cells));
    const reading = recognise(rows.slice(0, SNIFFED_ROWS), delimiter);
    if (reading) return [delimiter, reading];
  }
  const firstLine = /\S.*/.exec(start)?.[0].slice(0, 200);
  throw new UsageError(
    firstLine ? `${advice}. Its first line is: ${JSON.stringify(firstLine)}` : "it is empty",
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

async function stream(input: Readable, recognise: Recognise, advice: string): Promise<Tally> {
  const text = decodeText(input);
  let start = "";
  for (let next; start.length < SNIFFED_CHARACTERS && !(next = await text.next()).done;) start += next.value;
  const [delimiter, reading] = sniff(start, recognise, advice);

  const tally: Tally = { used: 0, skipped: 0, examples: [] };
  let rows = 0;
  const parser = parse({
    ...dialect(delimiter),
    on_record(record: string[], { lines }) {
      const cells = record.map(clean);
      // The header comes again where files were joined.
      const isData =
        !isBlank(cells) && ++rows > reading.skip && !(reading.header && sameCells(cells, reading.header));
      if (isData) useRow(reading, cells, lines, tally);
      return null;
    },
  });
  async function* whole(): AsyncGenerator<string> {
    yield start;
    yield* text;
  }
  await pipeline(Readable.from(whole()), parser.resume());
  return tally;
}

/** Streams the rows of a delimited file, or of standard input for `-`. `advice` is for a file not recognised. */
export async function readTable(path: string, recognise: Recognise, advice: string): Promise<Tally> {
  try {
    return await stream(path === "-" ? process.stdin : createReadStream(path), recognise, advice);
  } catch (error) {
    throw blame(path, error instanceof CsvError ? new UsageError(error.message) : error);
  }
}
