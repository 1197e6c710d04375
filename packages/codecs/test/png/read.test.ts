import { deflateSync } from "node:zlib";
import { Image, ImageFile, OSError, PngImagePlugin, UnidentifiedImageError, ValueError } from "pillow-ts";
import { describe, expect, onTestFinished, test } from "vitest";
import { chunk, END, header, pixelStream, repairCrcs, words } from "./reference.ts";
import { allowingTruncation, expectSameBytes, fed, noise, picture, readMutants } from "./support.ts";

const grey = noise(20 * 30);
const stream = pixelStream(grey, 20, 1);
const [HEAD, DATA] = [header(20, 30), chunk("IDAT", stream)];
const open = (...parts: Uint8Array[]) => Image.open(Buffer.concat(parts)) as PngImagePlugin.PngImageFile;

describe.each([false, true])("interlaced: %s", (interlaced) => {
  test.each([
    ["L", 0, 8, 1],
    ["LA", 4, 8, 2],
    ["RGB", 2, 8, 3],
    ["RGBA", 6, 8, 4],
    ["RGB", 2, 16, 6],
    ["RGBA", 6, 16, 8],
  ])(
    "undoes every filter in %s, colour type %i with %i bits, whole and in pieces",
    (mode, type, depth, step) => {
      for (const width of [1, 3, 17]) {
        // Few levels make Paeth's ties common.
        const bytes = noise(width * 23 * step, width).map((byte, at) => (at % 64 < 32 ? byte : byte & 0x83));
        const data = pixelStream(bytes, width, step, (y) => [4, 4, 4, 3, 2, 1, 0, 4, 4][y % 9], interlaced);
        const chunks = [data.subarray(0, 1), "", data.subarray(1, 30), data.subarray(30)].map((p) =>
          chunk("IDAT", p),
        );
        const file = Buffer.concat([header(width, 23, type, depth, interlaced), ...chunks, END]);
        for (const im of [Image.open(file), fed(file, 1), fed(file, 50)]) {
          expect(im.mode).toBe(mode);
          expectSameBytes(
            im.tobytes(),
            bytes.filter((_, at) => depth === 8 || at % 2 === 0),
          );
        }
      }
    },
  );
});

test("the Parser decodes rows as they arrive", () => {
  const parser = new ImageFile.Parser();
  parser.feed(Buffer.concat([HEAD, DATA]).subarray(0, 400));
  expectSameBytes(parser.image!.im.row(10), grey.subarray(200, 220));
  expectSameBytes(parser.image!.im.row(29), new Uint8Array(20));
  expect(() => parser.close()).toThrow(/truncated/);
});

test.each(
  Object.entries({
    "bytes after the end": [DATA, END, noise(99)],
    "no end marker": [DATA],
    "junk for an end marker": [DATA, new Uint8Array(40)],
    "no checksums at the end": [chunk("IDAT", stream).subarray(0, -8)],
    "a wrong CRC on the pixels": [DATA.subarray(0, -4), words(0), END],
    "surplus rows": [chunk("IDAT", pixelStream(Buffer.concat([grey, grey]), 20, 1)), END],
    "bytes after the stream": [chunk("IDAT", stream, noise(50)), chunk("IDAT", noise(9)), END],
    "a damaged profile": [chunk("iCCP", "name\0\0junk"), DATA, END],
    "short optional chunks": [chunk("gAMA", "x"), chunk("tRNS"), chunk("iTXt", "k\0"), DATA, END],
  }),
)("reads a file with %s", (_, parts) => {
  expectSameBytes(open(HEAD, ...parts).tobytes(), grey);
});

test("a stream that ends after fewer rows leaves the others blank", () => {
  expectSameBytes(open(header(20, 31), DATA, END).tobytes(), Buffer.concat([grey, new Uint8Array(20)]));
});

