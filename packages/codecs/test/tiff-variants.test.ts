import { Image, ImageFile, ImageOps, OSError, TiffImagePlugin, TiffTags } from "pillow-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { assembleTiff, buildTiff, type TiffPlan } from "./tiff-builder.ts";
import {
  type HeaderPlace,
  oldJpegTiff,
  RAMP,
  rampFiles,
  shortCountedJpegTiff,
  webpTiff,
  zstdRun,
} from "./tiff-strips.ts";

const open = (file: Uint8Array) => Image.open(file) as TiffImagePlugin.TiffImageFile;
const gradient = Image.linear_gradient("L").resize([40, 40]);
const colours = Image.merge("RGB", [gradient, gradient.rotate(90), Image.new("L", [40, 40], 90)]);

function largestDifference(a: Image, b: Image): number {
  const other = b.tobytes();
  return Math.max(...a.tobytes().map((level, i) => Math.abs(level - other[i])));
}

/** The pixels of a file, or its refusal. */
function outcome(file: Uint8Array): Uint8Array | OSError {
  try {
    return open(file).tobytes();
  } catch (error) {
    if (error instanceof OSError) return error;
    throw error;
  }
}

const MARKER = 0xb7;
/** 256 bytes of it. */
const MARKER_XZ = "/Td6WFoAAAD/EtlBAgAhARYAAAB0L+Wj4AD/AAZdAFvv1gAAAAAAAAABGoACAAAAOY33eqgACvwCAAAAAABZWg==";

afterEach(() => {
  ImageFile.LOAD_TRUNCATED_IMAGES = false;
  vi.restoreAllMocks();
});

