import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import {
  BufrStubImagePlugin,
  DecompressionBombError,
  EOFError,
  GdImageFile,
  GribStubImagePlugin,
  Hdf5StubImagePlugin,
  Image,
  ImageFile,
  IptcImagePlugin,
  type Mode,
  MpegImagePlugin,
  OSError,
  SpiderImagePlugin,
  UnidentifiedImageError,
  ValueError,
  WalImageFile,
  WmfImagePlugin,
} from "pillow-ts";
import { describe, expect, test, vi } from "vitest";
import * as files from "./rare-samples.ts";
import { be, counting, join, le } from "./rare-samples.ts";

const values = (im: Image) => [...im.getdata()].flat();
const open = (file: string | Uint8Array) => Image.open(typeof file === "string" ? join(file) : file);
const bits = (text: string) => [...text].map((bit) => 255 * Number(bit));

function framesOf(im: ImageFile.ImageFile, order: number[]) {
  return order.map((frame) => (im.seek(frame), values(im)));
}

function pattern(mode: Mode): Image {
  const { length } = Image.new(mode, [11, 3]).tobytes();
  const im = Image.frombytes(mode, [11, 3], Uint8Array.from(counting(length)));
  if (mode.startsWith("P")) im.putpalette(counting(768));
  return im;
}

// prettier-ignore
const READINGS: [name: string, file: string | Uint8Array, mode: Mode, values: number[]][] = [
  ["SGI runs", files.sgiRuns(1), "LA", [7, 1, 7, 2, 7, 3]],
  ["SGI 16-bit runs", files.sgiRuns(2), "LA", [7, 1, 7, 2, 7, 3]],
  ["SUN bits", files.sun(1, 1, [0x80, 0, 0x20, 0]), "1", bits("011110")],
  ["SUN map", files.sun(8, 1, [0, 1, 0, 9, 1, 1, 0], "abcdef"), "P", [0, 1, 0, 1, 1, 0]],
  ["SUN runs over padded rows", files.sun(8, 2, [0x80, 0, 0x80, 4, 5, 6, 0]), "L", [128, 5, 5, 5, 5, 6]],
  ["SUN 32 bits", files.sun(32, 1, counting(24)), "RGB", [4, 3, 2, 8, 7, 6, 12, 11, 10, 16, 15, 14, 20, 19, 18, 24, 23, 22]],
  ["XBM", files.XBM, "1", bits("1000000001" + "0000000100")],
  ["XBM from Windows", `\xef\xbb\xbf${files.XBM.replaceAll("\n", "\r\n")}`, "1", bits("1000000001" + "0000000100")],
  ["XBM of words", files.XBM_10, "1", bits("100001")],
  ["XPM", files.XPM, "P", [2, 0, 1, 1, 1, 2]],
  ["MSP runs", files.mspRuns(), "1", bits("1111000011110000" + "0000000100000010" + "1".repeat(16))],
  ["IM 12 bits", files.im("L*12"), "F", [1798, 128, 2569, 513, 48, 1284]],
  ["IM planes", files.im("RGB3"), "RGB", [10, 4, 16, 11, 5, 17, 12, 6, 18, 7, 1, 13, 8, 2, 14, 9, 3, 15]],
  ["IMT", files.IMT, "L", counting(6)],
  ["XVThumb", files.XV_THUMB, "P", [0xe0, 0x1c, 0x26]],
  ["FITS bytes", files.fits(8, counting(4)), "L", [3, 4, 1, 2]],
  ["FITS signed", files.fits(16, be(2, 1, -2, 300, 4)), "I", [300, 4, 1, -2]],
  ["FITS unsigned", files.fits(16, be(2, -32768, 0, 32767, 1), { BZERO: "3.2768D4" }), "I;16", [65535, 32769, 0, 32768]],
  ["FITS doubles", files.fits(-64, be(4, 0x3ff80000, 0, 0, 0, 0, 0, 0xc0000000, 0)), "F", [0, -2, 1.5, 0]],
  ["FITS tiles", files.fitsTiles(), "I", [4, -5, 6, 1, 2, 3]],
  ["GBR 1", files.GBR_1, "L", [5, 6]],
  ["GBR 2", files.GBR_2, "RGBA", counting(4)],
  ["PIXAR", files.PIXAR, "RGB", counting(6)],
  ["MCIDAS", files.mcidas(2), "I;16B", [0x203, 0x405, 0x708, 0x90a]],
  ["MCIDAS bands", files.mcidas(2, 2), "I;16B", [0x203, 0x607, 0xb0c, 0xf10]],
  ["IPTC grey", files.iptc([1, 0], 1, [5, 6]), "L", [5, 6]],
  ["IPTC band", files.iptc([3, 1], 1, [5, 6]), "RGB", [0, 5, 0, 0, 6, 0]],
  ["IPTC JPEG", files.iptc([1, 0], 5, Image.new("L", [2, 1], 128).toBuffer("JPEG")), "L", [128, 128]],
];

