// What our own decoders charge for, beyond the size that they show.
import { crc32, deflateSync } from "node:zlib";
import { DecompressionBombError, Image, ImageFile, transcode } from "pillow-ts";
import sharp from "sharp";
import { expect, test } from "vitest";
import { withSetting } from "../../core/test/scratch.ts";
import {
  icnsFile,
  iconBitmap,
  iconFile,
  join,
  le,
  NO_MERGED_PICTURE,
  psdFile,
  type PsdLayer,
  zeros,
} from "./asset-samples.ts";
import { assembleTiff } from "./tiff-builder.ts";

const maxPixels = 100_000;
const GREY = { 256: 4, 257: 2, 258: 8, 259: 8, 262: 1 };

const tiff = (tags: object, block: Uint8Array = zeros(8)) => assembleTiff({ ...GREY, ...tags }, [block]);

/** Strips of one row, which all are the same block. */
function sharing(count: number, compression: number, block: Uint8Array): Uint8Array {
  const each = (value: number) => Array<number>(count).fill(value);
  return tiff({ 257: count, 259: compression, 278: 1, 273: each(0), 279: each(block.length) }, block);
}

function jpegClaiming(byte: number): Uint8Array {
  const stream = Buffer.from(Image.new("L", [4, 2]).toBuffer("JPEG"));
  const size = stream.indexOf("\xff\xc0", "latin1") + 5;
  return stream.fill(byte, size, size + 4);
}

/** Pages of one pixel, which all have a tag that takes in the same bytes. */
function pagesSharing(
  count: number,
  bytes: number,
  tag = [60000, 7, bytes],
  start: number[] = [],
): Uint8Array {
  const tags = [
    [256, 4, 1, 1],
    [257, 4, 1, 1],
    [273, 4, 1, 8],
    [...tag, 8],
  ];
  const entries = tags.flatMap(([tag, type, ...rest]) => [...le(2, tag, type), ...le(4, ...rest)]);
  const offset = (page: number) => le(4, page < count ? 8 + bytes + page * (6 + entries.length) : 0);
  const pages = Array.from({ length: count }, (_, page) => [
    ...le(2, tags.length),
    ...entries,
    ...offset(page + 1),
  ]);
  return join("II*\0", offset(0), start, zeros(bytes - start.length), ...pages);
}

function pngInflating(key: string, bytes: number): Uint8Array {
  const chunk = join(`zTXt${key}\0\0`, deflateSync(zeros(bytes)));
  const word = (value: number) => [...le(4, value)].reverse();
  const file = Image.new("L", [1, 1]).toBuffer("PNG");
  return join(file.subarray(0, 33), word(chunk.length - 4), chunk, word(crc32(chunk)), file.subarray(33));
}

const layer = (box: number[]): PsdLayer => ({ name: "a", box, blendMode: "norm", channels: [[0, []]] });
const composed = (layers: PsdLayer[]) =>
  psdFile({ size: [1, 1], colorMode: 1, channels: [[0]], layers, resources: NO_MERGED_PICTURE });
const largePng = () => Image.new("1", [400, 400]).toBuffer("PNG");

