import {
  BytesIO,
  CurImagePlugin,
  DecompressionBombError,
  EOFError,
  type IcnsImagePlugin,
  type IcoImagePlugin,
  Image,
  ImageFile,
  ImageSequence,
  ImageStat,
  ImageChops,
  type Mode,
  NotImplementedError,
  OSError,
  PsdImagePlugin,
  UnidentifiedImageError,
  ValueError,
} from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noisy, withSetting } from "../../core/test/scratch.ts";
import {
  be,
  blpFile,
  dcxFile,
  ddsFile,
  ftexFile,
  icnsFile,
  iconBitmap,
  iconFile,
  join,
  le,
  pcxFile,
  profiledBitmap,
  psdFile,
  type PsdLayer,
  tgaFile,
  zeros,
} from "./asset-samples.ts";

const hex = (text: string) => Buffer.from(text, "hex");
const toHex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
const contents = (im: Image) => [im.mode, ...im.tobytes()];
const read = (file: Uint8Array) => contents(Image.open(file));

/** Noise with a flat stretch, which is longer than any run. */
function sample(mode: Mode, width = 301, height = 5): Image {
  const im = noisy(mode, width, height);
  im.paste(noisy(mode, 1, 1).resize([200, 2]), [50, 1]);
  if (mode === "P") im.putpalette(noisy("L", 768, 1).tobytes());
  return im;
}

const LOSSLESS: [string, Mode[], Record<string, unknown>][] = [
  ["TGA", ["1", "L", "LA", "P", "RGB", "RGBA"], {}],
  ["TGA", ["L", "LA", "P", "RGB", "RGBA"], { rle: true, orientation: 1 }],
  ["PCX", ["1", "L", "P", "RGB"], {}],
  ["QOI", ["RGB", "RGBA"], {}],
  ["DDS", ["L", "LA", "RGB", "RGBA"], {}],
];

describe.each(LOSSLESS)("%s %j with %j", (format, modes, options) => {
  test("gives back what was written, also when the bytes arrive in pieces", () => {
    for (const im of modes.map((mode) => sample(mode))) {
      const [file, parser] = [im.toBuffer(format, options), new ImageFile.Parser()];
      for (let at = 0; at < file.length; at += 37) parser.feed(file.subarray(at, at + 37));
      for (const copy of [Image.open(file), parser.close()])
        expect([contents(copy), copy.getpalette()]).toEqual([contents(im), im.getpalette()]);
    }
  });

  test("refuses a file that is cut short, or keeps a part if asked to", () => {
    const file = sample("RGB").toBuffer(format, options).subarray(0, 2000);
    expect(() => Image.open(file).load()).toThrow(/truncated/);
    withSetting(ImageFile, "LOAD_TRUNCATED_IMAGES", true);
    expect(Image.open(file).getbbox()).not.toBeNull();
  });
});

test("rows that are longer than one step of the kernels", () => {
  const im = sample("RGB", 30000, 3);
  for (const format of ["TGA", "PCX"])
    expect(ImageChops.difference(Image.open(im.toBuffer(format, { rle: true })), im).getbbox()).toBeNull();
  const wide = Image.new("RGB", [4201, 5], "red");
  wide.paste("blue", [4100, 0, 4201, 5]);
  const copy = Image.open(wide.toBuffer("DDS", { pixel_format: "DXT1" })).convert("RGB");
  expect(ImageChops.difference(copy, wide).getbbox()).toBeNull();
});

test("a size beyond the limit is refused when the file is opened", () => {
  const size = [60000, 60000];
  for (const file of [
    tgaFile(10, 24, size, []),
    pcxFile(8, 3, size, 60000, []),
    join("qoif", be(4, 1, 1 << 26), [3, 0]),
    ddsFile("DXT1", size, []),
    ftexFile(0, size, zeros(0)),
    blpFile([1, 2, 0, 0], size, zeros(0), zeros(0)),
    iconFile(1, [0, 0], iconBitmap(32, size, [])),
    join("8BPS", be(2, 1, 0, 0, 0, 3), be(4, ...size), be(2, 8, 3), zeros(14)),
  ])
    expect(() => Image.open(file)).toThrow(DecompressionBombError);
});

