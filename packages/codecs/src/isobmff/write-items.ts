import { decodeLatin1 } from "@pillow-ts/core/plugin";
import type { Size } from "@pillow-ts/core/public";
import { box, boxHead, fullBox, uints } from "./write-boxes.ts";

export interface NewItem {
  /** Four letters, or a media type. */
  type: string;
  data: Uint8Array;
  /** Whole boxes. */
  properties: Uint8Array[];
  links: [kind: string, to: NewItem[]][];
}

/** Where a piece of data will be in the file. */
export type Locate = (data: Uint8Array) => number;

/** The properties without which a reader must not show the picture. */
const ESSENTIAL = ["av1C", "a1op", "lsel", "irot", "imir"];

export const sizeProperty = (size: Size): Uint8Array => fullBox("ispe", [uints(4, ...size)]);

export const handlerBox = (kind: string): Uint8Array =>
  fullBox("hdlr", [uints(4, 0), kind, uints(4, 0, 0, 0), [0]]);

function propertiesBox(items: readonly NewItem[]): Uint8Array {
  const indices = new Map<string, number>();
  function associate(property: Uint8Array): number {
    const text = decodeLatin1(property);
    const index = indices.get(text) ?? indices.size + 1;
    indices.set(text, index);
    return index | (ESSENTIAL.includes(text.slice(4, 8)) ? 0x8000 : 0);
  }
  const entries = items.flatMap(({ properties }, i) =>
    properties.length > 0
      ? [[...uints(2, i + 1), properties.length, ...uints(2, ...properties.map(associate))]]
      : [],
  );
  return box("iprp", [
    box("ipco", [...indices.keys()]),
    fullBox("ipma", [uints(4, entries.length), ...entries], 0, 1),
  ]);
}

/** The first item is the primary one, if it is a picture. */
export function metaBox(items: readonly NewItem[], locate: Locate): Uint8Array {
  const ids = new Map(items.map((item, i) => [item, i + 1]));
  const hasPicture = items[0].properties.length > 0;
  const entries = items.map(({ type }, i) =>
    fullBox("infe", [uints(2, i + 1, 0), type.length === 4 ? `${type}\0` : `mime\0${type}\0`], 2),
  );
  const locations = items.map(({ data }, i) => [
    ...uints(2, i + 1, 0, 1),
    ...uints(4, locate(data), data.length),
  ]);
  const links = items.flatMap((item, i) =>
    item.links.map(([kind, to]) =>
      box(kind, [uints(2, i + 1, to.length), ...to.map((target) => uints(2, ids.get(target) ?? 0))]),
    ),
  );
  return fullBox("meta", [
    handlerBox("pict"),
    hasPicture ? fullBox("pitm", [uints(2, 1)]) : [],
    fullBox("iloc", [[0x44, 0], uints(2, items.length), ...locations]),
    fullBox("iinf", [uints(2, items.length), ...entries]),
    links.length > 0 ? fullBox("iref", links) : [],
    hasPicture ? propertiesBox(items) : [],
  ]);
}

/** The parts of a file: its brands, the header that `describe` makes, and then the data in the order given. */
export function layOut(
  brands: readonly string[],
  data: readonly Uint8Array[],
  describe: (locate: Locate) => Uint8Array[],
): Uint8Array[] {
  const ftyp = box("ftyp", [brands[0], uints(4, 0), ...brands]);
  // The header's length does not depend on the offsets in it.
  const start = describe(() => 0).reduce((sum, part) => sum + part.length, ftyp.length + 8);
  const offsets = new Map<Uint8Array, number>();
  let length = 0;
  for (const part of data) {
    offsets.set(part, start + length);
    length += part.length;
  }
  return [ftyp, ...describe((part) => offsets.get(part) ?? 0), boxHead("mdat", length), ...data];
}