test.each<[string, () => Uint8Array, RegExp]>([
  ["TIFF: wide tiles", () => tiff({ 322: 2 ** 24, 323: 16 }), /beyond the page/],
  ["TIFF: tall tiles with checksums", () => tiff({ 259: 34925, 322: 16, 323: 2 ** 22 }), /beyond the page/],
  ["TIFF: bands", () => tiff({ 256: 300, 257: 300, 258: 64, 277: 32, 339: 3 }), /32 bands/],
  ["TIFF: tiles of one pixel", () => tiff({ 256: 300, 257: 300, 322: 1, 323: 1 }), /90000 strips or tiles/],
  ["TIFF: strips that share their bytes", () => sharing(999, 32773, zeros(1e5)), /more bytes of strips/],
  ["TIFF: pages that share their tags", () => pagesSharing(400, 1e5), /bytes of tags/],
  ["TIFF: pages that share their numbers", () => pagesSharing(30, 1e5, [60000, 6, 1e5]), /values of tags/],
  [
    "TIFF: pages that share their EXIF",
    () => pagesSharing(40, 48_006, [34665, 4, 1], [...le(2, 4000)]),
    /bytes of tags/,
  ],
  ["PNG: text that inflates", () => pngInflating("Comment", 1e7), /zTXt chunk inflates/],
  ["PNG: EXIF that inflates", () => pngInflating("Raw profile type exif", 1e6), /zTXt chunk inflates/],
  ["TIFF: a large JPEG stream", () => tiff({ 259: 7 }, jpegClaiming(0x20)), /does not show/],
  ["TIFF: many JPEG streams", () => sharing(3000, 7, jpegClaiming(1)), /3000 strips/],
  ["PSD: a layer beyond the canvas", () => composed([layer([-1e6, 0, 1, 1])]), /composing/],
  [
    "PSD: layers on top of each other",
    () => composed(Array<PsdLayer>(4).fill(layer([0, 0, 9e4, 1]))),
    /composing/,
  ],
  ["PSD: many layers", () => composed(Array<PsdLayer>(1500).fill(layer([0, 0, 1, 1]))), /1500 layers/],
  [
    "ICO: a bitmap larger than its entry says",
    () => iconFile(1, [1, 1], iconBitmap(1, [400, 400], zeros(8))),
    /400x400/,
  ],
  ["CUR: a large PNG", () => iconFile(2, [1, 1], largePng()), /400x400/],
  ["ICNS: a large PNG", () => icnsFile({ ic11: largePng() }), /400x400/],
])("refuses %s, even if damage is tolerated", (_, build, cause) => {
  withSetting(ImageFile, "LOAD_TRUNCATED_IMAGES", true);
  const file = build();
  const job = () => transcode(file, { format: "tiff", maxPixels });
  expect(job).toThrow(DecompressionBombError);
  expect(job).toThrow(new RegExp(`${cause.source}.*the limit of \\d+.*maxPixels`));
});

test("refuses an MPO whose frames share a long header", () => {
  const [im, count] = [Image.new("L", [1, 1]), 40];
  const append_images = Array.from({ length: count - 1 }, () => im.copy());
  const file = Buffer.from(im.toBuffer("MPO", { save_all: true, append_images }));
  const index = file.indexOf("MPF\0") + 4;
  const entries = file.indexOf(Uint8Array.of(0, 0, 3, 0), index + 50);
  for (let i = 1; i < count; i++) file.writeUint32LE(file.length - index, entries + 16 * i + 8);
  const shared = join(file, im.toBuffer("JPEG", { comment: zeros(60_000) }));
  expect(() => transcode(shared, { format: "mpo", maxPixels })).toThrow(/bytes of headers.*maxPixels/);
});

test("the first page of a TIFF is not charged for the others", () => {
  expect(transcode(pagesSharing(400, 1e5), { format: "png", maxPixels }).size).toEqual([1, 1]);
});

test("the global limit bounds them without a job", () => {
  for (const file of [
    tiff({ 322: 2 ** 30, 323: 16 }),
    tiff({ 256: 1, 257: 8e7 }),
    composed([layer([0, 0, 2e9, 1])]),
  ])
    expect(() => Image.open(file).load()).toThrow(/MAX_IMAGE_PIXELS/);
});

test("honest files pass a limit of just their size", async () => {
  const im = Image.new("RGB", [300, 300], "teal");
  const tiled = (compression: string) =>
    sharp(im.toBuffer("TIFF")).tiff({ compression, tile: true }).toBuffer();
  const plane = [...zeros(200 * 200)];
  const files = [
    ...(await Promise.all(["jpeg", "lzw"].map(tiled))),
    im.toBuffer("TIFF", { compression: "jpeg", strip_size: 1 }),
    tiff({ 322: 1024, 323: 1024 }, deflateSync(zeros(1 << 20))),
    im.toBuffer("ICO", { bitmap_format: "bmp" }),
    psdFile({
      size: [200, 200],
      colorMode: 1,
      channels: [plane, plane],
      layers: [layer([0, 0, 1, 1])],
      isClear: true,
    }),
  ];
  for (const file of files) {
    const { size, width, height } = Image.open(file);
    expect(transcode(file, { format: "bmp", maxPixels: width * height }).size).toEqual(size);
  }
});
