import { checkImage, type Image, NotImplementedError, OSError } from "@pillow-ts/core";

/** A table with an entry for each of the 256 levels of each band. */
export function tabulate(entry: (level: number, band: number) => number, bands = 1): number[] {
  const table: number[] = [];
  for (let i = 0; i < 256 * bands; i++) table.push(entry(i & 255, i >> 8));
  return table;
}

/** Splits a histogram into the 256 counts of each band. */
export function byBand(histogram: readonly number[]): number[][] {
  return Array.from({ length: histogram.length >> 8 }, (_, band) =>
    histogram.slice(256 * band, 256 * band + 256),
  );
}

export function checkTonalMode(image: Image): void {
  const { mode } = checkImage(image);
  if (mode === "L" || mode === "RGB") return;
  const Kind = mode === "P" ? NotImplementedError : OSError;
  const advice = mode.endsWith("A") ? ", and put its alpha back with putalpha" : "";
  throw new Kind(
    `this operation cannot map the tones of mode ${mode}; convert the image to L or RGB first${advice}`,
  );
}

/** Maps an L or RGB image through a table for each band, or one for all. */
export function applyTables(image: Image, tables: readonly number[][]): Image {
  checkTonalMode(image);
  return image.point(tabulate((level, band) => tables[band % tables.length][level], image.getbands().length));
}
