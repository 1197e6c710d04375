import { createRequire } from "node:module";
import { DecompressionBombError, HeifImagePlugin, Image, ImageOps, OSError } from "pillow-ts";
import { expect, test } from "vitest";
import { box, uints } from "../src/isobmff/write-boxes.ts";
import { fileOf, gridItems, hevcAlpha, hevcItem, phonePhoto } from "./phone-samples.ts";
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