describe("TGA", () => {
  test.each([
    ["a run that crosses rows", tgaFile(11, 8, [2, 2], [0x82, 7, 0, 9]), ["L", 7, 7, 7, 9]],
    ["rows from the bottom right", tgaFile(3, 8, [2, 2], [1, 2, 3, 4], 0x10), ["L", 4, 3, 2, 1]],
    ["15 bits", tgaFile(2, 15, [1, 1], le(2, 0x7c00)), ["RGB", 255, 0, 0]],
    [
      "a colour map that is not used",
      tgaFile(2, 24, [1, 1], [9, 9, 9, 1, 2, 3], 0, [0, 1, 24]),
      ["RGB", 3, 2, 1],
    ],
    [
      "alpha that the extension area disowns",
      join(tgaFile(2, 32, [1, 1], [1, 2, 3, 4]), zeros(495), le(4, 22, 0), "TRUEVISION-XFILE.\0"),
      ["RGBA", 3, 2, 1, 255],
    ],
  ])("reads %s", (_, file, expected) => expect(read(file)).toEqual(expected));

  const stating = (attributes: number, file: Uint8Array) =>
    join(file, zeros(494), [attributes], le(4, file.length, 0), "TRUEVISION-XFILE.\0");
  const colour = (bits: number) => tgaFile(2, 32, [1, 1], [10, 20, 30, 51], bits);
  const mapped = (alpha: number) => tgaFile(1, 8, [1, 1], [10, 20, 30, alpha, 0], 0, [0, 1, 32]);
  test.each([
    ["no attribute bits", colour(0), [30, 20, 10, 255]],
    ["eight of them", colour(8), [30, 20, 10, 51]],
    ["none in 16 bits", tgaFile(2, 16, [1, 1], le(2, 0xfc00), 0), [255, 0, 0, 255]],
    ["none in grey", tgaFile(11, 16, [1, 1], [0x80, 9, 0], 0), [9, 9, 9, 255]],
    ["attributes to ignore", stating(1, colour(8)), [30, 20, 10, 255]],
    ["attributes of another use", stating(2, colour(8)), [30, 20, 10, 255]],
    ["alpha that only the extension area states", stating(3, colour(0)), [30, 20, 10, 51]],
    ["premultiplied alpha", stating(4, colour(8)), [150, 100, 50, 51]],
    ["a colour map that is all clear", mapped(0), [30, 20, 10, 255]],
    ["a colour map whose alpha is disowned", stating(0, mapped(51)), [30, 20, 10, 255]],
  ])("tells alpha from spare bits: %s", (_, file, pixel) =>
    expect(Image.open(file).convert("RGBA").getpixel([0, 0])).toEqual(pixel),
  );

  test("a colour map may start late, and have alpha", () => {
    const im = Image.open(tgaFile(1, 8, [1, 1], [1, 2, 3, 4, 5], 0, [5, 1, 32]));
    expect(contents(im.convert("RGBA"))).toEqual(["RGBA", 3, 2, 1, 4]);
  });

  test("packs runs as Pillow does, and keeps the options of a file that is saved again", () => {
    const im = Image.frombytes("L", [12, 1], join([1, 2, 2, 3, 4, 4, 4, 5, 200, 6, 7, 7]));
    const file = im.toBuffer("TGA", { compression: "tga_rle", id_section: "é" });
    expect(toHex(file.subarray(18, -26))).toBe("c3a900018102000382040205c8068107");
    expect(toHex(Image.open(file).toBuffer("TGA"))).toBe(toHex(file));
    expect(
      Image.open(Image.open(file).toBuffer("TGA", { compression: null })).info.compression,
    ).toBeUndefined();
  });

  test.each([
    [join("<!doctype html><title>Not found</title>"), /HTML page/],
    [join('\n{"error": "no such picture here"}'), /JSON text/],
    [Buffer.from('{\n       "error": 1}', "utf16le"), /none of/],
    [zeros(100), /none of/],
  ])("does not claim other files (%#)", (file, message) => expect(() => Image.open(file)).toThrow(message));
});