test.each(READINGS)("reads %s, whole and in pieces", (name, file, mode, expected) => {
  const im = open(file);
  expect([im.format, im.mode, values(im)]).toEqual([name.split(" ")[0], mode, expected]);
  const parser = new ImageFile.Parser();
  for (const byte of join(file)) parser.feed(Uint8Array.of(byte));
  expect(values(parser.close())).toEqual(expected);
});

const WRITTEN = {
  SGI: "L RGB RGBA",
  XBM: "1",
  MSP: "1",
  SPIDER: "F",
  IM: "1 L LA P PA RGB RGBA CMYK YCbCr I F I;16 I;16B",
};

test.each(Object.entries(WRITTEN))(
  "%s keeps its modes, and reports a file that is cut short",
  (format, modes) => {
    for (const mode of modes.split(" ") as Mode[]) {
      const [im, file] = [pattern(mode), pattern(mode).toBuffer(format)];
      const read = open(file);
      expect([read.mode, read.tobytes(), read.getpalette()]).toEqual([mode, im.tobytes(), im.getpalette()]);
      expect(() => open(file.subarray(0, -(format === "XBM" ? 12 : 2))).load()).toThrow(
        /LOAD_TRUNCATED_IMAGES/,
      );
    }
  },
);

test("save options, and what cannot be saved", () => {
  expect(values(open(pattern("RGB").toBuffer("SGI", { bpc: 2 })))).toEqual(values(pattern("RGB")));
  expect(open(pattern("1").toBuffer("XBM", { hotspot: [0, 2] })).info.hotspot).toEqual([0, 2]);
  expect(() => pattern("1").toBuffer("XBM", { hotspot: ["0\n#include", 2] as never })).toThrow(TypeError);
  expect(() => Image.new("L", [70000, 1]).toBuffer("SGI")).toThrow(/65535/);
  for (const format of ["XBM", "MSP", "PALM"]) expect(() => pattern("RGB").toBuffer(format)).toThrow(OSError);
  for (const format of ["SGI", "IM"]) expect(() => pattern("HSV").toBuffer(format)).toThrow(ValueError);
});

test("PALM has even rows, in which 0 is white", () => {
  const grey = Image.frombytes("L", [3, 1], Uint8Array.of(0, 0x50, 255));
  const header = (flags: number, ...rest: number[]) => [
    ...be(2, 3, 1, flags ? 4 : 2, flags),
    ...rest,
    255,
    0,
    0,
  ];
  expect([...grey.toBuffer("PALM", { bpp: 4 })]).toEqual([...header(0, 4, 1, 0, 0, 0), 0xfa, 0]);
  expect([...grey.convert("1", { dither: 0 }).toBuffer("PALM")]).toEqual([
    ...header(0, 1, 0, 0, 0, 0),
    0xc0,
    0,
  ]);
  const indexed = Image.new("P", [3, 1], 1);
  indexed.putpalette(counting(6));
  indexed.info.transparency = 1;
  expect([...indexed.toBuffer("PALM")]).toEqual([
    ...header(0x6000, 8, 2, 0, 0, 1),
    0,
    2,
    0,
    1,
    2,
    3,
    1,
    4,
    5,
    6,
    1,
    1,
    1,
    0,
  ]);
});

