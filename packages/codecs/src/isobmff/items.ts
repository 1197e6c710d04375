// The items of a "meta" box: pictures, their tiles and their metadata (ISO/IEC 14496-12, 8.11; ISO/IEC 23008-12, 9.3).

import { concatBytes, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";
import { type Fields, findBox, requireBox } from "./boxes.ts";

/** An extent may take no bytes to describe, so the box's size does not bound their number. */
const MAX_EXTENTS = 1 << 18;
const MAX_LINKS = 1 << 18;

/** A length of Infinity reaches to the end of the file. */
export type Extent = readonly [offset: number, length: number];

export interface Item {
  id: number;
  /** Such as "av01", "grid" or "Exif". For an item of type "mime", its media type. */
  type: string;
  isHidden: boolean;
  /** In the order in which they apply. */
  properties: Fields[];
  /** Empty if the data is not in this file. */
  extents: Extent[];
  /** The items that this one refers to, by the kind of reference. */
  links: Map<string, Item[]>;
  /** The items that refer to this one. */
  backlinks: Map<string, Item[]>;
}

export interface Items {
  all: Item[];
  primary?: Item;
}

type ItemsById = ReadonlyMap<number, Item>;

export function newItem(id: number, type: string, properties: Fields[] = [], extents: Extent[] = []): Item {
  return { id, type, isHidden: false, properties, extents, links: new Map(), backlinks: new Map() };
}

/** Later versions of a box have longer identifiers. */
const idSize = (version: number, firstLong = 1): number => (version < firstLong ? 2 : 4);

function readEntry(entry: Fields): Item {
  const [version, flags] = entry.versionAndFlags();
  if (version < 2) return newItem(entry.uint(2), "");
  const item = newItem(entry.uint(idSize(version, 3)), entry.skip(2).text(4));
  item.isHidden = (flags & 1) === 1;
  entry.string();
  if (item.type === "mime") item.type = entry.string();
  return item;
}

function readLocations(iloc: Fields, items: ItemsById, idat: Fields | undefined): void {
  const [version] = iloc.versionAndFlags();
  const sizes = iloc.uint(2);
  const [offsetSize, lengthSize, baseSize, indexSize] = [12, 8, 4, 0].map((shift) => (sizes >> shift) & 15);
  let total = 0;
  for (let count = iloc.uint(idSize(version, 2)); count > 0; count--) {
    const item = items.get(iloc.uint(idSize(version, 2)));
    const method = version > 0 ? iloc.uint(2) & 15 : 0;
    const base = iloc.skip(2).uint(baseSize);
    const origin = [0, idat?.offset][method];
    const length = iloc.uint(2);
    if ((total += length) > MAX_EXTENTS)
      throw new SyntaxError(`it exceeds the limit of ${MAX_EXTENTS} extents`);
    for (let i = 0; i < length; i++) {
      const offset = base + iloc.skip(version > 0 ? indexSize : 0).uint(offsetSize);
      const rest = method === 1 && idat ? Math.max(0, idat.bytes.length - offset) : Infinity;
      const size = iloc.uint(lengthSize) || rest;
      if (origin !== undefined) item?.extents.push([origin + offset, size]);
    }
  }
}

function readProperties(boxes: Fields[], items: ItemsById): void {
  const properties = findBox(boxes, "ipco")?.children() ?? [];
  // Sizes are read again while decoding, where a short box could no longer be reported as a bad header.
  for (const property of properties) if (property.type === "ispe") property.rewound().skip(12);
  for (const ipma of boxes.filter(({ type }) => type === "ipma")) {
    const [version, flags] = ipma.versionAndFlags();
    for (let count = ipma.uint(4); count > 0; count--) {
      const item = items.get(ipma.uint(idSize(version)));
      // The top bit says whether the property is essential.
      const indices = Array.from({ length: ipma.uint(1) }, () =>
        flags & 1 ? ipma.uint(2) & 0x7fff : ipma.uint(1) & 0x7f,
      );
      if (item) item.properties = indices.flatMap((index) => properties[index - 1] ?? []);
    }
  }
}

function addLink(links: Map<string, Item[]>, kind: string, item: Item): void {
  if (!links.has(kind)) links.set(kind, []);
  links.get(kind)?.push(item);
}

function readLinks(iref: Fields, items: ItemsById): void {
  const size = idSize(iref.versionAndFlags()[0]);
  let total = 0;
  for (const link of iref.children()) {
    const from = items.get(link.uint(size));
    for (let count = link.uint(2); count > 0; count--) {
      if (++total > MAX_LINKS) throw new SyntaxError(`it exceeds the limit of ${MAX_LINKS} references`);
      const to = items.get(link.uint(size));
      if (!from || !to) continue;
      addLink(from.links, link.type, to);
      addLink(to.backlinks, link.type, from);
    }
  }
}

export function readItems(meta: Fields): Items {
  const boxes = meta.skip(4).children();
  const [iinf, pitm, iref] = ["iinf", "pitm", "iref"].map((type) => findBox(boxes, type));
  if (!iinf) return { all: [] };
  const entries = iinf.skip(idSize(iinf.versionAndFlags()[0])).children();
  const items = new Map(entries.map(readEntry).map((item) => [item.id, item]));
  readLocations(requireBox(boxes, "iloc"), items, findBox(boxes, "idat"));
  readProperties(findBox(boxes, "iprp")?.children() ?? [], items);
  if (iref) readLinks(iref, items);
  return {
    all: [...items.values()],
    primary: pitm && items.get(pitm.uint(idSize(pitm.versionAndFlags()[0]))),
  };
}

/** An item's data, or null if the file does not hold all of it. */
export function tryItemData(fp: BinaryReader, { extents }: Item): Uint8Array | null {
  const parts: Uint8Array[] = [];
  let [total, reach] = [0, 0];
  for (const [offset, length] of extents) {
    const part = readAt(fp, offset, length);
    if (part.length < length && length < Infinity) return null;
    total += part.length;
    if (part.length > 0) reach = Math.max(reach, offset + part.length);
    // Extents that overlap could otherwise ask for many times the file.
    if (total > reach) return null;
    parts.push(part);
  }
  return total > 0 ? concatBytes(parts) : null;
}

export function itemData(fp: BinaryReader, item: Item): Uint8Array {
  const data = tryItemData(fp, item);
  if (!data) throw new OSError(`the data of item ${item.id} is not all there, so the file may be truncated`);
  return data;
}