describe("PCX and DCX", () => {
  test.each([
    ["three planes of bits", pcxFile(1, 3, [2, 1], 2, [0x80, 0, 0x40, 0, 0xc1, 0xc0, 0]), ["P", 5, 6]],
    ["four bits", pcxFile(4, 1, [2, 1], 2, [0x3a, 0]), ["P", 3, 10]],
    [
      "alpha, and a wide padding",
      pcxFile(8, 4, [1, 1], 4, [0xc4, 1, 0xc4, 2, 0xc4, 3, 0xc4, 4]),
      ["RGBA", 1, 2, 3, 4],
    ],
  ])("reads %s", (_, file, expected) => expect(read(file)).toEqual(expected));

  test("writes dpi", () => {
    expect(Image.open(sample("L").toBuffer("PCX", { dpi: [300, 150] })).info.dpi).toEqual([300, 150]);
  });

  test("each page has its own mode, size and palette", () => {
    const pages = [sample("P", 9, 2), sample("RGB", 4, 3), sample("L", 5, 5)];
    const im = Image.open(dcxFile(...pages.map((page) => page.toBuffer("PCX"))));
    const colors = (page: Image) => [page.mode, page.size, ...page.convert("RGB").tobytes()];
    expect(ImageSequence.all_frames(im).map(colors)).toEqual(pages.map(colors));
  });
});

test("QOI has the chunks of its specification", () => {
  const pixels = [
    0, 0, 0, 255, 1, 255, 0, 255, 11, 9, 10, 255, 200, 9, 10, 255, 1, 255, 0, 255, 1, 2, 3, 4, 1, 2, 3, 4,
  ];
  const file = Image.frombytes("RGBA", [7, 1], join(pixels)).toBuffer("QOI", { colorspace: "sRGB" });
  expect(toHex(file.subarray(12))).toBe("0400c076aa88fec8090a33ff01020304c00000000000000001");
  expect(read(file)).toEqual(["RGBA", ...pixels]);
});

describe("ICO and CUR", () => {
  const openIcon = (file: Uint8Array) => Image.open(file) as IcoImagePlugin.IcoImageFile;

  test.each(["png", "bmp"] as const)("holds each size that fits, as %s", (bitmap_format) => {
    const [im, small] = [noisy("RGB", 40, 40), noisy("RGB", 24, 24, 2)];
    const icon = openIcon(im.toBuffer("ICO", { bitmap_format, append_images: [small] }));
    expect(icon.info.sizes).toEqual([32, 24, 16].map((side) => [side, side]));
    for (const expected of [small, im.resize([16, 16], Image.Resampling.LANCZOS)]) {
      icon.size = expected.size;
      expect(contents(icon.convert("RGBA"))).toEqual(contents(expected.convert("RGBA")));
    }
    expect(() => (icon.size = [20, 20])).toThrow(ValueError);
  });

  test("an image smaller than every size is kept as it is, with its transparency", () => {
    const im = sample("P", 8, 8);
    im.info.transparency = im.getpixel([0, 0]) as number;
    expect(contents(Image.open(im.toBuffer("ICO")).convert("RGBA"))).toEqual(contents(im.convert("RGBA")));
  });

  const masked = (bits: number, pixels: number[]) => iconBitmap(bits, [2, 1], [...pixels, 0x40, 0, 0, 0]);
  test.each([
    ["its mask", 1, masked(24, [1, 2, 3, 4, 5, 6, 0, 0]), ["RGBA", 3, 2, 1, 255, 6, 5, 4, 0]],
    ["its alpha", 1, masked(32, [1, 2, 3, 9, 4, 5, 6, 8]), ["RGBA", 3, 2, 1, 9, 6, 5, 4, 8]],
    [
      "its mask, where alpha is unused",
      1,
      masked(32, [1, 2, 3, 0, 4, 5, 6, 0]),
      ["RGBA", 3, 2, 1, 255, 6, 5, 4, 0],
    ],
    ["a cursor's mask", 2, masked(24, [1, 2, 3, 4, 5, 6, 0, 0]), ["RGBA", 3, 2, 1, 255, 6, 5, 4, 0]],
    ["a plain cursor's mask", 2, masked(1, le(4, 0, 0xffffff, 0xc0)), ["LA", 255, 255, 0, 0]],
  ])("a bitmap is transparent by %s", (_, type, bitmap, expected) => {
    expect(read(iconFile(type, [2, 1], bitmap))).toEqual(expected);
  });

  test.each([
    ["pixels profile", 255],
    ["pixels profile mask", 0],
    ["pixels mask profile", 0],
    ["profile pixels mask", 0],
  ])("a profile is neither mask nor colour, in the order %s", (order, alpha) => {
    expect(read(iconFile(1, [2, 1], profiledBitmap(order)))).toEqual(["RGBA", 3, 2, 1, 255, 6, 5, 4, alpha]);
  });

  test("a Parser has an icon of bitmaps before it is closed", () => {
    const parser = new ImageFile.Parser();
    parser.feed(noisy("RGBA", 16, 16).toBuffer("ICO", { bitmap_format: "bmp" }));
    expect(parser.image?.size).toEqual([16, 16]);
  });

  test("a cursor may be a PNG, and has a hot spot", () => {
    const im = noisy("RGBA", 3, 2);
    const cursor = Image.open(iconFile(2, im.size, im.toBuffer("PNG")));
    expect([cursor.format, cursor.info.hotspot, contents(cursor)]).toEqual(["CUR", [1, 0], contents(im)]);
  });
});

