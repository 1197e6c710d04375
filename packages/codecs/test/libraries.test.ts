// What holds for every codec that is a library: its cost is charged before it starts, and its memory stays its own.

import { DecompressionBombError, Image, ImageCms, ImageFile, type Mode, OSError, transcode } from "pillow-ts";
import { afterEach, describe, expect, test } from "vitest";
import { displayP3 } from "../../cms/test/profiles.ts";
import { mutate } from "../../fuzz/src/mutate.ts";
import { Random } from "../../parity/src/random.ts";
import { box, join, uints } from "../src/isobmff/write-boxes.ts";
import { sizeProperty } from "../src/isobmff/write-items.ts";
import {
  av1Alpha,
  av1Item,
  fileOf,
  gridItems,
  hdrHeic,
  hevcAlpha,
  hevcItem,
  overlayItem,
  predictedSequence,
  slicedHeic,
} from "./phone-samples.ts";
import { ramps } from "./phone-support.ts";

afterEach(() => void (ImageFile.LOAD_TRUNCATED_IMAGES = false));

const codes = (matrix: number, range = 0x80) => box("colr", ["nclx", uints(2, 1, 13, matrix), [range]]);
const crop = box("clap", [uints(4, 8, 1, 8, 1, 0, 1, 0, 1)]);

function codestream({
  side = 200,
  tile = side,
  offset = 0,
  layers = 1,
  precinct = 0xff,
  inTile = [] as number[],
  inMain = new Uint8Array(0) as Uint8Array,
}) {
  const style = (count: number, size: number) => [
    ...uints(2, 0xff52, 13),
    1,
    0,
    ...uints(2, count),
    0,
    0,
    4,
    4,
    0,
    1,
    size,
  ];
  const tileHeader = inTile.length > 0 ? style(inTile[0], inTile[1]) : [];
  const far = offset + side;
  return join([
    uints(2, 0xff4f, 0xff51, 41, 0),
    uints(4, far, far, offset, offset, tile, tile, offset, offset),
    [0, 1, 7, 1, 1, ...style(layers, precinct), ...uints(2, 0xff5c, 4), 0x40, 0x40],
    inMain,
    [...uints(2, 0xff90, 10, 0), ...uints(4, 15 + tileHeader.length), 0, 1, ...tileHeader],
    [0xff, 0x93, 0, 0xff, 0xd9],
  ]);
}

describe("maxPixels sees what a file hides", () => {
  const large = () => av1Item(Image.new("L", [600, 600]));
  const restated = (size: [number, number]) => {
    const item = large();
    return { ...item, properties: [sizeProperty(size), ...item.properties.slice(1)] };
  };
  function repeated(times: number) {
    const item = av1Item(Image.new("L", [64, 64]));
    return { ...item, data: join(Array(times).fill(item.data)) };
  }
  function doubling(levels: number) {
    const items = [hevcItem()];
    for (let i = 0; i < levels; i++) items.unshift(overlayItem([items[0], items[0]], [64, 64]));
    return items;
  }

  test.each<[string, () => Uint8Array, RegExp]>([
    ["AVIF: a crop", () => fileOf("avif", [av1Item(Image.new("L", [600, 600]), {}, crop)]), /360000/],
    ["AVIF: a stream that is larger than its item", () => fileOf("avif", [restated([8, 8])]), /360000/],
    [
      "AVIF: a larger stream behind a zero",
      () => fileOf("avif", [{ ...repeated(1), data: join([repeated(1).data, [0], large().data]) }]),
      /720000/,
    ],
    ["AVIF: many frames in a still", () => fileOf("avif", [repeated(100)]), /409600/],
    [
      "AVIF: a large alpha",
      () =>
        [repeated(1)].map((item) => fileOf("avif", [item, av1Alpha(Image.new("L", [600, 600]), item)]))[0],
      /360000/,
    ],
    [
      "HEIF: an overlay's canvas",
      () =>
        [hevcItem()].map((part) => fileOf("heic", [overlayItem([part], [9000, 9000], [64, 64]), part]))[0],
      /81000000/,
    ],
    ["HEIF: parts that are used over and over", () => fileOf("heic", doubling(7)), /524288/],
    [
      "HEIF: many pictures in a still",
      () => fileOf("heic", [{ ...hevcItem(), data: join(Array(100).fill(hevcItem().data)) }]),
      /409600/,
    ],
    [
      "HEIF: many units that are no slices",
      () => fileOf("heic", [{ ...hevcItem(), data: join(Array(70_000).fill([0, 0, 0, 2, 0x44, 1])) }]),
      /other units/,
    ],
    [
      "JPEG 2000: a transform that each tile gets a copy of",
      () =>
        codestream({
          tile: 4,
          inMain: join([uints(2, 0xff74, 60_008, 0, 0x101, 0), new Uint8Array(60_000)]),
        }),
      /2500 copies/,
    ],
    ["JPEG 2000: tiles", () => codestream({ tile: 1 }), /40000 tiles/],
    [
      "JPEG 2000: layers of tiny precincts",
      () => codestream({ layers: 20_000, precinct: 0 }),
      /20000 quality layers/,
    ],
    [
      "JPEG 2000: the same in a tile's header",
      () => codestream({ inTile: [20_000, 0] }),
      /20000 quality layers/,
    ],
    ["JPEG 2000: an offset", () => codestream({ offset: 9800 }), /offset.* 100000000/],
  ])("%s", (_, make, cost) => {
    const job = (file = make()) => transcode(file, { size: 8, format: "png", maxPixels: 100_000 });
    expect(job).toThrow(DecompressionBombError);
    expect(job).toThrow(new RegExp(`${cost.source}.*limit of.*maxPixels`));
  });

  test("but honest files pass at exactly their size", () => {
    const clear = hevcItem();
    const files = [
      fileOf("heic", gridItems([hevcItem(), hevcItem()], [65, 3])),
      fileOf("heic", [clear, hevcAlpha(clear)]),
      ramps("RGBA").toBuffer("AVIF", { speed: 10 }),
      predictedSequence,
      codestream({}),
    ];
    for (const file of files) {
      const { width, height, n_frames, size } = Image.open(file);
      expect(transcode(file, { format: "png", maxPixels: width * height * n_frames }).size).toEqual(size);
    }
  });

  test("pictures within pictures end, also in a loop", () => {
    const loop = overlayItem([hevcItem()], [64, 64]);
    const part = hevcItem();
    loop.links = [["dimg", [loop, part]]];
    expect(() => Image.open(fileOf("heic", [loop, part])).load()).toThrow(/limit of 8 levels/);
  });
});

