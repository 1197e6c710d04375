import {
  BytesIO,
  DecompressionBombError,
  EOFError,
  Image,
  ImageFile,
  type Mode,
  OSError,
  type TiffCompression,
  TiffImagePlugin,
  TiffTags,
  UnidentifiedImageError,
} from "pillow-ts";
import sharp from "sharp";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { assembleTiff, buildTiff } from "./tiff-builder.ts";

const open = (file: Uint8Array) => Image.open(file) as TiffImagePlugin.TiffImageFile;
const GREY = { 256: 4, 257: 2, 258: 8, 262: 1 };

function picture(mode: Mode, seed = 1): Image {
  const noise = new Random(seed).bytes(4 * 70 * 50);
  return Image.frombytes(
    "RGBA",
    [70, 50],
    noise.map((n, i) => (i >> 7) + (n >> 5) * 20),
  ).convert(mode);
}

function bitsToBytes(bits: string): Uint8Array {
  return Uint8Array.from(bits.replaceAll(" ", "").match(/.{1,8}/g)!, (byte) =>
    parseInt(byte.padEnd(8, "0"), 2),
  );
}

beforeEach(() => void vi.spyOn(process, "emitWarning").mockImplementation(() => {}));
afterEach(() => {
  vi.restoreAllMocks();
  ImageFile.LOAD_TRUNCATED_IMAGES = false;
});

describe("writing", () => {
  test.each<[Mode, TiffCompression]>([
    ["RGB", "raw"],
    ["RGBA", "packbits"],
    ["RGB", "tiff_lzw"],
    ["RGBA", "tiff_adobe_deflate"],
    ["1", "group4"],
    ["1", "group3"],
  ])("sharp reads %s with %s", async (mode, compression) => {
    const im = picture(mode);
    const file = im.toBuffer("TIFF", { compression, strip_size: 999, tiffinfo: { 317: 2 } });
    expect(new Uint8Array(await sharp(file).raw().toBuffer())).toEqual(
      im.convert(mode === "1" ? "RGB" : mode).tobytes(),
    );
  });

  test.each<Mode>(["L", "RGB", "YCbCr"])(
    "JPEG strips of %s are near the picture, here and in sharp",
    async (mode) => {
      const file = picture(mode).toBuffer("TIFF", { compression: "jpeg", quality: 98, strip_size: 999 });
      const want = picture(mode).convert("RGB").tobytes();
      for (const got of [open(file).convert("RGB").tobytes(), await sharp(file).raw().toBuffer()]) {
        expect(Math.max(...want.map((level, i) => Math.abs(level - got[i])))).toBeLessThan(10);
      }
    },
  );

  test("pages of any mode, byte order and compression go to a writer that cannot seek", () => {
    const pages = [picture("L").convert("I;16B"), picture("F"), picture("1"), picture("P"), picture("I")];
    pages[2].encoderinfo = { compression: "group4" };
    const parts: Uint8Array[] = [];
    pages[0].save({ write: (part) => parts.push(part) }, "TIFF", {
      append_images: pages.slice(1),
      compression: "tiff_lzw",
    });
    const im = open(Buffer.concat(parts));
    for (const page of [4, 0, 2, 3, 1]) {
      im.seek(page);
      expect([im.mode, im.tobytes(), im.info.compression]).toEqual([
        pages[page].mode,
        pages[page].tobytes(),
        page === 2 ? "group4" : "tiff_lzw",
      ]);
    }
    expect(() => im.seek(5)).toThrow(EOFError);
  });

  test("a scan converted to grey falls back from its fax compression, unless that is asked for", () => {
    const grey = open(picture("1").toBuffer("TIFF", { compression: "group4" })).convert("L");
    expect(open(grey.toBuffer("TIFF")).info.compression).toBe("tiff_lzw");
    expect(() => grey.toBuffer("TIFF", { compression: "group4" })).toThrow(
      /group4 compression cannot hold mode L/,
    );
  });

  test("another picture's tags keep their types, and do not describe the new pixels", () => {
    const tiffinfo = open(picture("RGBA").toBuffer("TIFF", { artist: "me" })).tag_v2;
    tiffinfo.tagtype[60000] = TiffTags.FLOAT;
    const im = open(Image.new("L", [3, 2], 9).toBuffer("TIFF", { tiffinfo: tiffinfo.set(60000, 2) }));
    expect([im.size, im.getpixel([2, 1]), im.tag_v2.named().Artist, im.tag_v2.tagtype[60000]]).toEqual([
      [3, 2],
      9,
      "me",
      TiffTags.FLOAT,
    ]);
  });

  test.each(["raw", "tiff_lzw"] as const)("xmp adds, replaces or removes the packet (%s)", (compression) => {
    const again = (im: Image, xmp?: Uint8Array | string | null) =>
      open(im.toBuffer("TIFF", { compression, xmp }));
    const im = again(picture("L"), "<a>Zoë</a>");
    expect([im.info.xmp, im.tag_v2.tagtype[700]]).toEqual([
      new TextEncoder().encode("<a>Zoë</a>"),
      TiffTags.BYTE,
    ]);
    expect(again(im).info.xmp).toEqual(im.info.xmp);
    expect(again(im, Uint8Array.of(1, 2)).info.xmp).toEqual(Uint8Array.of(1, 2));
    expect(again(im, null).info.xmp).toBeUndefined();
  });

  test("an orientation is applied once, also when XMP repeats it", () => {
    const tiffinfo = { 274: 6, 700: new TextEncoder().encode('<a tiff:Orientation="6"/>') };
    const im = open(picture("L").toBuffer("TIFF", { tiffinfo }));
    expect(im.size).toEqual([50, 70]);
    expect(open(im.toBuffer("TIFF")).tobytes()).toEqual(
      picture("L").transpose(Image.Transpose.ROTATE_270).tobytes(),
    );
  });
});