describe("ICNS", () => {
  test("holds eight sizes, chosen by pixels or by points and a scale", () => {
    const file = Image.new("L", [4, 4], 9).toBuffer("ICNS", {
      append_images: [Image.new("RGB", [32, 32], "red")],
    });
    const icon = Image.open(file) as IcnsImagePlugin.IcnsImageFile;
    expect([icon.size, (icon.info.sizes as unknown[]).length]).toEqual([[1024, 1024], 8]);
    icon.size = [64, 64];
    expect([icon.getpixel([0, 0]), icon.size]).toEqual([9, [64, 64]]);
    icon.size = [16, 16];
    icon.load({ scale: 2 });
    expect([icon.getpixel([0, 0]), icon.size]).toEqual([
      [255, 0, 0],
      [32, 32],
    ]);
  });

  test("reads old planes with their mask", () => {
    const planes = [1, 2, 3].flatMap((level) => [255, level, 250, level, 0, 7]);
    const im = Image.open(icnsFile({ is32: planes, s8mk: zeros(256).fill(4) }));
    expect([im.getpixel([0, 0]), im.getpixel([15, 15])]).toEqual([
      [1, 2, 3, 4],
      [7, 7, 7, 4],
    ]);
  });

  test("reads JPEG 2000", () => {
    const im = noisy("RGBA", 32, 32);
    expect(read(icnsFile({ ic11: im.toBuffer("JPEG2000") }))).toEqual(contents(im));
  });
});

describe("PSD", () => {
  const planes = (...levels: number[]) => levels.map((level) => [level, level + 1]);
  const channels = (ids: number[], ...levels: number[]): PsdLayer["channels"] =>
    planes(...levels).map((plane, i) => [ids[i], plane]);

  test.each([
    [{ channels: planes(1, 3, 5, 7), compression: 1 }, ["RGBA", 1, 3, 5, 7, 2, 4, 6, 8]],
    [{ channels: planes(1, 3, 5, 7, 9), compression: 1, version: 2 }, ["RGB", 1, 3, 5, 2, 4, 6]],
    [{ channels: planes(0, 2, 4, 6), colorMode: 4 }, ["CMYK", 255, 253, 251, 249, 254, 252, 250, 248]],
    [{ channels: [[1, 2, 3, 4]], colorMode: 1, depth: 16 }, ["I;16", 2, 1, 4, 3]],
    [{ channels: [[0x80]], colorMode: 0, depth: 1 }, ["1", 0x40]],
  ])("reads the merged picture of %j", (parts, expected) =>
    expect(read(psdFile({ size: [2, 1], ...parts }))).toEqual(expected),
  );

  const layers: PsdLayer[] = [
    { name: "low", box: [0, 0, 2, 1], channels: channels([0, 1, 2], 10, 20, 30), compression: 1 },
    { name: "層", box: [0, 0, 2, 1], channels: channels([-1, 0, 1, 2, -2], 1, 2, 3, 4, 5), compression: 2 },
    { name: "top", box: [-1, 0, 1, 1], channels: channels([-1, 0, 1, 2], 70, 40, 50, 60), compression: 3 },
  ];
  const open = () =>
    new PsdImagePlugin.PsdImageFile(psdFile({ size: [2, 1], channels: planes(1, 3, 5), layers }));

  test("frames count from 1, and show a layer at its place", () => {
    const im = open();
    expect(im.layers.map((layer) => layer.slice(0, 3))).toEqual([
      ["low", "RGB", [0, 0, 2, 1]],
      ["top", "RGBA", [-1, 0, 1, 1]],
    ]);
    expect(() => im.seek(0)).toThrow(EOFError);
    expect(ImageSequence.all_frames(im).map(contents)).toEqual([
      ["RGB", 1, 3, 5, 2, 4, 6],
      ["RGBA", 41, 51, 61, 71, 0, 0, 0, 0],
    ]);
    expect(contents(im)).toEqual(["RGB", 10, 20, 30, 11, 21, 31]);
    expect(Image.open(open().toBuffer("TIFF", { save_all: true })).n_frames).toBe(2);
  });

  test("layerImages gives every layer whole", () => {
    const [, masked, top] = open().layerImages();
    expect(masked.info).toMatchObject({
      name: "層",
      opacity: 200,
      visible: true,
      blendMode: "mul",
      icc_profile: join("icc"),
    });
    expect([contents(masked), contents(top)]).toEqual([
      ["RGBA", 2, 3, 4, 1, 3, 4, 5, 2],
      ["RGBA", 40, 50, 60, 70, 41, 51, 61, 71],
    ]);
  });
});

