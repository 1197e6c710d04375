import { UsageError } from "./errors.ts";

/** A header cell without its case, accents, punctuation and units: `Origin Lat. (°)` is `originlat`. */
export function normalise(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\((deg\w*|°|dd|wgs ?84)\)|[ _]deg(rees)?$/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export const LONGITUDE = "(?:lon|long|lng|longitude|x)";
export const LATITUDE = "(?:lat|latitude|y)";

/** The column whose name matches, or -1. Two that match are ambiguous. */
export function findColumn(header: string[], pattern: string, role: string, flag: string): number {
  const expression = new RegExp(`^(?:${pattern})$`);
  const matches = header.flatMap((name, column) => (expression.test(normalise(name)) ? [column] : []));
  if (matches.length <= 1) return matches[0] ?? -1;
  const names = matches.map((column) => `"${header[column]}" (column ${column + 1})`).join(" and ");
  throw new UsageError(`${names} could each be ${role}; choose with ${flag}`);
}

/** Where a file's columns are, and the index of its header row, which is -1 if it has none. */
export interface Located {
  columns: number[];
  headerRow: number;
}

/** Finds columns that the user gave by name or by number. `isData` tells a row of data from a header. */
export function locateGiven(
  rows: string[][],
  given: string[],
  isData: (cells: string[]) => boolean,
): Located | null {
  const numbered = given.map((name) => (/^[1-9]\d*$/.test(name) ? Number(name) - 1 : -1));
  if (!numbered.includes(-1)) {
    const wide = rows.filter((cells) => cells.length > Math.max(...numbered));
    const first = wide.find((cells) => isData(numbered.map((column) => cells[column])));
    if (!first) return null;
    // The row above is the header only if none of it looks like data; a bad first row must be reported.
    const above = rows.indexOf(first) - 1;
    const isHeader =
      above >= 0 && numbered.every((column) => !/^[-+]?[\d.,]+$/.test(rows[above][column] ?? ""));
    return { columns: numbered, headerRow: isHeader ? above : -1 };
  }
  for (const [headerRow, cells] of rows.entries()) {
    const names = cells.map(normalise);
    const columns = given.map((name, i) => (numbered[i] >= 0 ? numbered[i] : names.indexOf(normalise(name))));
    if (columns.includes(-1)) continue;
    const twice = columns.find((column, i) => numbered[i] < 0 && names.lastIndexOf(names[column]) !== column);
    if (twice === undefined) return { columns, headerRow };
    throw new UsageError(`two columns are named "${cells[twice]}"; give their numbers instead`);
  }
  return null;
}

/** Finds the first row in which `find` sees every column that it needs. */
export function locateHeader(rows: string[][], find: (header: string[]) => number[] | null): Located | null {
  for (const [headerRow, cells] of rows.entries()) {
    const columns = find(cells);
    if (columns) return { columns, headerRow };
  }
  return null;
}
