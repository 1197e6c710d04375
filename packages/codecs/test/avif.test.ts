import {
  AvifImagePlugin,
  BytesIO,
  DecompressionBombError,
  EOFError,
  Image,
  ImageFile,
  ImageOps,
  OSError,
  transcode,
  UnidentifiedImageError,
  ValueError,
} from "pillow-ts";
import sharp from "sharp";
import { expect, test } from "vitest";
import { readHeader } from "../src/avif/frames.ts";
import { itemData } from "../src/isobmff/items.ts";
import { box, uints } from "../src/isobmff/write-boxes.ts";
import { type NewItem, sizeProperty } from "../src/isobmff/write-items.ts";
import { av1Alpha, av1Item, fileOf, gridItems, predictedSequence, tenBitAvif } from "./phone-samples.ts";
import { contentsOf, expectColor, meanError, ramps, withPixelLimit } from "./phone-support.ts";

const encode = (im: Image, options = {}): Uint8Array => im.toBuffer("AVIF", { speed: 10, ...options });
const LOSSLESS = { quality: 100, subsampling: "4:4:4" };

/** The image as a bare item, with no "pixi" box. */
function itemOf(im: Image, statedSize = im.size): NewItem {
  const fp = new BytesIO(encode(im, LOSSLESS));
  const { color } = readHeader(fp).pictureAt(0);
  const config = color.properties.find(({ type }) => type === "av1C")!;
  const properties = [sizeProperty(statedSize), box("av1C", [config.bytes])];
  return { type: "av01", data: itemData(fp, color), properties, links: [] };
}

async function readBySharp(file: Uint8Array, mode: "RGB" | "RGBA"): Promise<Image> {
  const { data, info } = await sharp(file).raw().toBuffer({ resolveWithObject: true });
  return Image.frombytes(mode, [info.width, info.height], data);
}

test.each(["L", "RGB", "RGBA"] as const)("%s keeps its mode and nearly its pixels", (mode) => {
  const im = Image.open(encode(ramps(mode)));
  expect(meanError(im, ramps(mode))).toBeLessThan(3);
  expect(im.info.cicp).toEqual([1, 13, 6, 1]);
});

test("is lossless at quality 100 without subsampling, for another reader too", async () => {
  const file = encode(ramps("RGBA"), LOSSLESS);
  expect(meanError(Image.open(file), ramps("RGBA"))).toBe(0);
  expect(meanError(await readBySharp(file, "RGBA"), ramps("RGBA"))).toBe(0);
});

test("limited range is stated in the container and the stream, and gives the same colours", async () => {
  const file = encode(ramps("RGB"), { ...LOSSLESS, range: "limited" });
  expect(Image.open(file).info.cicp).toEqual([1, 13, 6, 0]);
  expect(meanError(await readBySharp(file, "RGB"), ramps("RGB"))).toBeLessThan(1);
  file.set(Buffer.from("free"), contentsOf(file, "colr") - 4);
  expect(meanError(Image.open(file), ramps("RGB"))).toBeLessThan(1);
});

test("premultiplied colours are divided again", () => {
  const im = Image.new("RGBA", [4, 4], [200, 100, 50, 128]);
  expectColor(Image.open(encode(im, { alpha_premultiplied: true })), [1, 1], [200, 100, 50, 128]);
});

test.each([2, 3, 4, 5, 6, 7, 8])("orientation %i is what another reader shows", async (orientation) => {
  const exif = new Image.Exif().set(274, orientation).set(271, "Maker");
  const file = encode(ramps("RGB", [12, 8]), { ...LOSSLESS, exif });
  const im = Image.open(file);
  expect([im.size, im.getexif().get(274), im.getexif().get(271)]).toEqual([[12, 8], orientation, "Maker"]);
  expect(meanError(await readBySharp(file, "RGB"), ImageOps.exif_transpose(im)!)).toBe(0);
});

test("keeps a profile and XMP, and gives colour codes only without a profile", () => {
  const icc_profile = Uint8Array.of(1, 2, 3);
  const { info } = Image.open(encode(ramps("RGB"), { icc_profile, xmp: "<é/>" }));
  expect([info.icc_profile, info.xmp, info.cicp]).toEqual([
    icc_profile,
    new TextEncoder().encode("<é/>"),
    undefined,
  ]);
});

test("reads 10 bits as 8, and saves the colour space that it read", () => {
  const im = Image.open(tenBitAvif);
  expectColor(im, [3, 3], [200, 100, 50]);
  expect(im.info.cicp).toEqual([9, 16, 9, 1]);
  expect(Image.open(encode(im)).info.cicp).toEqual([9, 16, 6, 1]);
});