describe("block compression", () => {
  // The first row of each block, as Pillow 12.3 decodes it.
  test.each([
    ["DXT1", "e3ff4508e4000000", "ffff18ff080829ffacac1dff5a5a23ff"],
    ["DXT1", "4508e3ffe4000000", "080829ffffff18ff838320ff00000000"],
    ["ATI1", "fb0388c6fa000000", "fb03d7b4"],
    ["ATI1", "03fb88c6fa000000", "03fb3466"],
    ["BC5S", "7b8088c6fa000000807b88c6fa000000", "fb008000fb80d73280b36480"],
    ["DXT3", "457c769f39d8644199c0e5bdbcfbc85b", "c610ce55c0846044c08460ccc34a9777"],
    ["DXT5", "37ce91cbde1fc1b0ea6b44f130436dd7", "6b7d52ce6b7d5255c84431006b7d52af"],
    [98, "53fe69bd9e8ceba6a07d1dec25b1b087", "83a05fff295a7bffa5b955ffc3d14cff"],
    [98, "bee26c07ff0d21d7db0b33777738a5c6", "8bff5effa8f287ffc5e4b1ffbce8a4ff"],
    [98, "a4d37ff136eac13f553223a63841460d", "85c084ff6bad10ffbd399cffa25f6eff"],
    [98, "b86aa1e68d682728f610fb1c7fd92d5f", "ad5457ffa07610ff9c31ccff9c31ccff"],
    [98, "50e81478007152dea8651f3fce597961", "424c39293c4c13663c621366429e3929"],
    [98, "20e9338b87fe1a1a45cfed925923d43f", "d263cb86d358d15bd06ec571d06ec571"],
    [98, "c0735b0320db2ebba29a7b376c967c68", "d032c333d6118b5fd6118b5fd6169259"],
    [98, "80288c47b1829c2e219c95ea9dcc11de", "89529f47517108aa3c450c4d4a63098b"],
    [95, "0820a6c20b733859c6cf1c0085104f6d", "0108b20108c10108c8010a92"],
    [95, "cd3fd98443fdb090b5789a59dc6083f0", "ff367f030415e81f18ff5d1a"],
    [95, "02e700670fa0243053df03882849d53b", "2f01ab33019d33019d3001a4"],
    [95, "266d4f2156cb93d38f136e5b7cc09a6f", "4b091e48081f48081f48081f"],
    [95, "6ac25bb14ff9b58e11a490ab5553a60f", "020cf2020cf1010cf4010ced"],
    [95, "ae5670358d9aab7bc1d44584d84b8917", "0e63050b5c040f65050e6305"],
    [95, "328b38c422d2782f41948239224ae7a7", "0e6f1e0e6f1e01ff3e01ff3e"],
    [95, "566b17d978cf3010cf29ed843830b16e", "1b004830004817022d17022d"],
    [95, "da2ca0aa18c424a213ec921fe6c4eec4", "2d010a4d020217020d17020d"],
    [95, "fefa625eaf440ce8136a497a2b502d8c", "1100ff0e0ea90e0ea90cdd08"],
    [95, "c33a7802bc6fb5747c41150bb8d498b1", "d20623da0719a601ffc00352"],
    [95, "c7ded7007c8f94086c6ebd6d6436d70e", "150101150101130301150101"],
    [95, "2bc911f4b3524c1d5fd8fce497924462", "2f021c2c021b30021c37031f"],
    [95, "6fc1ec7359074cb3c81229df930345ee", "733235733235733235733235"],
    [96, "632344f4607e21941a40925273b89690", "0b0e0eff0302ff02011c0a09"],
  ])("decodes %s %s", (format, block, row) => {
    expect(toHex(Image.open(ddsFile(format, [4, 1], hex(block))).tobytes())).toBe(row);
  });

  test.each(["DXT1", "DXT3", "DXT5", "BC2", "BC3", "BC5"] as const)(
    "%s stays close to a smooth picture",
    (pixel_format) => {
      const ramp = Image.linear_gradient("L").resize([61, 63]);
      const im = Image.merge("RGB", [ramp, ImageChops.invert(ramp), Image.new("L", ramp.size)]);
      if (!/DXT1|BC5/.test(pixel_format)) im.putalpha(ramp);
      const copy = Image.open(im.toBuffer("DDS", { pixel_format })).convert(im.mode);
      const errors = new ImageStat.Stat(ImageChops.difference(copy, im)).mean;
      expect(Math.max(...errors)).toBeLessThan(/DXT3|BC2/.test(pixel_format) ? 4.5 : 2.5);
    },
  );

  test("DXT1 keeps one bit of alpha", () => {
    const pixels = [255, 0, 0, 255, 0, 255, 0, 100, 0, 0, 255, 200];
    const file = Image.frombytes("RGBA", [3, 1], join(pixels)).toBuffer("DDS", { pixel_format: "DXT1" });
    expect(read(file)).toEqual(["RGBA", 255, 0, 0, 255, 0, 0, 0, 0, 0, 0, 255, 255]);
  });

  test("DDS reads masks, and names what it does not read", () => {
    expect(read(ddsFile([0x41, 16, 0xf00, 0xf0, 0xf, 0xf000], [1, 1], le(2, 0x1234)))).toEqual([
      "RGBA",
      34,
      51,
      68,
      17,
    ]);
    expect(() => Image.open(ddsFile(2, [1, 1], []))).toThrow(NotImplementedError);
    expect(() => Image.open(ddsFile([0x40, 12, 1, 2, 4], [1, 1], []))).toThrow(OSError);
  });

  test("FTEX and BLP share it, and BLP widens colours with zeros", () => {
    const block = hex("e3ff4508e4000000");
    expect(read(ftexFile(0, [1, 1], block))).toEqual(["RGBA", 255, 255, 24, 255]);
    expect(read(blpFile([1, 2, 0, 0], [1, 1], zeros(1024), block))).toEqual(["RGB", 248, 252, 24]);
  });
});

