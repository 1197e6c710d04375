import { OSError, show } from "@pillow-ts/core";
import type { KitFont } from "./fontkit.ts";

/** The platform and encoding of the "cmap" subtables that each name stands for, best first. */
const ENCODINGS = new Map([
  ["unic", ["3,10", "0,4", "0,6", "3,1", "0,3", "0,2", "0,1", "0,0"]],
  ["symb", ["3,0"]],
  ["sjis", ["3,2"]],
  ["gb  ", ["3,3"]],
  ["big5", ["3,4"]],
  ["wans", ["3,5"]],
  ["joha", ["3,6"]],
  ["armn", ["1,0"]],
]);

/** Makes the font map characters by `encoding`. Without one it takes Unicode, or else what fontkit finds. */
export function selectCharmap(kit: KitFont, encoding: string): void {
  const isNamed = encoding.length === 4;
  const [subtable] = (ENCODINGS.get(isNamed ? encoding : "unic") ?? []).flatMap((wanted) =>
    kit.cmap.tables.filter(({ platformID, encodingID }) => `${platformID},${encodingID}` === wanted),
  );
  if (subtable) {
    Object.assign(kit._cmapProcessor, {
      cmap: subtable.table,
      encoding: null,
      symbolPUA: encoding === "symb",
    });
  } else if (isNamed) {
    throw new OSError(`the font has no character map for the encoding ${show(encoding)}`);
  }
}