describe("reading", () => {
  test.each(["lzw", "deflate", "packbits", "jpeg"] as const)("sharp's tiles with %s", async (compression) => {
    const file = await sharp(picture("RGB").toBuffer("TIFF"))
      .tiff({ compression, tile: true, tileWidth: 32, tileHeight: 16 })
      .toBuffer();
    expect(open(file).tobytes()).toEqual(new Uint8Array(await sharp(file).raw().toBuffer()));
  });

  test("compressed, planar and big-endian files that Pillow misreads", () => {
    const plan = {
      size: [3, 1] as [number, number],
      photometric: 1,
      bigEndian: true,
      bigTiff: true,
      deflate: true,
      predictor: true,
    };
    expect(
      open(buildTiff({ ...plan, bits: 32, samples: 1, sample: (x) => 70000 * x, tags: { 339: 2 } })).getpixel(
        [2, 0],
      ),
    ).toBe(140000);
    const planar = buildTiff({
      ...plan,
      bits: 8,
      samples: 2,
      planar: true,
      sample: (x, _, band) => x + 50 * band,
      tags: { 338: 2 },
    });
    expect(open(planar).getpixel([2, 0])).toEqual([2, 52]);
  });

  test("uncompressed YCbCr", () => {
    const file = Image.new("YCbCr", [2, 2], [76, 85, 255]).toBuffer("TIFF");
    expect(open(file).getpixel([1, 1])).toEqual([254, 0, 0]);
  });

  test("LZW from before TIFF 5.0, whose codes start at the low bit", () => {
    const stream = [256, 7, 258, 259, 9, 9, 257].reduceRight((bits, code) => (bits << 9n) | BigInt(code), 0n);
    const strip = new Uint8Array(BigUint64Array.of(stream).buffer);
    expect([...open(assembleTiff({ ...GREY, 259: 5 }, [strip])).tobytes()]).toEqual([7, 7, 7, 7, 7, 7, 9, 9]);
  });

  test("a damaged fax line costs only itself", () => {
    const [endOfLine, twoWhite, sixBlack] = ["000000000001", "0111", "0010"];
    const strip = bitsToBytes([endOfLine, twoWhite, "000000001", endOfLine, twoWhite, sixBlack].join(""));
    expect([...open(assembleTiff({ 256: 8, 257: 2, 259: 3, 262: 0 }, [strip])).tobytes()]).toEqual([
      0xff, 0xc0,
    ]);
  });

  test("missing byte counts, a stray link and a damaged description do not stop the pixels", () => {
    const file = Buffer.from(
      assembleTiff({ ...GREY, 259: 32773, 270: "a description", 279: 0 }, [Uint8Array.of(0xf9, 5)]),
    );
    file.writeUInt32LE(1e9, file.indexOf("\x0e\x01\x02\0") + 8);
    file.writeUInt32LE(1e9, 10 + 12 * file[8]);
    const im = open(file);
    expect([im.n_frames, im.getpixel([3, 1])]).toEqual([1, 5]);
  });

  test("a directory that links to itself is one page", () => {
    const file = Buffer.from(picture("L").toBuffer("TIFF"));
    file.writeUInt32LE(8, 10 + 12 * file[8]);
    expect(open(file).n_frames).toBe(1);
  });

  test("child images", () => {
    const child = new TiffImagePlugin.ImageFileDirectory_v2().update({
      ...GREY,
      256: 1,
      257: 1,
      273: 0,
      279: 1,
    });
    const parent = assembleTiff({ ...GREY, 330: 500 }, [new Uint8Array(8)]);
    const file = new BytesIO(parent);
    file.seek(500);
    child.save(file);
    file.write(Uint8Array.of(42));
    expect(
      open(file.getvalue())
        .get_child_images()
        .map((im) => [...im.tobytes()]),
    ).toEqual([[42]]);
  });

  test("Photoshop blocks", () => {
    const resources = new Uint8Array(
      Buffer.from("8BIM\x04\x04\0\0\0\0\0\x01a\x008BIM\0\x07\x02hi\0\0\0\0\x01b", "latin1"),
    );
    const blocks = open(
      picture("L").toBuffer("TIFF", { tiffinfo: { 34377: resources } }),
    ).get_photoshop_blocks();
    expect(blocks).toEqual({ 0x404: { data: Uint8Array.of(97) }, 7: { data: Uint8Array.of(98) } });
  });
});