describe("compressions", () => {
  test.each(Object.entries(rampFiles()))("%s, whole and cut short", (_, file) => {
    expect(open(file).tobytes()).toEqual(RAMP);
    const start = (open(file).tag_v2.get(273) as number[])[0];
    expect(() => open(file.subarray(0, start + 20)).load()).toThrow(/truncated or damaged/);
  });

  test.each(Object.entries(rampFiles()).filter(([name]) => name.includes("blocks")))(
    "%s is never misread, wherever a bit is flipped",
    (_, file) => {
      let refusals = 0;
      for (let at = (open(file).tag_v2.get(273) as number[])[0]; at < file.length; at++) {
        const result = outcome(file.map((byte, i) => (i === at ? byte ^ 4 : byte)));
        if (result instanceof OSError) refusals++;
        else expect(result, `byte ${at}`).toEqual(RAMP);
      }
      expect(refusals).toBeGreaterThan(100);
    },
  );

  test("a checksum is verified in a tile that hangs over the page", () => {
    const file = rampFiles()["LZMA with a long Delta"];
    const strip = file.subarray((open(file).tag_v2.get(273) as number[])[0]);
    const tiled = (data: Uint8Array) =>
      assembleTiff({ 256: 32, 257: 3, 258: 8, 259: 34925, 262: 1, 322: 32, 323: 8 }, [data]);
    expect(outcome(tiled(strip))).toEqual(RAMP.subarray(0, 96));
    expect(outcome(tiled(strip.with(-26, 0)))).toBeInstanceOf(OSError);
  });

  test("Zstandard in several frames, and with any window, starts its library once", () => {
    const file = (...frames: Uint8Array[]) =>
      assembleTiff(
        { 256: 64, 257: 3, 258: 8, 259: 50000, 262: 1, 278: 1 },
        Array<Uint8Array>(3).fill(Buffer.concat(frames)),
      );
    expect(open(file(zstdRun([0x20, 60], 1, 60), zstdRun([0, 0], 2, 4))).getextrema()).toEqual([1, 2]);
    const starts = vi.spyOn(WebAssembly, "Instance");
    for (const header of [
      [0, 17 << 3],
      [0, 21 << 3],
      [0xa0, 0, 0, 0, 4],
    ]) {
      const frame = zstdRun(header, 7, 64);
      expect(open(file(zstdRun([0, 0], 7, 0), frame)).getextrema()).toEqual([7, 7]);
    }
    expect(starts).not.toHaveBeenCalled();
  });

  test("a Zstandard frame with a wrong checksum is refused", () => {
    const strip = Buffer.concat([zstdRun([4, 0], 7, 64), Buffer.alloc(4)]);
    expect(outcome(assembleTiff({ 256: 64, 257: 1, 258: 8, 259: 50000, 262: 1 }, [strip]))).toBeInstanceOf(
      OSError,
    );
  });

  describe.each([
    ["Zstandard", 50000, zstdRun([0, 0], MARKER, 256)],
    ["LZMA", 34925, Buffer.from(MARKER_XZ, "base64")],
  ])("after a picture in %s", (name, compression, strip) => {
    const marked = assembleTiff({ 256: 32, 257: 8, 258: 8, 259: compression, 262: 1 }, [strip]);

    test.each([false, true])("no damaged file shows it (LOAD_TRUNCATED_IMAGES is %s)", (isTolerant) => {
      const file = rampFiles()[name];
      ImageFile.LOAD_TRUNCATED_IMAGES = isTolerant;
      for (let at = (open(file).tag_v2.get(273) as number[])[0]; at < file.length; at++) {
        for (const damaged of [file.subarray(0, at), file.with(at, file[at] ^ 0x21), file.with(at, 0)]) {
          expect(open(marked).getextrema()).toEqual([MARKER, MARKER]);
          const result = outcome(damaged);
          if (result instanceof OSError) continue;
          // The predictor would turn a run of the marker into a slope.
          const steps = result.map((level, i) => level - result[i - 1]);
          for (const seen of [result, steps])
            expect(Buffer.from(seen).includes(Buffer.alloc(3, MARKER))).toBe(false);
        }
      }
    });
  });

  test("old-style JPEG whose byte count ends before its stream does", () => {
    expect(largestDifference(open(shortCountedJpegTiff(colours)), colours)).toBeLessThan(12);
  });

  test("WebP, where an opaque strip has no alpha", () => {
    const im = colours.convert("RGBA");
    im.putpixel([3, 3], [1, 2, 3, 4]);
    expect(open(webpTiff(im, 16)).tobytes()).toEqual(im.tobytes());
    expect(open(webpTiff(colours, 16)).tobytes()).toEqual(colours.tobytes());
  });

  test.each<HeaderPlace>(["interchange", "first strip", "every strip", "tags"])(
    "old-style JPEG with its header in %s",
    (place) => {
      expect(largestDifference(open(oldJpegTiff(colours, place)), colours)).toBeLessThan(12);
    },
  );

  test("a JPEG strip that is cut short is an error, not grey", () => {
    const file = colours.toBuffer("TIFF", { compression: "jpeg" }).subarray(0, -60);
    expect(() => open(file).load()).toThrow(/truncated/);
    ImageFile.LOAD_TRUNCATED_IMAGES = true;
    expect(largestDifference(open(file).crop([0, 0, 40, 8]), colours.crop([0, 0, 40, 8]))).toBeLessThan(12);
  });
});

describe("fax", () => {
  const [EOL, TWO_WHITE_SIX_BLACK, EIGHT_WHITE] = ["000000000001", "01110010", "10011"];
  const fax = (tags: object, ...bits: string[]): number[] => {
    const strip = Uint8Array.from(bits.join("").match(/.{1,8}/g)!, (byte) =>
      parseInt(byte.padEnd(8, "0"), 2),
    );
    return [...open(assembleTiff({ 256: 8, 257: 2, 259: 3, 262: 0, ...tags }, [strip])).tobytes()];
  };

  test("end-of-line codes after the rows, or after noise", () => {
    expect(fax({}, TWO_WHITE_SIX_BLACK, EOL, EIGHT_WHITE, EOL)).toEqual([0xc0, 0xff]);
    expect(fax({ 292: 1 }, TWO_WHITE_SIX_BLACK, EOL, "0", "11", EOL)).toEqual([0xc0, 0xc0]);
    expect(fax({}, "111", EOL, TWO_WHITE_SIX_BLACK, EOL, EIGHT_WHITE)).toEqual([0xc0, 0xff]);
  });

  test("a page that closes before its stated length ends in white", () => {
    expect(fax({ 257: 9 }, EOL, TWO_WHITE_SIX_BLACK, EOL.repeat(6))).toEqual([
      0xc0,
      ...Array<number>(8).fill(0xff),
    ]);
  });

  test("damage that would garble the rest is an error", () => {
    expect(() => fax({ 259: 4 }, "1", "0000001111", "11111111")).toThrow(OSError);
    expect(() => fax({ 257: 40 }, `${EOL}0111000000001`.repeat(40))).toThrow(OSError);
  });
});

