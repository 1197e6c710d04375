import { show } from "@pillow-ts/core/plugin";
import type { BinaryReader } from "@pillow-ts/core/public";
import { boxesOf, type Fields, loadBox } from "./boxes.ts";
import { type Items, readItems } from "./items.ts";

/** The header of an AVIF or HEIF file. */
export interface Container {
  /** The major brand, and then the compatible ones. */
  brands: string[];
  items: Items;
  /** The "moov" box, if the brands promise a sequence. */
  movie?: Fields;
}

const MAX_BRANDS = 64;
const SEQUENCE_BRANDS = ["avis", "msf1"];

/** Reads no further than it must, so a file that is cut short still opens. */
export function readContainer(fp: BinaryReader, signature: RegExp): Container {
  fp.seek(0);
  const start = String.fromCharCode(...fp.read(16));
  if (!signature.test(start)) throw new SyntaxError(`it starts with ${show(start)}, as another format does`);

  const container: Container = { brands: [], items: { all: [] } };
  let [hasItems, lacksMovie] = [false, false];
  for (const box of boxesOf(fp)) {
    if (box.type === "ftyp") {
      const words = loadBox(fp, { ...box, length: Math.min(box.length, 4 * MAX_BRANDS) });
      container.brands = words.text(words.left).match(/.{4}/gs) ?? [];
      container.brands.splice(1, 1);
      lacksMovie = container.brands.some((brand) => SEQUENCE_BRANDS.includes(brand));
    } else if (box.type === "meta" && !hasItems) {
      container.items = readItems(loadBox(fp, box));
      hasItems = true;
    } else if (box.type === "moov" && lacksMovie) {
      container.movie = loadBox(fp, box);
      lacksMovie = false;
    }
    if (hasItems && !lacksMovie) break;
  }
  return container;
}