test("joins a grid, and crops to the clean aperture", () => {
  const whole = ramps("RGB", [128, 64]);
  const tiles = [0, 64].map((x) => itemOf(whole.crop([x, 0, x + 64, 64])));
  const clap = box("clap", [uints(4, 100, 1, 40, 1, 2 ** 32 - 4, 1, 2, 1)]);
  const im = Image.open(fileOf("avif", gridItems(tiles, [120, 64], clap)));
  expect(meanError(im, whole.crop([6, 14, 106, 54]))).toBe(0);
});

test("reaches predicted frames in any order", () => {
  const im = Image.open(predictedSequence);
  for (const frame of [2, 0, 3, 1]) {
    im.seek(frame);
    const light = im.convert("L").point((level) => (level > 128 ? 255 : 0));
    expect([light.getbbox(), im.info.timestamp, im.info.duration]).toEqual([
      [8 * frame, 8, 8 * frame + 8, 16],
      40 * frame,
      40,
    ]);
  }
  expect(() => im.seek(4)).toThrow(EOFError);
});

test("writes a sequence whose frames differ in mode", () => {
  const frames = [ramps("L"), ramps("RGBA"), ramps("RGB").rotate(180)];
  const options = {
    ...LOSSLESS,
    append_images: frames.slice(1).values(),
    duration: [10, 20, 30],
    xmp: "<a/>",
  };
  const im = Image.open(encode(frames[0], options));
  expect([im.n_frames, im.info.xmp?.length]).toEqual([3, 4]);
  frames.forEach((frame, i) => {
    im.seek(i);
    expect([meanError(im, frame.convert("RGBA")), im.info.duration]).toEqual([0, 10 * (i + 1)]);
  });
});

test.each([
  { quality: 101 },
  { subsampling: "4:1:1" },
  { range: "tv" },
  { codec: "svt" },
  { advanced: { tune: "psnr" } },
  { advanced: { "aq-mode": "1" } },
  { append_images: [Image.new("RGB", [3, 3])] },
])("refuses the options %#", (options) => {
  expect(() => encode(ramps("RGB"), options)).toThrow(ValueError);
});

test("advanced options reach the encoder", () => {
  const im = ramps("RGB");
  expect(encode(im, { advanced: [["enable-chroma-deltaq", "1"]] })).not.toEqual(encode(im));
});

test("opens from the header alone, and works again after damage", () => {
  const file = encode(ramps("RGB"));
  const start = contentsOf(file, "mdat");
  const parser = new ImageFile.Parser();
  parser.feed(file.subarray(0, start));
  expect(parser.image?.size).toEqual([48, 40]);
  expect(() => Image.open(file.subarray(0, -5)).load()).toThrow(/truncated/);
  expect(() => Image.open(file.slice().fill(0xff, start + 16)).load()).toThrow(OSError);
  expect(meanError(Image.open(file), ramps("RGB"))).toBeLessThan(3);
});

test("the pixel limit counts what the stream says, not only the container", () => {
  const file = fileOf("avif", [itemOf(ramps("RGB"), [4, 4])]);
  withPixelLimit(100, () => expect(() => Image.open(file).load()).toThrow(DecompressionBombError));
  expect(() => Image.open(file).load()).toThrow(OSError);
});

test("SUPPORTED switches the reader off and on", () => {
  const file = encode(Image.new("RGB", [4, 4]));
  AvifImagePlugin.SUPPORTED = false;
  try {
    expect(() => Image.open(file)).toThrow(UnidentifiedImageError);
    expect(() => new AvifImagePlugin.AvifImageFile(file)).toThrow(SyntaxError);
  } finally {
    AvifImagePlugin.SUPPORTED = true;
  }
  expect(Image.open(file).size).toEqual([4, 4]);
});

test("a grid may have its alpha in its tiles", () => {
  const tiles = ["red", "blue"].map((color) => av1Item(Image.new("RGB", [64, 64], color)));
  const masks = [0, 200].map((level, i) => av1Alpha(Image.new("L", [64, 64], level), tiles[i]));
  const im = Image.open(fileOf("mif2", [...gridItems(tiles, [100, 64]), ...masks]));
  expectColor(im, [10, 10], [255, 0, 0, 0]);
  expectColor(im, [90, 10], [0, 0, 255, 200]);
});

test.each([0, 1, 3])("%i plays are written, read, and counted as GIF does", (loop) => {
  const [first, second] = ["red", "blue"].map((color) => Image.new("RGB", [8, 8], color));
  for (const duration of [0, 40]) {
    const file = first.toBuffer("AVIF", { append_images: [second], duration, loop, speed: 10 });
    expect(Image.open(file).info.loop).toBe(loop);
    const gif = transcode(file, { format: "gif" }).data;
    expect(Image.open(gif).info.loop).toBe({ 0: 0, 3: 2 }[loop]);
    expect(Image.open(transcode(gif, { format: "avif", speed: 10 }).data).info.loop).toBe(loop);
  }
});
