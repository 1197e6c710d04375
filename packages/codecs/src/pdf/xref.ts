// The cross-reference section that ends a file or an update, from sections 7.5.4 and 7.5.8 of ISO 32000.

import { ValueError } from "@pillow-ts/core/public";
import { type Place, Row } from "./object-store.ts";
import { PdfName, PdfStream, type PdfEntries } from "./objects.ts";

/** Where each object is, by its number. */
export interface XrefTable {
  /** Those that the file had, besides the ones that are packed in streams. */
  readonly existing_entries: Map<number, Place>;
  /** Those that were written since. */
  readonly new_entries: Map<number, Place>;
}

/** The places in order of their numbers, in runs without gaps. */
function runsOf(places: ReadonlyMap<number, Place>): [first: number, places: Place[]][] {
  const runs: [number, Place[]][] = [];
  for (const [id, place] of [...places].sort(([a], [b]) => a - b)) {
    if (places.has(id - 1)) runs[runs.length - 1][1].push(place);
    else runs.push([id, [place]]);
  }
  return runs;
}

const NEVER_USED: Place = [0, 65535];

/** `size` is given for the first section of a file, which must list every number below it. */
export function spellTable(places: ReadonlyMap<number, Place>, size = 1): string {
  const all = new Map([...Array.from({ length: size }, (_, id) => [id, NEVER_USED] as const), ...places]);
  const line = (place: Place): string => {
    if (place[0] >= 1e10)
      throw new ValueError("a PDF cannot be larger than 10 GB; split its pages over several");
    const kind = place === NEVER_USED ? "f" : "n";
    return `${String(place[0]).padStart(10, "0")} ${String(place[1]).padStart(5, "0")} ${kind} \n`;
  };
  const runs = runsOf(all).map(([first, run]) => `${first} ${run.length}\n${run.map(line).join("")}`);
  return `xref\n${runs.join("")}`;
}

const [OFFSET_BYTES, GENERATION_BYTES] = [5, 2];

const bytesOf = (value: number, length: number): number[] =>
  Array.from({ length }, (_, index) => Math.floor(value / 256 ** (length - 1 - index)) % 256);

export function tableAsStream(places: ReadonlyMap<number, Place>, trailer: PdfEntries): PdfStream {
  const runs = runsOf(places);
  const rows = runs
    .flatMap(([, run]) => run)
    .flatMap(([offset, generation]) => [
      Row.PLAIN,
      ...bytesOf(offset, OFFSET_BYTES),
      ...bytesOf(generation, GENERATION_BYTES),
    ]);
  const Index = runs.flatMap(([first, run]) => [first, run.length]);
  const W = [1, OFFSET_BYTES, GENERATION_BYTES];
  return new PdfStream({ Type: new PdfName("XRef"), W, Index, ...trailer }, Uint8Array.from(rows));
}
