// Small files that our own encoders cannot make. The streams are of plain rectangles, through x265 and libaom.

import { BytesIO, type Image } from "pillow-ts";
import { readHeader } from "../src/avif/frames.ts";
import { stillFile } from "../src/isobmff/copying.ts";
import { itemData } from "../src/isobmff/items.ts";
import { box, fullBox, join, uints } from "../src/isobmff/write-boxes.ts";
import { type NewItem, sizeProperty } from "../src/isobmff/write-items.ts";

const decode = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "base64"));

/** Four grey frames of 32×32 at 25 a second, most of them predicted. Frame `i` has a light square at (8i, 8). */
export const predictedSequence = decode(`
AAAALGZ0eXBhdmlzAAAAAGF2aWZhdmlzbXNmMWlzbzhtaWYxbWlhZk1BMUIAAAGNbWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAA
AAAAAAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAsaWxvYwAAAABEAAACAAEAAAABAAAHKAAAADIAAgAAAAEAAAbUAAAAGgAAAEJpaW5m
AAAAAAACAAAAGmluZmUCAAAAAAEAAGF2MDFDb2xvcgAAAAAaaW5mZQIAAAAAAgAAYXYwMUFscGhhAAAAABppcmVmAAAAAAAAAA5hdXhsAAIA
AQABAAAAw2lwcnAAAACdaXBjbwAAABRpc3BlAAAAAAAAACAAAAAgAAAAEHBpeGkAAAAAAwgICAAAAAxhdjFDgQAMAAAAABNjb2xybmNseAAB
AA0ABoAAAAAOcGl4aQAAAAABCAAAAAxhdjFDgQAcAAAAADhhdXhDAAAAAHVybjptcGVnOm1wZWdCOmNpY3A6c3lzdGVtczphdXhpbGlhcnk6
YWxwaGEAAAAAHmlwbWEAAAAAAAAAAgABBAECgwQAAgQBBYYHAAAFE21vb3YAAAB4bXZoZAEAAAAAAAAA50zcrAAAAADnTNysAAAAGQAAAAAA
AAAEAAEAAAEAAAAAAAAAAAAAAAABAAAAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA
AAIAAAItdHJhawAAAGh0a2hkAQAAAQAAAADnTNysAAAAAOdM3KwAAAABAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAAABAAAAAAAAAAAA
AAAAAAAAAQAAAAAAAAAAAAAAAAAAQAAAAAAgAAAAIAAAAAABvW1kaWEAAAAsbWRoZAEAAAAAAAAA50zcrAAAAADnTNysAAAAGQAAAAAAAAAE
VcQAAAAAAChoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAbGliYXZpZgAAAAFhbWluZgAAABR2bWhkAAAAAQAAAAAAAAAAAAAAJGRpbmYA
AAAcZHJlZgAAAAAAAAABAAAADHVybCAAAAABAAABIXN0YmwAAAAUc3RjbwAAAAAAAAABAAAHKAAAABxzdHNjAAAAAAAAAAEAAAABAAAABAAA
AAEAAAAkc3RzegAAAAAAAAAAAAAABAAAADIAAAAgAAAAIAAAADAAAAAYc3RzcwAAAAAAAAACAAAAAQAAAAQAAAAYc3R0cwAAAAAAAAABAAAA
BAAAAAEAAACVc3RzZAAAAAAAAAABAAAAhWF2MDEAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAIAAgAEgAAABIAAAAAAAAAAEKQU9NIENvZGlu
ZwAAAAAAAAAAAAAAAAAAAAAAAAAAAAAY//8AAAAMYXYxQ4EADAAAAAATY29scm5jbHgAAQANAAaAAAAAEGNjc3QAAAAAfAAAAAAAAmZ0cmFr
AAAAaHRraGQBAAABAAAAAOdM3KwAAAAA50zcrAAAAAIAAAAAAAAAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAABAAAA
AAAAAAAAAAAAAABAAAAAACAAAAAgAAAAAAAUdHJlZgAAAAxhdXhsAAAAAQAAAeJtZGlhAAAALG1kaGQBAAAAAAAAAOdM3KwAAAAA50zcrAAA
ABkAAAAAAAAABFXEAAAAAAAoaGRscgAAAAAAAAAAYXV4dgAAAAAAAAAAAAAAAGxpYmF2aWYAAAABhm1pbmYAAAAUdm1oZAAAAAEAAAAAAAAA
AAAAACRkaW5mAAAAHGRyZWYAAAAAAAAAAQAAAAx1cmwgAAAAAQAAAUZzdGJsAAAAFHN0Y28AAAAAAAAAAQAABtQAAAAcc3RzYwAAAAAAAAAB
AAAAAQAAAAQAAAABAAAAJHN0c3oAAAAAAAAAAAAAAAQAAAAaAAAAEAAAABAAAAAaAAAAGHN0c3MAAAAAAAAAAgAAAAEAAAAEAAAAGHN0dHMA
AAAAAAAAAQAAAAQAAAABAAAAunN0c2QAAAAAAAAAAQAAAKphdjAxAAAAAAAAAAEAAAAAAAAAAAAAAAAAAAAAACAAIABIAAAASAAAAAAAAAAB
CkFPTSBDb2RpbmcAAAAAAAAAAAAAAAAAAAAAAAAAAAAAGP//AAAADGF2MUOBABwAAAAAEGNjc3QAAAAAfAAAAAAAADhhdXhpAAAAAHVybjpt
cGVnOm1wZWdCOmNpY3A6c3lzdGVtczphdXhpbGlhcnk6YWxwaGEAAAAA/m1kYXQSAAoJAAAAAif+bXyVMgsQAIAAS2zQseAuJBIAMgwwA4CA
/fhGgAQAkBASADIMMAQBBX34RoAEAIxAEgAKCQAAAAIn/m18lTILEACAAEts0LHgLiQSAAoNAAAAAif+bXyICGg0IDIfEACUABBBBCAAQM8J
6X3fr1L9gHeBDpHYJAaGcafijhIAMhwwA4CA/fhGlAAoooogAAIA0J9ZngnXCZHnKmKAEgAyHDAEAQV9+EaUACiiiiAAAgDQbFcsqMX8eQ3E
ztQSAAoNAAAAAif+bXyICGg0IDIdEACUABBBBCAAQLyspJ4q0Wl3kCSzODSKqByS5OA=`);

