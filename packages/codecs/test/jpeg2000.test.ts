import {
  DecompressionBombError,
  Image,
  ImageFile,
  type Jpeg2KSaveOptions,
  OSError,
  ValueError,
} from "pillow-ts";
import { concatBytes } from "pillow-ts/plugin";
import { expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { box, uints } from "../src/isobmff/write-boxes.ts";
import { jp2Head } from "../src/jpeg2000/write-boxes.ts";
import { contentsOf, meanError, ramps, withPixelLimit } from "./phone-support.ts";

const encode = (im: Image, options: Jpeg2KSaveOptions = {}): Uint8Array => im.toBuffer("JPEG2000", options);
const open = (file: Uint8Array, settings = {}): ImageFile.ImageFile =>
  Object.assign(Image.open(file), settings);

function inBoxes(im: Image, space: number, ...extra: Uint8Array[]): Uint8Array {
  const codestream = encode(im, { no_jp2: true });
  const description = { size: im.size, count: im.getbands().length, depthCode: 7, space, extra };
  return concatBytes([jp2Head(description, codestream.length), codestream]);
}

test.each(["L", "LA", "RGB", "RGBA", "CMYK", "I;16"] as const)("%s comes back exactly", (mode) => {
  const size = [37, 21] as const;
  const im = Image.frombytes(mode, size, new Random(1).bytes(Image.new(mode, size).tobytes().length));
  for (const mct of [0, 1] as const) expect(meanError(open(encode(im, { mct })), im)).toBe(0);
});

test("I;16B keeps its values, and YCbCr is read as RGB", () => {
  expect(open(encode(Image.frombytes("I;16B", [1, 1], Uint8Array.of(1, 2)))).getpixel([0, 0])).toBe(258);
  expect(meanError(open(encode(ramps("YCbCr"))), ramps("YCbCr").convert("RGB"))).toBe(0);
});

test("any tiles, offsets, layers and order give the same pixels", () => {
  const random = new Random(2);
  for (let round = 0; round < 25; round++) {
    const size = [random.int(1, 150), random.int(1, 150)] as const;
    const im = Image.frombytes("LA", size, random.bytes(2 * size[0] * size[1]));
    const tile_size = [random.int(20, 200), random.int(20, 200)] as const;
    const tile_offset = [random.int(0, 3000), random.int(0, 300)] as const;
    const options: Jpeg2KSaveOptions = {
      tile_size,
      tile_offset,
      offset: [tile_offset[0] + random.int(0, 19), tile_offset[1] + random.int(0, 19)],
      num_resolutions: random.int(1, 5),
      quality_layers: random.pick([null, [30, 5, 0]]),
      progression: random.pick(["LRCP", "RLCP", "RPCL", "PCRL", "CPRL"] as const),
      plt: random.chance(),
    };
    expect(meanError(open(encode(im, options)), im), JSON.stringify([size, options])).toBe(0);
  }
});

test("a last tile one pixel wide is kept exactly", () => {
  const im = Image.frombytes("L", [101, 40], new Random(4).bytes(4040));
  const file = encode(im, { tile_size: [100, 100] });
  expect(meanError(open(file), im)).toBe(0);
  expect(open(file, { reduce: 5 }).tobytes()).toHaveLength(4 * 2);
  expect(meanError(open(encode(im, { tile_size: [100, 100], irreversible: true })), im)).toBeLessThan(0.5);
});

test("a component with fewer samples is enlarged", () => {
  const im = ramps("L", [24, 20]);
  const file = encode(im, { no_jp2: true });
  // The same samples, on a grid that is twice as fine.
  file.set(uints(4, 48, 40, 0, 0, 48, 40), 8);
  file.set([2, 2], 43);
  expect(meanError(open(file), im.resize([48, 40], Image.Resampling.NEAREST))).toBe(0);
});

test("reduce and layers decode less", () => {
  const im = ramps("RGB", [101, 67]);
  const file = encode(im, { quality_layers: [60, 0], mct: 1 });
  const small = open(file, { reduce: 2 });
  expect(meanError(small, im.resize([26, 17]))).toBeLessThan(6);
  expect(meanError(open(file, { layers: 1 }), im)).toBeGreaterThan(0);
  expect(meanError(open(file, { layers: 2 }), im)).toBe(0);
  expect(() => open(file, { reduce: 6 }).load()).toThrow(/only 5 smaller/);
});

test("a ratio sets the size of a lossy file", () => {
  const im = Image.frombytes("RGB", [128, 128], new Random(3).bytes(3 * 128 * 128));
  const { length } = encode(im, { irreversible: true, quality_layers: [8] });
  expect(length).toBeLessThanOrEqual((3 * 128 * 128) / 8);
  expect(length).toBeGreaterThan((3 * 128 * 128) / 12);
});

test("signed samples are shifted up, and a comment is kept", () => {
  const im = open(encode(Image.new("L", [1, 1], 1), { signed: true, comment: "mine", no_jp2: true }));
  expect([im.getpixel([0, 0]), im.info.comment]).toEqual([129, new TextEncoder().encode("mine")]);
});

test("follows a palette, the order of channels and the resolution", () => {
  const indices = Image.frombytes("L", [3, 1], Uint8Array.of(0, 1, 2));
  const indexed = open(
    inBoxes(indices, 16, box("pclr", [uints(2, 3), [3, 7, 7, 7], [9, 9, 9, 9, 9, 9, 1, 2, 3]])),
  );
  expect([indexed.mode, [...indexed.convert("RGB").tobytes()]]).toEqual(["P", [9, 9, 9, 9, 9, 9, 1, 2, 3]]);
  const inks = open(inBoxes(indices, 12, box("pclr", [uints(2, 1), [4, 7, 7, 7, 7], [255, 0, 0, 0]])));
  expect([inks.palette?.mode, inks.getpalette(null)]).toEqual(["CMYK", [255, 0, 0, 0]]);
  const grey = open(inBoxes(indices, 17, box("pclr", [uints(2, 3), [1, 7], [30, 20, 10]])));
  expect([grey.mode, [...grey.tobytes()]]).toEqual(["L", [30, 20, 10]]);

  const cdef = box("cdef", [uints(2, 4, 0, 1, 0, 1, 0, 3, 2, 0, 2, 3, 0, 1)]);
  const resolution = box("res ", [box("resc", [uints(2, 1, 1, 2, 1), [4, 4]])]);
  const im = open(inBoxes(Image.new("RGBA", [1, 1], [1, 2, 3, 4]), 16, cdef, resolution));
  expect([im.getpixel([0, 0]), im.info.dpi]).toEqual([
    [4, 3, 2, 1],
    [508, 254],
  ]);
});

test("16-bit white stays white in 8 bits", () => {
  const palette = box("pclr", [uints(2, 1), [3, 15, 15, 15], uints(2, 65535, 65408, 383)]);
  const im = open(inBoxes(Image.new("L", [1, 1]), 16, palette));
  expect(im.convert("RGB").getpixel([0, 0])).toEqual([255, 255, 1]);
});

test.each([
  { quality_mode: "dB" },
  { cinema_mode: "cinema2k-24" },
  { codeblock_size: [32, 32] },
  { precinct_size: [128, 128] },
  { progression: "none" },
  { quality_layers: ["20"] },
  { tile_size: [8, 8], offset: [8, 0] },
])("refuses %j by name", (options) => {
  const save = () => encode(ramps("L"), options as Jpeg2KSaveOptions);
  expect(save).toThrow(ValueError);
  expect(save).toThrow(Object.keys(options).at(-1));
});

test("a file that is cut short is an error, or loads as far as it goes", () => {
  const im = ramps("RGB");
  const part = encode(im).subarray(0, -150);
  expect(() => open(part).load()).toThrow(/truncated/);
  ImageFile.LOAD_TRUNCATED_IMAGES = true;
  try {
    expect(meanError(open(part), im)).toBeLessThan(2);
  } finally {
    ImageFile.LOAD_TRUNCATED_IMAGES = false;
  }
});

test("damage is an OSError, and the next file is read", () => {
  const file = encode(ramps("L"));
  const damaged = file.slice();
  damaged[Buffer.from(file).indexOf(Buffer.of(0xff, 0x52)) + 10] = 200;
  expect(() => open(damaged).load()).toThrow(OSError);
  expect(meanError(open(file), ramps("L"))).toBe(0);
});

test("the pixel limit counts what the codestream says, not the boxes", () => {
  const file = encode(ramps("L"));
  file.set(uints(4, 1, 1), contentsOf(file, "ihdr"));
  withPixelLimit(100, () => expect(() => open(file)).toThrow(DecompressionBombError));
});

test("markers without a length are passed over, in the main header and in a tile's", () => {
  const im = ramps("RGB");
  const file = Buffer.from(im.toBuffer("JPEG2000", { no_jp2: true }));
  const tile = file.indexOf("ff90000a", 0, "hex");
  file.writeUInt32BE(file.readUInt32BE(tile + 6) + 2, tile + 6);
  const [first, last] = [0x30, 0x3f].map((code) => Buffer.of(0xff, code));
  const marked = [
    file.subarray(0, tile),
    first,
    file.subarray(tile, tile + 12),
    last,
    file.subarray(tile + 12),
  ];
  expect(Image.open(Buffer.concat(marked)).tobytes()).toEqual(im.tobytes());
});
