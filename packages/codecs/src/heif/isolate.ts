// One picture of a HEIF file as a file of its own, and what decoding it costs.

import { chargeParts, chargePixels, show } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError, type Size } from "@pillow-ts/core/public";
import { Fields, findBox } from "../isobmff/boxes.ts";
import { isColorCodes, ItemCopier, stillFile } from "../isobmff/copying.ts";
import type { Item } from "../isobmff/items.ts";
import { alphaOf, storedSize } from "../isobmff/picture.ts";
import { box } from "../isobmff/write-boxes.ts";
import type { NewItem } from "../isobmff/write-items.ts";
import { surveyStream } from "./hevc.ts";
import { PICTURE_TYPES } from "./pictures.ts";

/** Real files have up to three: a crop of an overlay of grids. */
const MAX_DEPTH = 8;
/** Each is a pass over the picture, and real files have one of each kind at most. */
const MAX_TRANSFORMS = 8;
const TRANSFORMS = ["clap", "irot", "imir"];
/** Three sets of parameters take a few hundred bytes, and an encoder's note a few thousand. */
const MAX_PROPERTY_BYTES = 1 << 16;
/** libheif starts a decoder for each picture. */
const PIXELS_PER_PICTURE = 16384;
const PIXELS_PER_UNIT = 256;
/** For each set of picture parameters, the decoder fills tables that cost this share of the picture. */
const PARAMETERS_SHARE = 1 / 32;

/** Where a derived picture's data has the size of its canvas (ISO/IEC 23008-12, 6.6.2). */
const CANVAS_AT: Record<string, number> = { grid: 4, iovl: 10 };

function canvasArea({ type, data }: NewItem): number {
  const fieldSize = data[1] & 1 ? 4 : 2;
  if (data.length < CANVAS_AT[type] + 2 * fieldSize)
    throw new OSError(`broken HEIF file: its ${show(type)} item is cut short`);
  const fields = new Fields(type, data).skip(CANVAS_AT[type]);
  return fields.uint(fieldSize) * fields.uint(fieldSize);
}

function decodingProperties({ id, properties }: Item): Uint8Array[] {
  const transforms = properties.filter(({ type }) => TRANSFORMS.includes(type));
  if (transforms.length > MAX_TRANSFORMS)
    throw new OSError(`item ${id} of the HEIF file exceeds the limit of ${MAX_TRANSFORMS} crops and turns`);
  const described = ["hvcC", "ispe", "pixi", "auxC"].map((type) => findBox(properties, type));
  return [...described, properties.find(isColorCodes), ...transforms].flatMap((property) => {
    if (property && property.bytes.length > MAX_PROPERTY_BYTES)
      throw new OSError(
        `a HEIF file's ${show(property.type)} box exceeds the limit of ${MAX_PROPERTY_BYTES} bytes`,
      );
    return property ? [box(property.type, [property.bytes])] : [];
  });
}

/** The pixels of the streams, and of the canvases that they are put on. */
interface Cost {
  coded: number;
  canvases: number;
}

class Isolation {
  readonly copies = new Map<Item, NewItem>();
  readonly color: Cost = { coded: 0, canvases: 0 };
  readonly alpha: Cost = { coded: 0, canvases: 0 };
  readonly #copier: ItemCopier;

  constructor(copier: ItemCopier) {
    this.#copier = copier;
  }

  /** A picture that is used twice is copied once, but decoded twice. */
  visit(item: Item, cost: Cost, depth: number): NewItem {
    if (!PICTURE_TYPES.includes(item.type))
      throw new OSError(`cannot decode a HEIF picture that has a part of type ${show(item.type)}`);
    if (depth > MAX_DEPTH)
      throw new OSError(`the HEIF file exceeds the limit of ${MAX_DEPTH} levels of pictures within pictures`);
    chargeParts(1, "more of its tiles and layers", PIXELS_PER_PICTURE);
    const known = this.copies.get(item);
    const copy = known ?? this.#copier.copy(item, decodingProperties(item));
    this.copies.set(item, copy);

    if (item.type === "hvc1") cost.coded += codedArea(item, copy);
    else if (item.type in CANVAS_AT) cost.canvases += canvasArea(copy);
    const parts = item.type === "hvc1" ? [] : (item.links.get("dimg") ?? []);
    const sources = parts.map((part) => this.visit(part, cost, depth + 1));
    if (!known && sources.length > 0) copy.links.push(["dimg", sources]);

    const mask = alphaOf(item);
    const maskCopy = mask && this.visit(mask, this.alpha, depth + 1);
    if (!known) maskCopy?.links.push(["auxl", [copy]]);
    return copy;
  }
}

function codedArea(item: Item, { data }: NewItem): number {
  const { area, pictures, units, pictureParameters } = surveyStream(
    findBox(item.properties, "hvcC")?.bytes ?? data.subarray(0, 0),
    data,
  );
  const [width, height] = findBox(item.properties, "ispe") ? storedSize(item) : [0, 0];
  chargeParts(units, "slices and other units", PIXELS_PER_UNIT);
  chargeParts(Math.max(0, pictureParameters - 1), "more sets of parameters", PARAMETERS_SHARE * area);
  return Math.max(1, pictures) * Math.max(area, width * height);
}

/** A still file whose primary picture is `item`. All that libheif will decode for it has been charged. */
export function isolate(fp: BinaryReader, item: Item, shown: Size): Uint8Array {
  const isolation = new Isolation(new ItemCopier(fp, shown));
  const { color, alpha, copies } = isolation;
  isolation.visit(item, color, 0);
  chargePixels(
    Math.max(color.coded, alpha.coded, color.canvases, alpha.canvases),
    "what this HEIF picture is made of",
  );
  return stillFile(["heic", "mif1"], [...copies.values()]);
}
