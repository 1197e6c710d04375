import type { Scan } from "../frame.ts";
import { FIRST_AC_SLOT } from "../standard-tables.ts";
import type { Settings } from "./settings.ts";

/** The scans of the file. Progressive ones follow libjpeg's order: a coarse picture first, the last bits last. */
export function scansOf({ model, frame }: Settings): Scan[] {
  const all = frame.components.map((_, component) => component);
  const together = (
    components: number[],
    start: number,
    end: number,
    highBit: number,
    lowBit: number,
  ): Scan => {
    const members = components.map((component) => {
      const table = model === "YCbCr" && component > 0 ? 1 : 0;
      return { component, dcSlot: table, acSlot: FIRST_AC_SLOT + table };
    });
    return { members, start, end, highBit, lowBit };
  };
  if (!frame.isProgressive) return [together(all, 0, 63, 0, 0)];

  const each = (components: number[], ...band: [number, number, number, number]): Scan[] =>
    components.map((component) => together([component], ...band));
  // Chroma is too small to be worth as many scans as luma.
  const [main, chroma] = model === "YCbCr" ? [[0], [2, 1]] : [all, []];
  return [
    together(all, 0, 0, 0, 1),
    ...each(main, 1, 5, 0, 2),
    ...each(chroma, 1, 63, 0, 1),
    ...each(main, 6, 63, 0, 2),
    ...each(main, 1, 63, 2, 1),
    together(all, 0, 0, 1, 0),
    ...each([...chroma, ...main], 1, 63, 1, 0),
  ];
}
