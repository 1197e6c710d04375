// One frame as a still file for the library. That also mends what it is strict about, such as a missing "pixi" box.

import { chargeParts, chargePixels, show } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Box, OSError, type Pixels, type Size } from "@pillow-ts/core/public";
import { findBox } from "../isobmff/boxes.ts";
import { isColorCodes, ItemCopier, stillFile } from "../isobmff/copying.ts";
import type { Item } from "../isobmff/items.ts";
import { paintRgba } from "../isobmff/paint.ts";
import { firstCoded, storedSize } from "../isobmff/picture.ts";
import { box } from "../isobmff/write-boxes.ts";
import { type NewItem, sizeProperty } from "../isobmff/write-items.ts";
import type { Picture } from "./frames.ts";
import { decodeStill } from "./libavif.ts";
import { convertibleCodes } from "./matrix.ts";
import { alphaProperty, depthProperty, STILL_BRANDS } from "./properties.ts";
import { type SequenceHeader, surveyStream } from "./sequence-header.ts";

const MAX_TILES = 16384;
/** The properties that are passed on take a few dozen. */
const MAX_PROPERTY_BYTES = 1024;
/** Setting the decoder up for a picture, and for each frame that it is predicted from. */
const PIXELS_PER_PICTURE = 8192;
const PIXELS_PER_REFERENCE = 1024;
/** The decoder surrounds each frame with a border of about this width, on both sides together. */
const BORDER = 128;
/** A frame that is only predicted from is neither converted nor kept, and so costs this share of one that is shown. */
const REFERENCE_SHARE = 1 / 8;
/** Hidden frames and layers included, a sample of a sequence has no more. */
const FRAMES_PER_SAMPLE = 8;

function decodingProperties(item: Item, size: Size): Uint8Array[] {
  const av1C = findBox(firstCoded(item).properties, "av1C");
  if (!av1C) throw new OSError(`broken AVIF file: its item ${item.id} has no "av1C" box`);
  const layers = ["av1C", "a1op", "lsel", "a1lx"].flatMap((type) => findBox(item.properties, type) ?? []);
  const kept = layers.map(({ type, bytes }) => box(type, [bytes.subarray(0, MAX_PROPERTY_BYTES)]));
  return [sizeProperty(size), depthProperty(av1C.bytes), ...kept];
}

/** The colour or the alpha of a picture. */
interface Plane {
  /** A coded item alone, or a grid and then its tiles. */
  items: NewItem[];
  headers: SequenceHeader[];
  /** What the decoder will allocate, whatever the container says. */
  pixels: number;
}

function copyPlane(copier: ItemCopier, item: Item, size: Size, samples: number): Plane {
  const tiles = item.type === "grid" ? (item.links.get("dimg") ?? []) : [item];
  const foreign = tiles.find(({ type }) => type !== "av01");
  if (foreign) throw new OSError(`cannot decode an AVIF picture that is derived by ${show(foreign.type)}`);
  if (tiles.length > MAX_TILES) throw new OSError(`the AVIF file exceeds the limit of ${MAX_TILES} tiles`);

  const plane: Plane = { items: [], headers: [], pixels: 0 };
  for (const tile of tiles) {
    const tileSize = tile === item || !findBox(tile.properties, "ispe") ? size : storedSize(tile);
    const copy = copier.copy(tile, decodingProperties(tile, tileSize));
    const { headers, frames, width, height } = surveyStream(copy.data);
    const references = samples > 0 ? Math.min(Math.max(0, frames - 1), FRAMES_PER_SAMPLE * samples) : 0;
    const border = BORDER * (width + height);
    chargeParts(
      Math.max(1, frames - references),
      "more of its coded pictures",
      PIXELS_PER_PICTURE + REFERENCE_SHARE * border,
    );
    chargeParts(
      references,
      "frames to predict from",
      PIXELS_PER_REFERENCE + REFERENCE_SHARE * (width * height + border),
    );
    plane.pixels += (frames - references) * width * height;
    plane.items.push(copy);
    plane.headers.push(...headers);
  }
  if (item.type !== "grid") return plane;
  const grid = copier.copy(item, decodingProperties(item, size));
  grid.links.push(["dimg", plane.items]);
  return { ...plane, items: [grid, ...plane.items] };
}

/** A still file with just what decoding needs, all of which has been charged. */
function isolate(fp: BinaryReader, { color, alpha, samples = 0 }: Picture, shown: Size): Uint8Array {
  const size = storedSize(color);
  const copier = new ItemCopier(fp, shown);
  const { items, headers, pixels } = copyPlane(copier, color, size, samples);
  const mask = alpha && copyPlane(copier, alpha, size, samples);
  chargePixels(Math.max(size[0] * size[1], pixels, mask?.pixels ?? 0), "what this AVIF picture is made of");

  const coded = firstCoded(color);
  const stated = [...color.properties, ...coded.properties].find(isColorCodes);
  items[0].properties.push(convertibleCodes(stated, headers));
  if (mask) {
    mask.items[0].properties.push(alphaProperty("auxC"));
    mask.items[0].links.push(["auxl", [items[0]]]);
    if (color.links.has("prem") || coded.links.has("prem")) items[0].links.push(["prem", [mask.items[0]]]);
  }
  return stillFile(STILL_BRANDS, [...items, ...(mask?.items ?? [])]);
}

export function paintPicture(fp: BinaryReader, picture: Picture, [left, top]: Box, pixels: Pixels): void {
  const size = storedSize(picture.color);
  const stride = 4 * size[0];
  decodeStill(isolate(fp, picture, pixels.size), size, (rgba) =>
    paintRgba(pixels, rgba.subarray(top * stride + 4 * left), stride),
  );
}
