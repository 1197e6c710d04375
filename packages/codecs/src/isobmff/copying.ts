// A library never sees the user's container, in which it might find more than our reader did. It gets a plain one
// around copies of the items that were charged for.

import { concatBytes, hasSignature, sizeOfFile } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError, type Size } from "@pillow-ts/core/public";
import type { Fields } from "./boxes.ts";
import { type Item, itemData } from "./items.ts";
import { layOut, metaBox, type NewItem } from "./write-items.ts";

/** More than any coded picture takes. Tiles may share their data, so the file's size alone is no bound. */
const MAX_BYTES_PER_PIXEL = 16;

export const isColorCodes = ({ type, bytes }: Fields): boolean =>
  type === "colr" && hasSignature(bytes, "nclx");

export class ItemCopier {
  readonly #fp: BinaryReader;
  #bytesLeft: number;

  constructor(fp: BinaryReader, [width, height]: Size) {
    this.#fp = fp;
    this.#bytesLeft = sizeOfFile(fp) + MAX_BYTES_PER_PIXEL * width * height;
  }

  /** `properties` are whole boxes. A picture that is only another one, cropped or turned, has no data. */
  copy(item: Item, properties: Uint8Array[]): NewItem {
    const data = item.type === "iden" ? new Uint8Array(0) : itemData(this.#fp, item);
    this.#bytesLeft -= data.length;
    if (this.#bytesLeft < 0) throw new OSError("broken file: its tiles hold more data than it does");
    return { type: item.type, data, properties, links: [] };
  }
}

/** The first item is the picture. */
export function stillFile(brands: readonly string[], items: NewItem[]): Uint8Array {
  const data = items.map((item) => item.data);
  return concatBytes(layOut(brands, data, (locate) => [metaBox(items, locate)]));
}