describe("after another picture, no damaged or unsupported file shows anything of it", () => {
  const SIZE: [number, number] = [64, 64];
  const saved = (format: string, mode: Mode, options: object = {}) =>
    [Image.new(mode, SIZE, "magenta"), Image.new(mode, SIZE, "#0f48"), ramps(mode, SIZE)].map((im) =>
      im.toBuffer(format, options),
    );

  function outcome(file: Uint8Array): unknown {
    try {
      const im = Image.open(file);
      return Math.max(...im.size) > 1000 ? im.size.join() : Buffer.from(im.tobytes()).toString("base64");
    } catch (error) {
      return String(error);
    }
  }

  /** Whatever of a marker showed would differ between the two. */
  function expectNoTrace(markers: Uint8Array[], files: Uint8Array[]): void {
    for (const [index, file] of files.entries()) {
      ImageFile.LOAD_TRUNCATED_IMAGES = index % 2 === 1;
      const [first, second] = markers.map((marker) => (Image.open(marker).load(), outcome(file)));
      expect(first === second, `file ${index}`).toBe(true);
    }
  }

  /** The header stays whole, so that the damage reaches the library. */
  function damaged(file: Uint8Array, from: number): Uint8Array[] {
    return Array.from({ length: 30 }, (_, seed) => {
      const copy = file.slice();
      if (seed < 10) return copy.fill(0, from + Math.floor(((file.length - from) * seed) / 10));
      copy.set(mutate(file.subarray(from), new Random(seed)).subarray(0, file.length - from), from);
      return copy;
    });
  }
  const after = (file: Uint8Array, word: string) =>
    Buffer.from(file).lastIndexOf(word, undefined, "latin1") + word.length;

  test("libavif", () => {
    const [magenta, green, sound] = saved("AVIF", "RGBA", { speed: 10 });
    const item = av1Item(ramps("RGB", SIZE));
    const matrices = [0x80, 0].flatMap((range) =>
      [...Array(19).keys(), 300].map((matrix) =>
        fileOf("avif", [{ ...item, properties: [...item.properties, codes(matrix, range)] }]),
      ),
    );
    expectNoTrace([magenta, green], [...matrices, ...damaged(sound, after(sound, "mdat"))]);
  });

  test("libheif", () => {
    const matrices = [...Array(19).keys()].map((matrix) => fileOf("heic", [hevcItem(codes(matrix))]));
    const short = fileOf("heic", gridItems([hevcItem(), hevcItem()], [200, 100]));
    // libde265 leaves the blocks that a damaged slice does not reach as it found them.
    expectNoTrace(
      [slicedHeic, hdrHeic],
      [...matrices, short, ...damaged(slicedHeic, after(slicedHeic, "mdat") + 8)],
    );
  });

  test("OpenJPEG", () => {
    const [magenta, green, sound] = saved("JPEG2000", "RGB", { no_jp2: true, tile_size: [32, 32] });
    const lastTile = after(sound, "\xff\x90\0\n") - 4;
    const lacking = [join([sound.subarray(0, lastTile), [0xff, 0xd9]]), codestream({ side: 64, tile: 32 })];
    const shifted = codestream({ side: 40, offset: 24 });
    expectNoTrace([magenta, green], [...lacking, shifted, ...damaged(sound, 42)]);
  });

  test.each([false, true])("libwebp, lossless: %s", (lossless) => {
    const [magenta, green, sound] = saved("WEBP", "RGBA", { lossless });
    expectNoTrace([magenta, green], damaged(sound, 30));
  });

  test("Little CMS", () => {
    const profiles = [ImageCms.getOpenProfile(displayP3()), ImageCms.createProfile("LAB")] as const;
    const rows = ["magenta", "lime"].map((marker) => {
      const convert = (im: Image) => ImageCms.profileToProfile(im, ...profiles, { outputMode: "LAB" })!;
      convert(Image.new("RGB", [99, 9], marker));
      return convert(Image.new("RGB", [50, 1]))
        .im.row(0)
        .join();
    });
    expect(rows[0]).toBe(rows[1]);
  });
});

test.each([0, 3, 10, 11, 13, 14, 16])(
  "an AVIF whose matrix %i cannot be converted says so, unless it is grey",
  (matrix) => {
    const open = (mode: Mode) =>
      Image.open(fileOf("avif", [av1Item(Image.new(mode, [8, 8], "gray"), {}, codes(matrix))]));
    expect(() => open("RGB").load()).toThrow(OSError);
    expect(() => open("RGB").load()).toThrow(`matrix is ${matrix}`);
    expect(open("L").getpixel([4, 4])).toBe(128);
  },
);
