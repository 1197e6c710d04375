// The library never sees the user's container. It gets a plain one around the items that were checked here, which also
// mends what it is strict about, such as a missing "pixi" box.

import { concatBytes, hasSignature, show, sizeOfFile } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Box, OSError, type Pixels, type Size } from "@pillow-ts/core/public";
import { findBox } from "../isobmff/boxes.ts";
import { type Item, itemData } from "../isobmff/items.ts";
import { paintRgba } from "../isobmff/paint.ts";
import { checkCodedSize, firstCoded, storedSize } from "../isobmff/picture.ts";
import { box } from "../isobmff/write-boxes.ts";
import { layOut, metaBox, type NewItem, sizeProperty } from "../isobmff/write-items.ts";
import type { Picture } from "./frames.ts";
import { decodeStill } from "./libavif.ts";
import { alphaProperty, depthProperty, STILL_BRANDS } from "./properties.ts";
import { sequenceHeaders } from "./sequence-header.ts";

const MAX_TILES = 16384;
/** More than any coded picture takes. Tiles may share their data, so the file's size alone is no bound. */
const MAX_BYTES_PER_PIXEL = 16;

function decodingProperties(item: Item, size: Size): Uint8Array[] {
  const { properties } = firstCoded(item);
  const av1C = findBox(properties, "av1C");
  if (!av1C) throw new OSError(`broken AVIF file: its item ${item.id} has no "av1C" box`);
  const codes = [...item.properties, ...properties].find(
    ({ type, bytes }) => type === "colr" && hasSignature(bytes, "nclx"),
  );
  const layers = ["av1C", "a1op", "lsel", "a1lx"].map((type) => findBox(item.properties, type));
  const kept = [...layers, codes].flatMap((property) =>
    property ? [box(property.type, [property.bytes])] : [],
  );
  return [sizeProperty(size), depthProperty(av1C.bytes), ...kept];
}

/** The size that the decoder will allocate, whatever the container says. */
function codedSize(stream: Uint8Array): Size {
  let [width, height] = [0, 0];
  for (const { size } of sequenceHeaders(stream))
    [width, height] = [Math.max(width, size[0]), Math.max(height, size[1])];
  return [width, height];
}

/** A coded item alone, or a grid and then its tiles. */
function copyItems(fp: BinaryReader, item: Item, size: Size, shown: Size): NewItem[] {
  const tiles = item.type === "grid" ? (item.links.get("dimg") ?? []) : [item];
  const foreign = tiles.find(({ type }) => type !== "av01");
  if (foreign) throw new OSError(`cannot decode an AVIF picture that is derived by ${show(foreign.type)}`);
  if (tiles.length > MAX_TILES) throw new OSError(`the AVIF file exceeds the limit of ${MAX_TILES} tiles`);

  let budget = sizeOfFile(fp) + MAX_BYTES_PER_PIXEL * shown[0] * shown[1];
  function copy(source: Item, sourceSize: Size): NewItem {
    const data = itemData(fp, source);
    if ((budget -= data.length) < 0)
      throw new OSError("broken AVIF file: its tiles hold more data than it does");
    return { type: source.type, data, properties: decodingProperties(source, sourceSize), links: [] };
  }
  const streams = tiles.map((tile) =>
    copy(tile, tile === item || !findBox(tile.properties, "ispe") ? size : storedSize(tile)),
  );
  checkCodedSize(
    streams.map(({ data }) => codedSize(data)),
    shown,
  );
  return item.type === "grid" ? [{ ...copy(item, size), links: [["dimg", streams]] }, ...streams] : streams;
}

/** A still file with just what decoding needs. */
export function isolate(fp: BinaryReader, { color, alpha }: Picture, shown: Size): Uint8Array {
  const size = storedSize(color);
  checkCodedSize([size], shown);
  const items = copyItems(fp, color, size, shown);
  const alphaItems = alpha ? copyItems(fp, alpha, size, shown) : [];
  if (alpha) {
    alphaItems[0].properties.push(alphaProperty("auxC"));
    alphaItems[0].links.push(["auxl", [items[0]]]);
    if (color.links.has("prem")) items[0].links.push(["prem", [alphaItems[0]]]);
  }
  const all = [...items, ...alphaItems];
  const data = all.map((item) => item.data);
  return concatBytes(layOut(STILL_BRANDS, data, (locate) => [metaBox(all, locate)]));
}

export function paintPicture(fp: BinaryReader, picture: Picture, [left, top]: Box, pixels: Pixels): void {
  const size = storedSize(picture.color);
  const stride = 4 * size[0];
  decodeStill(isolate(fp, picture, pixels.size), size, (rgba) =>
    paintRgba(pixels, rgba.subarray(top * stride + 4 * left), stride),
  );
}