describe("BLP", () => {
  test.each(["BLP1", "BLP2"] as const)("%s keeps a palette's colours and transparency", (blp_version) => {
    const im = sample("P", 7, 3);
    expect(read(im.toBuffer("BLP", { blp_version }))).toEqual(contents(im.convert("RGB")));
    im.info.transparency = im.getpixel([1, 1]) as number;
    expect(read(im.toBuffer("BLP", { blp_version }))).toEqual(contents(im.convert("RGBA")));
  });

  test("takes alpha from the plane after the indices", () => {
    const file = blpFile([1, 1, 4, 0], [2, 1], join([1, 2, 3, 0], zeros(1020)), join([0, 0, 0xf1]));
    expect(read(file)).toEqual(["RGBA", 3, 2, 1, 17, 3, 2, 1, 255]);
  });

  test("joins a JPEG to its tables", () => {
    const jpeg = Image.new("RGB", [1, 1], [254, 0, 0]).toBuffer("JPEG", { quality: 100 });
    expect(
      read(blpFile([0, 0, 0, 0], [1, 1], join(le(4, 100), jpeg.subarray(0, 100)), jpeg.subarray(100))),
    ).toEqual(["RGB", 0, 0, 254]);
  });
});

test("a cursor file without pictures is not identified, and its reader says why", () => {
  const empty = Uint8Array.of(0, 0, 2, 0, 0, 0);
  expect(() => Image.open(empty)).toThrow(UnidentifiedImageError);
  expect(() => new CurImagePlugin.CurImageFile(empty)).toThrow(SyntaxError);
  expect(() => new CurImagePlugin.CurImageFile(new BytesIO(empty), "")._open()).toThrow(TypeError);
});