describe("samples", () => {
  const float = (value: number): number => new Uint32Array(Float32Array.of(value).buffer)[0];
  const [HALF_ONE, HALF_QUARTER] = [0x3c00, 0x3400];

  test.each<[string, number, number, number[], TiffPlan["tags"], string, unknown]>([
    ["16-bit WhiteIsZero", 0, 16, [1000], {}, "I;16", 64535],
    ["10-bit grey", 1, 10, [1000], {}, "I;16", 1000],
    ["the first of three bands", 1, 16, [7, 8, 9], {}, "I;16", 7],
    ["16-bit grey with alpha", 1, 16, [0x4000, 0x8000], { 338: 2 }, "LA", [64, 128]],
    ["premultiplied grey", 1, 8, [20, 51], { 338: 1 }, "LA", [100, 51]],
    ["WhiteIsZero with alpha", 0, 8, [20, 51], { 338: 2 }, "LA", [235, 51]],
    ["CMYK with alpha", 5, 8, [255, 0, 55, 0, 9], { 338: 2 }, "RGBA", [0, 255, 200, 9]],
    ["premultiplied CMYK", 5, 16, [0x3300, 0, 0, 0, 0x3300], { 338: 1 }, "RGBA", [0, 255, 255, 51]],
    ["16-bit floats", 1, 16, [0x8000 + HALF_QUARTER], { 339: 3 }, "F", -0.25],
    ["16-bit float colour", 2, 16, [HALF_ONE, HALF_QUARTER, 0], { 339: 3 }, "RGB", [255, 64, 0]],
    ["float colour", 2, 32, [2, 0.2, -1, 1].map(float), { 339: 3, 338: 2 }, "RGBA", [255, 51, 0, 255]],
    [
      "float colour with a stated white",
      2,
      32,
      [255, 51, 0].map(float),
      { 339: 3, 341: 255 },
      "RGB",
      [255, 51, 0],
    ],
    ["signed colour", 2, 8, [0, 64, 127], { 339: 2 }, "RGB", [0, 64, 127]],
    ["signed 4-bit grey", 1, 4, [13], { 339: 2 }, "I", -3],
    ["signed 12-bit grey", 1, 12, [4096 - 1000], { 339: 2 }, "I", -1000],
    ["signed 24-bit grey", 1, 24, [2 ** 24 - 70000, 1], { 339: 2 }, "I", -70000],
    ["24-bit grey", 1, 24, [0xfedcba], {}, "I", 0xfedcba],
    ["31-bit grey", 1, 31, [2 ** 31 - 3], {}, "I", 2 ** 31 - 3],
    ["samples of an undefined format", 1, 16, [60000], { 339: 4 }, "I;16", 60000],
    ["20-bit colour", 2, 20, [0xfffff, 0x80123, 0xfff], {}, "RGB", [255, 128, 0]],
    ["24-bit colour", 2, 24, [0xfe0102, 0x800304, 0xffff], {}, "RGB", [254, 128, 0]],
    ["32-bit colour", 2, 32, [0xfe010203, 0x80040506, 0xffffff], {}, "RGB", [254, 128, 0]],
    ["4-bit colour", 2, 4, [0, 5, 15], {}, "RGB", [0, 85, 255]],
  ])("%s", (_, photometric, bits, values, tags, mode, pixel) => {
    const plan = { size: [19, 2] as [number, number], photometric, bits, samples: values.length, tags };
    const sample = (x: number, _y: number, band: number): number => (x === 18 ? values[band] : x % 2 ** bits);
    const isBytewise = bits % 8 === 0;
    for (const more of [
      {},
      { deflate: true, predictor: isBytewise && bits !== 24 },
      { bigEndian: mode !== "I;16" },
      { planar: isBytewise, tile: [16, 16] as [number, number] },
    ]) {
      const im = open(buildTiff({ ...plan, ...more, sample }));
      expect([im.mode, im.getpixel([18, 1])]).toEqual([mode, pixel]);
    }
  });

  test("64-bit integers become floats", () => {
    const strip = new Uint8Array(BigInt64Array.of(7n, -(2n ** 62n)).buffer);
    const values = (format: number) => [
      ...open(assembleTiff({ 256: 2, 257: 1, 258: 64, 262: 1, 339: format }, [strip])).getdata(),
    ];
    expect([values(1), values(2)]).toEqual([
      [7, 3 * 2 ** 62],
      [7, -(2 ** 62)],
    ]);
  });

  test("64-bit floats", () => {
    const strip = new Uint8Array(Float64Array.of(0.5, -3).buffer);
    expect(open(assembleTiff({ 256: 2, 257: 1, 258: 64, 262: 1, 339: 3 }, [strip])).getpixel([1, 0])).toBe(
      -3,
    );
  });

  test("16-bit grey that is written as WhiteIsZero comes back as it was", () => {
    expect(
      open(Image.new("I;16", [2, 2], 1000).toBuffer("TIFF", { tiffinfo: { 262: 0 } })).getpixel([1, 1]),
    ).toBe(1000);
  });

  test("a colour map of 8-bit levels", () => {
    const file = assembleTiff({ 256: 1, 257: 1, 262: 3, 320: [0, 255, 0, 128, 0, 7] }, [Uint8Array.of(0x80)]);
    expect(open(file).convert("RGB").getpixel([0, 0])).toEqual([255, 128, 7]);
  });
});