describe("refusals", () => {
  test("name the compression, even when damage is tolerated", () => {
    ImageFile.LOAD_TRUNCATED_IMAGES = true;
    expect(() => open(assembleTiff({ ...GREY, 259: 32809 }, [new Uint8Array(8)])).load()).toThrow(
      /thunderscan/,
    );
    expect(() => open(assembleTiff({ ...GREY, 259: 34712 }, [new Uint8Array(8)]))).toThrow(/JPEG 2000/);
    expect(() => open(assembleTiff({ ...GREY, 258: 48 }, [new Uint8Array(8)]))).toThrow(
      UnidentifiedImageError,
    );
  });

  test.each<TiffCompression>(["raw", "packbits", "tiff_lzw", "tiff_adobe_deflate"])(
    "a file with %s that is cut short",
    (compression) => {
      const file = picture("L").toBuffer("TIFF", { compression }).subarray(0, -500);
      expect(() => open(file).load()).toThrow(/truncated/);
      ImageFile.LOAD_TRUNCATED_IMAGES = true;
      const rows = open(file).tobytes();
      expect(rows.subarray(0, 700)).toEqual(picture("L").tobytes().subarray(0, 700));
      expect(rows.subarray(-70)).toEqual(new Uint8Array(70));
    },
  );

  test("mutated files load or raise our errors", () => {
    const random = new Random(5);
    const kinds: [Mode, TiffCompression][] = [
      ["RGB", "tiff_lzw"],
      ["P", "packbits"],
      ["1", "group4"],
      ["1", "group3"],
      ["F", "tiff_deflate"],
      ["YCbCr", "raw"],
    ];
    const files = kinds.map(([mode, compression]) =>
      picture(mode).toBuffer("TIFF", { compression, strip_size: 999, tiffinfo: { 317: 2 } }),
    );
    const outcomes = Array.from({ length: 250 }, () => {
      const file = random.pick(files).slice();
      for (const end of [160, file.length - 1]) file[random.int(0, end)] = random.pick([0, 1, 2, 3, 7, 16]);
      try {
        open(file).load();
        return "loaded";
      } catch (error) {
        return error instanceof OSError || error instanceof DecompressionBombError ? "refused" : error;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set(["loaded", "refused"]));
  });
});