test("headers give info and palettes", () => {
  expect(open(files.XBM).info).toEqual({ hotspot: [1, 0] });
  expect(open(files.GBR_2).info).toEqual({ spacing: 25, comment: Uint8Array.of(99) });
  expect(open(files.fits(8, counting(4), { BSCALE: 0.5 })).info).toEqual({ BSCALE: 0.5, BZERO: 0 });
  expect(values(open(files.XV_THUMB).convert("RGB"))).toEqual([255, 0, 0, 0, 255, 0, 36, 36, 170]);
  expect(open(files.im("RGB", "Comment: a\nComment: b\nScale (x,y): 1.5,2\n")).info).toMatchObject({
    "Image type": "RGB",
    Comment: ["a", "b"],
    "Scale (x,y)": [1.5, 2],
  });
});

describe("XPM", () => {
  test.each([
    ["#123456789abc", [0x12, 0x56, 0x9a]],
    ["#f80", [255, 136, 0]],
    ["Light Blue", [173, 216, 230]],
    ["green", [0, 255, 0]],
    ["grey50", [127, 127, 127]],
    ["red3", [205, 0, 0]],
    ["SteelBlue4", [54, 100, 139]],
  ])("knows the colour %s", (color, rgb) => {
    expect(open(files.xpm("1 1 1 1", [`a c ${color}`], "a")).getpalette()).toEqual(rgb);
  });

  test("keeps a clear colour, with few colours and with many", () => {
    expect(open(files.XPM).info.transparency).toBe(2);
    const colors = counting(256).map((n) => `${n + 100} c #0000${n.toString(16).padStart(2, "0")}`);
    const im = open(files.xpm("2 1 257 3", [...colors, "... c none"], "105..."));
    expect([im.mode, values(im)]).toEqual(["RGBA", [0, 0, 5, 255, 0, 0, 0, 0]]);
  });

  test("names what is wrong", () => {
    expect(() => open(files.xpm("1 1 1 1", ["a c constructor"], "a"))).toThrow(
      /"c constructor" is not known/,
    );
    expect(() => open(files.xpm("1 1 1 1", ["a c red"], "b")).load()).toThrow(/row 0 .* key "b"/);
    expect(() => open(files.xpm("1 2 1 1", ["a c red"], "a")).load()).toThrow(/row 1 .* missing/);
  });
});

describe("frames", () => {
  test("FLI follows pixels and colours in any order, whatever is drawn on a frame", () => {
    const im = open(files.flc());
    expect([im.n_frames, im.info.duration, im.getpalette()?.slice(3, 6)]).toEqual([6, 40, [10, 20, 30]]);
    im.putpixel([0, 0], 99);
    const [top, third] = [Array(5).fill(1), [5, 6, 1, 2, 7]];
    expect(framesOf(im, [1, 3, 0, 5, 4, 2])).toEqual([
      [...top, 9, 3, 8, 8, 4],
      [...top, ...third],
      [...top, 2, 3, 4, 4, 4],
      counting(10),
      Array(10).fill(0),
      [...top, ...third],
    ]);
    expect(im.getpalette()?.slice(3, 6)).toEqual([252, 0, 4]);
    expect(() => im.seek(6)).toThrow(EOFError);
  });

  test("IM, SPIDER and MIC", () => {
    const frames = open(files.im("Greyscale", "File size (no of images): 2\n"));
    expect(framesOf(frames, [1, 0])).toEqual([
      [10, 11, 12, 7, 8, 9],
      [4, 5, 6, 1, 2, 3],
    ]);
    expect(framesOf(open(files.spiderStack()), [1, 0])).toEqual([
      [-0.5, 1.5],
      [1, 2],
    ]);
    expect(framesOf(open(files.mic()), [0, 1, 0])).toEqual([
      [1, 2, 3, 1, 2, 3],
      [9, 9],
      [1, 2, 3, 1, 2, 3],
    ]);
  });

  test("a lone SPIDER image cannot seek, but can be saved with all its frames", () => {
    const im = open(pattern("F").toBuffer("SPIDER"));
    expect(() => im.seek(0)).toThrow(EOFError);
    expect(open(im.toBuffer("TIFF", { save_all: true })).tobytes()).toEqual(im.tobytes());
  });
});