describe("layout", () => {
  test("tiles under the tags of strips, and strips with the size of tiles", () => {
    const tags = { 256: 32, 257: 16, 258: 8, 262: 1, 278: 16, 322: 16, 323: 16 };
    const file = (offsets: number[], count: number): Uint8Array => {
      const directory = new TiffImagePlugin.ImageFileDirectory_v2().update({
        ...tags,
        273: offsets,
        279: offsets.map(() => count),
      });
      return Buffer.concat([
        directory.layout.header(),
        directory.tobytes(8),
        Buffer.alloc(256, 1),
        Buffer.alloc(256, 2),
      ]);
    };
    expect(open(file([0, 256], 256)).getpixel([31, 0])).toBe(2);
    expect(open(file([0], 512)).getpixel([31, 0])).toBe(1);
  });

  test.each([TiffTags.BYTE, TiffTags.LONG, TiffTags.SIGNED_BYTE])("an Orientation of type %i", (type) => {
    const tiffinfo = new TiffImagePlugin.ImageFileDirectory_v2();
    tiffinfo.tagtype[274] = type;
    const wide = colours.crop([0, 0, 9, 4]);
    const im = open(wide.toBuffer("TIFF", { tiffinfo: tiffinfo.set(274, 6) }));
    expect(ImageOps.exif_transpose(im).tobytes()).toEqual(
      wide.transpose(Image.Transpose.ROTATE_270).tobytes(),
    );
  });

  test("overviews and masks are no pages", () => {
    const frames = [0, 1, 4, 2].map((kind) =>
      Object.assign(gradient.copy(), { encoderinfo: { tiffinfo: { 254: kind } } }),
    );
    expect(open(frames[0].toBuffer("TIFF", { append_images: frames.slice(1) })).pageFrames()).toEqual([0, 3]);
  });
});
