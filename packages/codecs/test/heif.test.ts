import { createRequire } from "node:module";
import { DecompressionBombError, HeifImagePlugin, Image, ImageOps, OSError } from "pillow-ts";
import { expect, test } from "vitest";
import { box, uints } from "../src/isobmff/write-boxes.ts";
import { fileOf, gridItems, hdrHeic, hevcAlpha, hevcItem, phonePhoto } from "./phone-samples.ts";
import { contentsOf, expectColor, withPixelLimit } from "./phone-support.ts";

const [RED, BLUE] = [
  [200, 40, 40],
  [40, 40, 200],
];
const photo = phonePhoto(new Image.Exif().set(274, 6).set(271, "Maker").tobytes());

test("a phone's grid comes upright, and no tag asks for another turn", () => {
  const im = Image.open(photo);
  expect([im.format, im.get_format_mimetype(), im.mode, im.size, im.n_frames]).toEqual([
    "HEIF",
    "image/heic",
    "RGB",
    [100, 120],
    1,
  ]);
  expect([im.info.original_orientation, im.getexif().get(274), im.getexif().get(271)]).toEqual([
    6,
    1,
    "Maker",
  ]);
  expect([im.info.xmp, im.info.icc_profile].map((bytes) => Buffer.from(bytes!).toString())).toEqual([
    '<a tiff:Orientation="1"/>',
    "a profile",
  ]);
  expectColor(im, [90, 10], RED);
  expectColor(im, [90, 48], BLUE);
  expectColor(im, [20, 110], BLUE);
  expect(ImageOps.exif_transpose(im)!.size).toEqual([100, 120]);
});

test("further pictures are frames, each with its own size, mode and info", () => {
  const cropped = hevcItem(box("clap", [uints(4, 31, 1, 20, 1, 2 ** 32 - 33, 2, 0, 1)]));
  const clear = hevcItem(box("colr", ["nclx", uints(2, 12, 13, 6), [0x80]]));
  const im = Image.open(fileOf("mif1", [cropped, clear, hevcAlpha(clear)]));
  expect([im.n_frames, im.size, im.info.primary, im.info.cicp]).toEqual([2, [31, 20], true, undefined]);
  expectColor(im, [5, 5], RED);
  im.seek(1);
  expect([im.mode, im.size, im.info.primary, im.info.cicp]).toEqual([
    "RGBA",
    [64, 64],
    false,
    [12, 13, 6, 1],
  ]);
  // Alpha is the luma of the same stream.
  expectColor(im, [50, 10], [...BLUE, 58]);
});

test("the pixel limit counts the tiles", () => {
  const file = fileOf("heic", gridItems([hevcItem(), hevcItem()], [8, 8]));
  withPixelLimit(1000, () => expect(() => Image.open(file).load()).toThrow(DecompressionBombError));
});

test("damage is an OSError, and the next file is read", () => {
  const file = fileOf("heic", [hevcItem()]);
  expect(() => Image.open(file.slice().fill(0xff, contentsOf(file, "mdat"))).load()).toThrow(OSError);
  expect(() => Image.open(file.subarray(0, -20)).load()).toThrow(OSError);
  expectColor(Image.open(file), [5, 5], RED);
});

test("a library that was handed over is started again after it aborts", () => {
  const start = createRequire(import.meta.url)("libheif-js/libheif-wasm/libheif-bundle.js");
  let starts = 0;
  function abort(): never {
    throw new WebAssembly.RuntimeError("unreachable");
  }
  HeifImagePlugin.useLibheif((settings) =>
    Object.assign(start(settings), starts++ ? {} : { _heif_decode_image: abort }),
  );
  expect(() => Image.open(photo).load()).toThrow(OSError);
  expectColor(Image.open(photo), [90, 10], RED);
  expect(starts).toBe(2);
  expect(() => HeifImagePlugin.useLibheif({} as never)).toThrow(TypeError);
});

test("a library that cannot start is an error, and leaves no rejected promise", async () => {
  const start = createRequire(import.meta.url)("libheif-js/libheif-wasm/libheif-bundle.js");
  // A module that asks for an import which the loader does not have.
  const unlinkable = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 2, 8, 1, 1, 0x7a, 1, 0x7a, 2, 0, 1];
  HeifImagePlugin.useLibheif(start, new WebAssembly.Module(Uint8Array.from(unlinkable)));
  try {
    expect(() => Image.open(photo).load()).toThrow(/cannot start libheif/);
    // Vitest fails the run on a rejection that is unhandled by now.
    await new Promise((resolve) => setTimeout(resolve));
  } finally {
    HeifImagePlugin.useLibheif(start);
  }
});

test.each(["mif2", "miaf"])("the brand %s is read", (brand) => {
  expectColor(Image.open(fileOf(brand, [hevcItem()])), [5, 5], RED);
});

test("the stream's colour codes count where the container names no colour space", () => {
  const codes = (...cicp: number[]) => box("colr", ["nclx", uints(2, ...cicp), [0x80]]);
  const cicpOf = (...properties: Uint8Array[]) =>
    Image.open(fileOf("heic", [hevcItem(...properties)])).info.cicp;
  expect(Image.open(hdrHeic).info.cicp).toEqual([9, 16, 9, 1]);
  expect([cicpOf(), cicpOf(codes(12, 13, 6))]).toEqual([undefined, [12, 13, 6, 1]]);
});

test("a grid may have its alpha in its tiles", () => {
  const tiles = [hevcItem(), hevcItem()];
  const im = Image.open(fileOf("heic", [...gridItems(tiles, [128, 64]), ...tiles.map(hevcAlpha)]));
  expectColor(im, [50, 10], [...BLUE, 58]);
  expectColor(im, [114, 10], [...BLUE, 58]);
});