test.each(
  Object.entries({
    "the file": DATA.subarray(0, 15 + 21 * 10 + 5),
    "the stream": Buffer.concat([chunk("IDAT", stream.subarray(0, 7 + 21 * 10 + 5)), END]),
    "the rows": chunk(
      "IDAT",
      pixelStream(grey, 20, 1, (y) => (y === 10 ? 9 : 0)),
    ),
  }),
)("keeps the rows before a break in %s only on request", (_, data) => {
  expect(() => open(HEAD, data).load()).toThrow(OSError);
  const kept = allowingTruncation(() => open(HEAD, data).tobytes());
  expectSameBytes(kept, Buffer.concat([grey.subarray(0, 200), new Uint8Array(400)]));
});

test("verify checks every CRC and the end marker", () => {
  expect(() => open(HEAD, DATA, END).verify()).not.toThrow();
  expect(() => open(HEAD, DATA.subarray(0, -4), words(0), END).verify()).toThrow(/checksum of its "IDAT"/);
  expect(() => open(HEAD, DATA).verify()).toThrow(/truncated/);
  expect(() => open(HEAD.subarray(0, -4), words(0), DATA, END)).toThrow(UnidentifiedImageError);
});

test("text keys stay data, wherever the chunk is", () => {
  const im = open(HEAD, chunk("tEXt", "transparency\0no"), DATA, chunk("tEXt", "__proto__\0late"), END);
  expect(Object.entries(im.text)).toEqual([
    ["transparency", "no"],
    ["__proto__", "late"],
  ]);
  expect(Object.entries(im.info)).toEqual([["__proto__", "late"]]);
});

test.each(["background", "disposal", "dpi", "duration", "loop", "palette"])(
  "a text keyed %s is no option for a writer",
  (key) => {
    const im = open(HEAD, chunk("tEXt", `${key}\0words`), DATA, END);
    expect([im.text[key], im.info[key]]).toEqual(["words", undefined]);
    const append_images = [Image.new("RGB", im.size, "red")];
    for (const format of ["GIF", "PNG", "WEBP"]) {
      expect(Image.open(im.toBuffer(format, { append_images })).n_frames).toBe(2);
    }
  },
);

test("text of the sizes that editors write is read, and more costs only the text", () => {
  const zipped = (key: string, length: number) =>
    chunk("zTXt", `${key}\0\0`, deflateSync(Buffer.alloc(length, "a")));
  expect(open(HEAD, zipped("key", 1.5e6), DATA).text.key).toHaveLength(1.5e6);
  const { MAX_TEXT_CHUNK, MAX_TEXT_MEMORY } = PngImagePlugin;
  onTestFinished(() => void Object.assign(PngImagePlugin, { MAX_TEXT_CHUNK, MAX_TEXT_MEMORY }));
  Object.assign(PngImagePlugin, { MAX_TEXT_CHUNK: 1000, MAX_TEXT_MEMORY: 2500 });
  const chunks = [
    zipped("large", 1001),
    zipped("fits", 1000),
    chunk("tEXt", "small\0x"),
    zipped("late", 1000),
  ];
  expect(Object.keys(open(HEAD, ...chunks, DATA).text)).toEqual(["fits", "small"]);
  expect(() => open(HEAD, chunk("pHYs", "x"), DATA)).toThrow(ValueError);
});

test("refuses too many frames and too long a row", () => {
  expect(() => open(HEAD, chunk("acTL", words(100_001, 0)), DATA)).toThrow(/limit of 100000 frames/);
  expect(() => open(header(2 ** 24 + 1, 1, 6, 16), DATA).load()).toThrow(/row of \d+ bytes exceeds/);
});

test.each(["P", "RGBA"] as const)(
  "damage to an animation in %s gives a result or one of our errors",
  (mode) => {
    const [first, ...append_images] = [1, 2, 3].map((seed) => picture(mode, 5, 4, seed));
    const file = first.toBuffer("PNG", {
      append_images,
      disposal: [1, 2, 0],
      blend: 1,
      icc_profile: noise(9),
      dpi: [1, 1],
    });
    expect(readMutants(file, 400, repairCrcs)).toBeGreaterThan(100);
    expectSameBytes(Image.open(file).tobytes(), first.tobytes());
  },
);
