import { readFileSync } from "node:fs";
import { ImageFont } from "pillow-ts";
import { guardFont } from "../../../font/src/guard.ts";
import { IndexedFont } from "../../../font/src/installed/indexed-font.ts";
import { FontFileData } from "../../../font/src/sfnt/open.ts";
import { resourceFork, woff, woff2 } from "../../../font/test/build-container.ts";
import {
  cmap,
  CMAP_FORMATS,
  MORX,
  morx as morxTable,
  ruledFont,
  SEQUENCES,
} from "../../../font/test/build-rules.ts";
import { aileron } from "../../../font/test/helpers.ts";
import * as special from "../../../font/test/special-fonts.ts";
import type { Probe, Target } from "../target.ts";

function useFont(file: Uint8Array, probe: Probe): void {
  const font = ImageFont.truetype(file, 16);
  probe(() => font.getname());
  if (Buffer.from(file).includes("fvar")) probe(() => font.set_variation_by_axes([700]));
  for (const direction of ["ltr", "rtl", "ttb"] as const) {
    probe(() => font.getmask("ABCB\ufe00Aé", { direction }).tobytes());
  }
}

export const sfnt: Target = {
  seeds: () => [
    special.collection(),
    special.variableFont(),
    woff(special.kernedFont()),
    woff2(special.variableFont()),
    woff2(special.kernedFont(), { isCollection: true }),
    resourceFork(special.kernedFont()),
  ],
  use: useFont,
};

/** What the index of installed fonts reads. */
export const fontIndex: Target = {
  seeds: (random) => [
    ...sfnt.seeds(random),
    readFileSync(aileron("woff")),
    ...Object.values(CMAP_FORMATS).map((table) => ruledFont({ cmap: cmap([3, 1, table]) })),
  ],
  use(input, probe) {
    // Not through `register` and `find`, whose results depend on the machine's fonts.
    for (const font of guardFont(null, () => IndexedFont.allIn(FontFileData.of(input)))) {
      probe(() => [
        font.family,
        ...font.styles.map(({ name, weight, width }) => `${name} ${weight} ${width}`),
      ]);
      probe(() => [0x41, 0xe9, 0x1f600].map((codePoint) => font.has(codePoint)));
    }
  },
};

/** The input is one table, so that damage is not spent on the rest of the font. */
const tableTarget = (tag: string, tables: () => (readonly number[])[]): Target => ({
  seeds: () => tables().map((table) => Uint8Array.from(table)),
  use: (input, probe) => useFont(ruledFont({ [tag]: [...input] }), probe),
});

export const charmap = tableTarget("cmap", () =>
  Object.values(CMAP_FORMATS).map((subtable) => cmap([0, 5, SEQUENCES], [3, 1, subtable])),
);
export const morx = tableTarget("morx", () =>
  [MORX.swap, MORX.context, MORX.ligature, MORX.plain, MORX.insertion].map(morxTable),
);
