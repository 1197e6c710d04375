import { deflateRawSync } from "node:zlib";
import {
  BytesIO,
  EOFError,
  GifImagePlugin,
  Image,
  ImageFile,
  MpoImagePlugin,
  PngImagePlugin,
  ValueError,
} from "pillow-ts";
import { concatBytes, decodeLatin1, encodeLatin1 } from "pillow-ts/plugin";
import { expect, test } from "vitest";
import { picture } from "./png/support.ts";

const { _MAGIC, getchunks, o32, PngInfo, PngStream, putchunk } = PngImagePlugin;

test("putchunk puts together what getchunks took apart, and PngStream walks it", () => {
  const im = picture("P", 5, 4);
  const file = new BytesIO();
  file.write(_MAGIC);
  for (const [cid, data] of getchunks(im, { dpi: [254, 254] })) putchunk(file, cid, data);
  expect(file.getvalue()).toEqual(im.toBuffer("PNG", { dpi: [254, 254] }));

  file.seek(8);
  const stream = new PngStream(file);
  expect(() => {
    for (;;) {
      const place = stream.read();
      stream.crc(place[0], stream.call(...place));
    }
  }).toThrow(EOFError);
  expect([stream.im_size, stream.im_mode, stream.im_info.dpi]).toEqual([[5, 4], "P", [254, 254]]);
  file.seek(8);
  expect(stream.verify().map(decodeLatin1)).toEqual(["IHDR", "PLTE", "pHYs", "IDAT"]);
});

test.each([
  [6, [0, 32, 128, 128], [255, 63, 0, 128]],
  [2, [1, 2, 3], [3, 2, 1]],
])("Apple's PNG of colour type %i is read", (colorType, stored, color) => {
  const file = new BytesIO();
  file.write(_MAGIC);
  putchunk(file, "CgBI", o32(0x50002002));
  putchunk(file, "IHDR", o32(1), o32(1), Uint8Array.of(8, colorType, 0, 0, 0));
  putchunk(file, "IDAT", deflateRawSync(Uint8Array.of(0, ...stored)));
  expect(Image.open(file).getpixel([0, 0])).toEqual(color);
});

test.each([
  ["", "text"],
  ["k".repeat(80), "text"],
  [" lead", "text"],
  ["two  spaces", "text"],
  ["line\nfeed", "text"],
  ["zero\0byte", "text"],
  ["key", "zero\0byte"],
  ["key", "日本\0"],
])("the PNG text %j: %j is refused", (key, value) => {
  const pnginfo = new PngInfo();
  pnginfo.add_text(key, value);
  expect(() => picture("L", 1, 1).toBuffer("PNG", { pnginfo })).toThrow(ValueError);
});

test.each(["bKGD", "hIST", "sBIT", "gAMA", "Priv", "priv"])(
  "a PNG's %s chunk of 3 bytes is refused",
  (cid) => {
    const pnginfo = new PngInfo();
    pnginfo.add(cid, new Uint8Array(3));
    expect(() => picture("L", 1, 1).toBuffer("PNG", { pnginfo })).toThrow(ValueError);
  },
);

test("getheader and getdata make a GIF", () => {
  const frames = [1, 2].map((seed) => picture("P", 6, 5, seed));
  const expected = frames.map((frame) => frame.convert("RGB").tobytes());
  const [header, used] = GifImagePlugin.getheader(frames[0], { info: { loop: 2, optimize: true } });
  expect(used).toHaveLength(frames[0].getcolors()!.length);
  const first = GifImagePlugin.getdata(frames[0], { duration: 50 });
  const second = GifImagePlugin.getdata(frames[1], [0, 0], { include_color_table: true });
  const im = Image.open(concatBytes([...header, ...first, ...second, encodeLatin1(";")]));
  expect([im.info.loop, im.info.duration, im.convert("RGB").tobytes()]).toEqual([2, 50, expected[0]]);
  im.seek(1);
  expect(im.tobytes()).toEqual(expected[1]);
});

test("adopt makes an MPO of a JPEG that has an index", () => {
  const im = picture("RGB", 8, 8);
  const open = (file: Uint8Array) => Image.open(file) as InstanceType<typeof MpoImagePlugin.MpoImageFile>;
  expect(MpoImagePlugin.MpoImageFile.adopt(open(im.toBuffer("MPO", { append_images: [im] }))).n_frames).toBe(
    2,
  );
  expect(() => MpoImagePlugin.MpoImageFile.adopt(open(im.toBuffer("JPEG")))).toThrow(ValueError);
});

test.each(["TIFF", "WEBP"])("the Parser has an image for %s before it is closed", (format) => {
  const file = picture("RGB", 40, 30).toBuffer(format);
  const parser = new ImageFile.Parser();
  parser.feed(file.subarray(0, 20));
  expect(parser.image).toBeNull();
  parser.feed(file.subarray(20));
  expect(parser.image?.size).toEqual([40, 30]);
  expect(parser.close().tobytes()).toEqual(Image.open(file).tobytes());
});

test.each(["PNG", "JPEG", "WEBP", "TIFF"])("%s embeds a profile only of its own colour space", (format) => {
  const kept = (space: string) => {
    const icc_profile = encodeLatin1(`${space.padStart(20)}${"acsp".padStart(20)}`.padEnd(128));
    return Image.open(picture("RGB", 2, 2).toBuffer(format, { icc_profile })).info.icc_profile !== undefined;
  };
  expect(["RGB ", "CMYK", "GRAY"].map(kept)).toEqual([true, false, false]);
});