test("SPIDER loads a series as bytes", () => {
  const folder = mkdtempSync(`${tmpdir()}/spider-`);
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  try {
    const [good, other] = [`${folder}/a.spi`, `${folder}/b.png`];
    for (const path of [good, other]) Image.frombytes("L", [3, 1], Uint8Array.of(10, 11, 15)).save(path);
    expect([good, other].map(SpiderImagePlugin.isSpiderImage)).toEqual([1032, 0]);
    expect(SpiderImagePlugin.loadImageSeries([good, other, `${folder}/c`])?.map(values)).toEqual([
      [0, 51, 255],
    ]);
    expect(warning).toHaveBeenCalledTimes(2);
  } finally {
    warning.mockRestore();
    rmSync(folder, { recursive: true });
  }
});

test("GD and WAL open through their modules", () => {
  const indexed = GdImageFile.open(files.GD_INDEXED);
  expect(values(indexed.convert("RGBA"))).toEqual([5, 6, 7, 0, 1, 2, 3, 255]);
  expect(values(GdImageFile.open(files.GD_TRUE))).toEqual([1, 2, 3, 255, 4, 5, 6, 0]);
  expect(() => GdImageFile.open(files.WAL)).toThrow(UnidentifiedImageError);
  const texture = WalImageFile.open(files.WAL);
  expect([values(texture), join(texture.info.next_name as Uint8Array).toString()]).toEqual([
    [1, 255],
    "next",
  ]);
  expect(() => WalImageFile.open(Buffer.alloc(100, 1))).toThrow(DecompressionBombError);
});

test.each([
  [0, [768, 512], [0, 0]],
  [1, [512, 768], [0, 767]],
  [3, [512, 768], [511, 0]],
] as const)("PCD with %i quarter turns", (turns, size, corner) => {
  const im = open(files.pcd(files.pcdHeader(turns)));
  expect([im.size, im.getpixel(corner), im.getpixel([9, 9])]).toEqual([
    size,
    [204, 204, 204],
    [136, 136, 136],
  ]);
});

describe("OLE files", () => {
  test("FPX has raw, plain and JPEG tiles", () => {
    const raw = open(files.fpx(1, 0, Uint8Array.from(counting(4096))));
    expect([raw.size, raw.getpixel([2, 1]), raw.getpixel([65, 1])]).toEqual([[66, 2], 67, 9]);
    const jpeg = open(files.fpxWithJpeg());
    expect([jpeg.getpixel([2, 1]), jpeg.getpixel([65, 1])]).toEqual([
      [200, 100, 50],
      [9, 8, 7],
    ]);
  });

  test("a table that needs more sectors than the header lists", () => {
    const tiff = Image.new("L", [2700, 2700], 3).toBuffer("TIFF");
    expect(open(files.ole({ "1.ACI/Image": tiff })).getextrema()).toEqual([3, 3]);
  });

  test("a chain that loops is damage, and a document is no picture", () => {
    const file = files.mic();
    const directory = file.readUInt32LE(48);
    file.writeUInt32LE(directory, 512 * (1 + file.readUInt32LE(76)) + 4 * directory);
    expect(() => open(file)).toThrow(/does not end/);
    expect(() => open(files.ole({ WordDocument: join("text") }))).toThrow(/Office document/);
  });
});

