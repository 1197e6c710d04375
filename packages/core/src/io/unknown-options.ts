// Pillow ignores the options that a format has no use for, so that one set can serve several formats.
// An option that no format has is a slip, though, and would silently give another file than was meant.

import { show, warn } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { declaresOptions } from "./format.ts";
import { registry, type SaveHandler } from "./registry.ts";
import { announcedFormats } from "./unregistered.ts";

const OF_EVERY_FORMAT = ["save_all", "append_images", "format", "signal"];

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** The first of the closest names, unless even that differs in over a third. Case and underscores do not count. */
function nearest(word: string, names: readonly string[]): string | null {
  const letters = (name: string): string => name.slice(0, 80).toLowerCase().replace(/[_-]/g, "");
  const distances = names.map((name) => editDistance(letters(word), letters(name)));
  const least = Math.min(...distances);
  return least <= Math.max(1, letters(word).length / 3) ? names[distances.indexOf(least)] : null;
}

export function warnOfUnknownOptions(im: Image, id: string, handler: SaveHandler, options: object): void {
  if (!declaresOptions(handler)) return;
  const own = registry.formats.get(id)?.writes?.options ?? [];
  for (const [name, value] of Object.entries(options)) {
    // Passing all of `info` on is a habit from Pillow, and no slip.
    if (
      value === undefined ||
      own.includes(name) ||
      OF_EVERY_FORMAT.includes(name) ||
      Object.hasOwn(im.info, name)
    )
      continue;
    const others = [...registry.formats.values(), ...announcedFormats()].flatMap(
      ({ writes }) => writes?.options ?? [],
    );
    if (others.includes(name)) continue;
    const meant = nearest(name, [...own, ...OF_EVERY_FORMAT, ...others]);
    const advice = meant ? `did you mean "${meant}"?` : `${id} takes ${own.join(", ") || "no options"}`;
    warn(`no format has the save option ${show(name)}, so it is ignored; ${advice}`);
  }
}