/** 16×16 of (200, 100, 50) in 10 bits, with the colour codes 9, 16, 9. */
export const tenBitAvif = decode(`
AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUEAAADybWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAGxpYmF2
aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABGgAAACIAAAAoaWluZgAAAAAAAQAAABppbmZlAgAAAAABAABhdjAx
Q29sb3IAAAAAamlwcnAAAABLaXBjbwAAABRpc3BlAAAAAAAAABAAAAAQAAAAEHBpeGkAAAAAAwoKCgAAAAxhdjFDgSBAAAAAABNjb2xybmNs
eAAJABAACYAAAAAXaXBtYQAAAAAAAAABAAEEAQKDBAAAACptZGF0EgAKCDgM/9jCRAJkMhQQAAAAFLnGgYgMSGa1mE3a9aGZJA==`);

const HEVC_CONFIG = decode(`
AQNwAAAAAAAAAAAAHvAA/P34+AAADwMgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQCEAAQArQgEBA3AAAAMAkAAAAwAAAwAeoCCBBZbq
SSmubgQEDAgAAAMACAAAAwAIQCIAAQAHRAHBcrAiQA==`);
/** 64×64 of (200, 40, 40), with (40, 40, 200) in the top right quarter. */
const HEVC_STREAM = decode(`
AAAAKSgBrwngITl1X//8aT//+/oPIfsFGWf//TcfHf4EF//+q+o9aUT/8Vf8`);

export function hevcItem(...properties: Uint8Array[]): NewItem {
  const own = [box("hvcC", [HEVC_CONFIG]), sizeProperty([64, 64])];
  return { type: "hvc1", data: HEVC_STREAM.slice(), properties: [...own, ...properties], links: [] };
}

/** The colour of a picture as AV1, without colour codes. */
export function av1Item(im: Image, options: object = {}, ...extra: Uint8Array[]): NewItem {
  const file = new BytesIO(im.toBuffer("AVIF", { speed: 10, ...options }));
  const { color } = readHeader(file).pictureAt(0);
  const own = color.properties
    .filter(({ type }) => type !== "colr")
    .map(({ type, bytes }) => box(type, [bytes]));
  return { type: "av01", data: itemData(file, color), properties: [...own, ...extra], links: [] };
}

export function av1Alpha(mask: Image, picture: NewItem): NewItem {
  const kind = fullBox("auxC", ["urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0"]);
  return { ...av1Item(mask, {}, kind), links: [["auxl", [picture]]] };
}

/** The parts lie in the corner of a canvas, whatever size the item shows. */
export function overlayItem(parts: NewItem[], canvas: [number, number], shown = canvas): NewItem {
  const data = join([[0, 0], uints(2, 0, 0, 0, 65535, ...canvas), new Uint8Array(4 * parts.length)]);
  return { type: "iovl", data, properties: [sizeProperty(shown)], links: [["dimg", parts]] };
}