test("getiptcinfo reads JPEG, and TIFF of either type", () => {
  const block = join(
    ...["a", "bc"].map((word) => files.dataset(2, 25, word)),
    files.dataset(2, 5, ""),
    [0, 0],
  );
  const expected = { "2,25": [Uint8Array.of(97), Uint8Array.of(98, 99)], "2,5": null };
  const [im, { getiptcinfo }] = [Image.new("L", [1, 1]), IptcImagePlugin];
  const resource = join("Photoshop 3.0\x008BIM\x04\x04\0\0", be(4, block.length), block);
  const jpeg = join(
    [0xff, 0xd8, 0xff, 0xed],
    be(2, resource.length + 2),
    resource,
    im.toBuffer("JPEG").subarray(2),
  );
  expect([getiptcinfo(open(jpeg)), getiptcinfo(im)]).toEqual([expected, null]);

  const tiff = Buffer.from(im.toBuffer("TIFF", { tiffinfo: { 33723: block } }));
  expect(getiptcinfo(open(tiff))).toEqual(expected);
  tiff.set([...le(2, 4), ...le(4, block.length / 4)], tiff.indexOf(join(le(2, 33723))) + 2);
  expect(getiptcinfo(open(tiff))).toEqual(expected);
});

describe("stubs", () => {
  const modules = {
    BUFR: BufrStubImagePlugin,
    GRIB: GribStubImagePlugin,
    HDF5: Hdf5StubImagePlugin,
    MPEG: MpegImagePlugin,
    WMF: WmfImagePlugin,
  };

  test.each(Object.keys(modules) as (keyof typeof modules)[])(
    "%s loads and saves through a handler",
    (format) => {
      const file = files.STUBS[format];
      expect(open(file).format).toBe(format);
      expect(() => open(file).load()).toThrow(/register a handler/);
      expect(() => pattern("L").toBuffer(format)).toThrow(/register a handler/);
      modules[format].register_handler({
        load: (im) => Image.frombytes("L", [2, 1], im.fp.read(2)),
        save: (im, fp) => void fp.write(im.tobytes()),
      });
      try {
        expect([...open(file).toBuffer(format)]).toEqual([file[0], file[1]]);
      } finally {
        modules[format].register_handler(null);
      }
    },
  );

  test("sizes, and the resolution of a metafile", () => {
    expect([files.STUBS.MPEG, files.WMF, files.EMF].map((file) => open(file).size)).toEqual([
      [16, 9],
      [100, 50],
      [100, 50],
    ]);
    expect(open(files.EMF).info).toEqual({ wmf_bbox: [0, 0, 100, 50], dpi: [100, 50] });
    WmfImagePlugin.register_handler({ load: (im) => Image.new("RGB", im.size) });
    const im = open(files.WMF) as WmfImagePlugin.WmfStubImageFile;
    im.load({ dpi: 144 });
    WmfImagePlugin.register_handler(null);
    expect(im.size).toEqual([200, 100]);
  });
});

test("FITS names a compression that it does not read", () => {
  expect(() => open(files.fitsTiles("'RICE_1'"))).toThrow(/RICE_1.*funpack/);
});

test.each([
  ["<!doctype html><title>404</title>", /HTML page/],
  [join("\xff\xfe", Buffer.from(files.XBM, "utf16le")), /UTF-16/],
  ['{"Image type": "RGB image"}', /JSON text/],
  ...[
    "Name: Ada\nDate: today\n",
    "/* style */ a { width: 3px }",
    "#define width 3\nint main() {}",
    "# Notes\nwidth 3\n",
    "BUFR is a format of the WMO",
    "GRIB is another",
    "DanM wrote this line, and then some more",
    "\x01\0\0\0".repeat(20),
    "\0".repeat(5000),
  ].map((text) => [text, /none of/] as const),
])("no weak signature claims file %#", (text, message) => {
  expect(() => open(text)).toThrow(message);
  expect(() => open(text)).not.toThrow(/starts like/);
});