/** A grid with two columns, and then its tiles. */
export function gridItems(tiles: NewItem[], size: [number, number], ...properties: Uint8Array[]): NewItem[] {
  const data = join([[0, 0, tiles.length / 2 - 1, 1], uints(2, ...size)]);
  return [
    { type: "grid", data, properties: [sizeProperty(size), ...properties], links: [["dimg", tiles]] },
    ...tiles,
  ];
}

export function metadataItem(type: string, data: Uint8Array, picture: NewItem): NewItem {
  return { type, data, properties: [], links: [["cdsc", [picture]]] };
}

export function hevcAlpha(picture: NewItem): NewItem {
  return { ...hevcItem(fullBox("auxC", ["urn:mpeg:hevc:2015:auxid:1\0"])), links: [["auxl", [picture]]] };
}

/** The first item is the primary one. */
export function fileOf(brand: string, items: NewItem[]): Uint8Array {
  return stillFile([brand, "mif1"], items);
}

/** As a phone writes it: a grid that is cropped and turned, with a profile, EXIF, XMP and a thumbnail. */
export function phonePhoto(exif: Uint8Array): Uint8Array {
  const tiles = Array.from({ length: 4 }, () => hevcItem());
  const items = gridItems(tiles, [120, 100], box("colr", ["prof", "a profile"]), box("irot", [[3]]));
  return fileOf("heic", [
    ...items,
    { ...hevcItem(), links: [["thmb", [items[0]]]] },
    metadataItem("Exif", join([uints(4, 6), exif]), items[0]),
    metadataItem("application/rdf+xml", join(['<a tiff:Orientation="6"/>']), items[0]),
  ]);
}

/** 64×64 of grey, whose colour codes 9, 16, 9 are only in the stream. */
export const hdrHeic = decode(`
AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAUBtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAAA5waXRtAA
AAAAABAAAAImlsb2MAAAAAREAAAQABAAAAAAFkAAEAAAAAAAAAFgAAACNpaW5mAAAAAAABAAAAFWluZmUCAAAAAAEAAGh2YzEAAAAAwGlwcnAA
AACiaXBjbwAAAHZodmNDAQQIAAAAAAAAAAAAHvAA/P36+gAADwMgAAEAF0ABDAH//wQIAAADAJ24AAADAAAeugJAIQABACpCAQEECAAAAwCduA
AAAwAAHqAggQTZbqSSmubhIgEggAAAAwCAAAADAIQiAAEAB0QBwXKwIkAAAAAUaXNwZQAAAAAAAABAAAAAQAAAABBwaXhpAAAAAAMKCgoAAAAW
aXBtYQAAAAAAAAABAAEDgQKDAAAAHm1kYXQAAAASKAGvBrhj4psU/lyJkfERaD+A`);

/** 128×128 from red to blue, in two slices of small blocks. */
export const slicedHeic = decode(`
AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAUltZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAAA5waXRtAA
AAAAABAAAAKmlsb2MAAAAAREAAAQABAAAAAAFtAAIAAAAAAAAAUAAAAFAAAABQAAAAI2lpbmYAAAAAAAEAAAAVaW5mZQIAAAAAAQAAaHZjMQAA
AADBaXBycAAAAKNpcGNvAAAAd2h2Y0MBA3AAAAAAAAAAAAAe8AD8/fj4AAAPAyAAAQAYQAEMAf//A3AAAAMAkAAAAwAAAwAeugJAIQABACtCAQ
EDcAAAAwCQAAADAAADAB6gECAgWW6q6a5uBAQMCAAAAwAIAAADAAhAIgABAAZEAcFzwQkAAAAUaXNwZQAAAAAAAACAAAAAgAAAABBwaXhpAAAA
AAMICAgAAAAWaXBtYQAAAAAAAAABAAEDgQKDAAAAqG1kYXQAAABMKAGvBAQtHuj46vHe/G1Nfqs5gLJ75x3w8/NR/GixtlmQo2PzKPgtQ5X2/G
FQpbRGSdR4dY90hgkrOBMom6UK7Mc8iHwrX4/bWdzigAAAAEwoATA8EBC0fCD46vHfaery1+ajUNXsO04pQnB+oLSyHM4rAGbMNT7pqV4CPJcs
pV/F8z1b/kQ0SE5KNI5TF1Cbn3/wL4XDx0u6u+Y4`);
