// Tiny files of the formats, and the variants, that we do not write. The tests and the fuzzer share them.

import { gzipSync } from "node:zlib";
import CFB from "cfb";
import { Image } from "pillow-ts";

type Part = string | ArrayLike<number>;

export const join = (...parts: Part[]): Buffer =>
  Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Uint8Array.from(part))),
  );
export const le = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 255));
export const be = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => le(size, value).reverse());
export const padded = (length: number, ...parts: Part[]): Buffer => Buffer.concat([join(...parts)], length);
export const counting = (length: number): number[] => Array.from({ length }, (_, i) => (i + 1) & 255);

/** Grey and alpha, 3 × 1: a run of 7, and the literals 1, 2, 3. */
export function sgiRuns(bpc: number): Buffer {
  const row = (...items: number[]) =>
    items.flatMap((item, i) => be(bpc, i === 0 ? item : item * (bpc === 2 ? 257 : 1)));
  const [grey, alpha] = [row(3, 7, 0), row(0x83, 1, 2, 3, 0)];
  const tables = be(4, 528, 528 + grey.length, grey.length, alpha.length);
  return join(padded(512, be(2, 474), [1, bpc], be(2, 3, 3, 1, 2)), tables, grey, alpha);
}

export const sun = (depth: number, type: number, data: Part, map: Part = []): Buffer =>
  join(be(4, 0x59a66a95, 3, 2, depth, data.length, type, map.length && 1, map.length), map, data);

export const XBM =
  "/* by hand */\n#define a_width 10\n#define a_height 2\n#define a_x_hot 1\n#define a_y_hot 0\n" +
  "static unsigned char a_bits[] = {\n 0x1, 0X02, /* 0xff } */ 128, 0x00 };\n";
export const XBM_10 = "#define a_width 3\n#define a_height 2\nstatic short a_bits[] = { 0x0001, 0x0004 };";

export const xpm = (size: string, colors: string[], ...rows: string[]): Buffer =>
  join(
    '/* XPM */\nstatic char *a[] = {\n/* "size" */\n',
    [size, ...colors, ...rows].map((s) => `"${s}"`).join(",\n"),
    "};",
  );
export const XPM = xpm(
  "3 2 3 2",
  [".. c None", "a. s edge m white c light blue", "/* c #f80"],
  "..a./*",
  "/*/*..",
);

/** 16 × 3: a run, literals, and a row without data. */
export function mspRuns(): Buffer {
  const words = [0x694c, 0x536e, 16, 3, 1, 1, 1, 1, 16, 3, 0, 0];
  return join(
    padded(
      32,
      le(
        2,
        ...words,
        words.reduce((a, b) => a ^ b),
      ),
    ),
    le(2, 3, 3, 0),
    [0, 2, 0xf0, 2, 1, 2],
  );
}

export const im = (type: string, lines = "", data: Part = counting(48)): Buffer =>
  join(`Image type: ${type} image\r\nImage size (x*y): 3*2\r\n${lines}\0\x1a`, data);

export const IMT = join("*note\nwidth 3\nheight 2\npixel n8\n\f", counting(6));
export const XV_THUMB = join("P7 332\n#IMGINFO:3x1\n#END_OF_COMMENTS\n3 1 255\n", [0xe0, 0x1c, 0x26]);

/** 5 × 2, with a frame for each kind of chunk. */
export function flc(): Buffer {
  const chunk = (type: number, ...parts: Part[]) =>
    join(le(4, 6 + join(...parts).length), le(2, type), ...parts);
  const frame = (...chunks: Buffer[]) => chunk(0xf1fa, padded(10, le(2, chunks.length)), ...chunks);
  const frames = [
    frame(chunk(4, le(2, 1), [1, 1, 10, 20, 30]), chunk(15, [1, 5, 1], [2, -2, 2, 3, 3, 4])),
    frame(chunk(12, le(2, 1, 1), [2, 0, 1, 9, 1, -2, 8])),
    frame(
      chunk(7, le(2, 1, -1, 0x8007, 2), [0, -1, 5, 6, 0, 1, 1, 2]),
      chunk(11, le(2, 1), [1, 1, 63, 0, 1]),
    ),
    frame(),
    frame(chunk(13)),
    frame(chunk(16, counting(10))),
  ];
  return join(
    padded(128, le(4, 0), le(2, 0xaf12, frames.length, 5, 2, 8, 3), le(4, 40)),
    chunk(0xf100, [0, 0]),
    ...frames,
  );
}

/** A big-endian stack of two images, 2 × 1. */
export function spiderStack(): Buffer {
  const floats = (values: ArrayLike<number>) => Buffer.from(Float32Array.from(values).buffer).swap32();
  const header = floats(
    Object.assign(Array(28).fill(0), { 0: 1, 1: 1, 4: 1, 11: 2, 12: 14, 21: 112, 22: 8, 23: 2, 25: 2 }),
  );
  return join(header, header, floats([1, 2]), header, floats([-0.5, 1.5]));
}

type Cards = Record<string, string | number>;

function fitsHeader(cards: Cards): string {
  const lines = Object.entries(cards).map(([key, value]) => `${key.padEnd(8)}= ${value} / note`);
  return [...lines, "END"]
    .map((line) => line.padEnd(80))
    .join("")
    .padEnd(2880);
}

export const fits = (BITPIX: number, data: Part, more: Cards = {}): Buffer =>
  join(fitsHeader({ SIMPLE: "T", BITPIX, NAXIS: 2, NAXIS1: 2, NAXIS2: 2, ...more }), data);

/** 3 × 2 in tiles of 2 × 2. The first is widened to 32 bits. */
export function fitsTiles(ZCMPTYPE = "'GZIP_1  '"): Buffer {
  const [a, b] = [be(4, 1, 2, 4, -5), be(2, 3, 6)].map((samples) => gzipSync(Uint8Array.from(samples)));
  const table = {
    XTENSION: "'BINTABLE'",
    BITPIX: 8,
    NAXIS: 2,
    NAXIS1: 8,
    NAXIS2: 2,
    PCOUNT: a.length + b.length,
  };
  const image = {
    ZIMAGE: "T",
    ZCMPTYPE,
    ZBITPIX: 16,
    ZNAXIS: 2,
    ZNAXIS1: 3,
    ZNAXIS2: 2,
    ZTILE1: 2,
    ZTILE2: 2,
  };
  const extension = fitsHeader({ ...table, TTYPE1: "'COMPRESSED_DATA'", ...image });
  return join(
    fitsHeader({ SIMPLE: "T", BITPIX: 8, NAXIS: 0 }),
    extension,
    be(4, a.length, 0, b.length, a.length),
    a,
    b,
  );
}

export const GBR_1 = join(be(4, 23, 1, 2, 1, 1), "ab\0", [5, 6]);
export const GBR_2 = join(be(4, 30, 2, 1, 1, 4), "GIMP", be(4, 25), "c\0", counting(4));
export const GD_INDEXED = join(
  be(2, 0xffff, 2, 1),
  [0],
  be(2, 2),
  be(4, 1),
  padded(1024, counting(8)),
  [1, 0],
);
export const GD_TRUE = join(be(2, 0xfffe, 2, 1), [1], be(4, -1), [0, 1, 2, 3, 127, 4, 5, 6]);
export const WAL = join(padded(32, "wall"), padded(24, le(4, 2, 1, 100)), padded(44, "next"), [1, 255]);
export const PIXAR = join(padded(416, [0x80, 0xe8]), padded(608, le(2, 1, 2, 1, 2, 14, 2)), counting(6));

export const pcdHeader = (turns: number): Buffer => join(padded(2048), padded(1538, "PCD_IPI"), [turns]);
/** Neutral grey, but for a brighter first pixel. */
export function pcd(header: Uint8Array): Buffer {
  const pair = join(Buffer.alloc(1536, 100), Buffer.alloc(384, 156), Buffer.alloc(384, 137));
  const pixels = Buffer.alloc(256 * pair.length, pair).fill(150, 0, 1);
  return Buffer.concat([padded(96 * 2048, header), pixels]);
}

/** 2 × 2, with a byte before each line. */
export const mcidas = (sampleBytes: number, bands = 1): Buffer =>
  join(
    be(
      4,
      ...Object.assign(Array(64).fill(0), { 1: 4, 8: 2, 9: 2, 10: sampleBytes, 13: bands, 14: 1, 33: 256 }),
    ),
    counting(18),
  );

export const dataset = (record: number, number: number, value: Part): Buffer =>
  join([0x1c, record, number], be(2, value.length), value);

/** 2 × 1. Its picture comes in two datasets, the second with an extended length. */
export function iptc(layers: number[], method: number, data: ArrayLike<number>): Buffer {
  const [first, ...rest] = Array.from(data);
  const fields: [number, number[]][] = [
    [60, layers],
    [20, [0, 2]],
    [30, [1]],
    [65, [2]],
    [120, [method]],
  ];
  const header = fields.map(([number, value]) => dataset(3, number, value));
  return join(...header, dataset(8, 10, [first]), [0x1c, 8, 10, 0x80, 4], be(4, rest.length), rest);
}

export function ole(streams: Record<string, Uint8Array>): Buffer {
  const file = CFB.utils.cfb_new();
  for (const [path, bytes] of Object.entries(streams))
    CFB.utils.cfb_add(file, `/${path}`, Buffer.from(bytes));
  return Buffer.from(CFB.write(file, { type: "buffer" }));
}

/** Two tiles wide and two rows high. The first tile is given; the second has the one colour (9, 8, 7). */
export function fpx(bands: number, method: number, tile: Uint8Array, details = 0, tables: Part = []): Buffer {
  const blob = (bytes: Part) => join(le(4, 65, bytes.length), bytes);
  const colors = le(
    4,
    1,
    bands,
    ...Array.from({ length: bands }, (_, i) => ((bands === 1 ? 1 : 3) << 16) | i),
  );
  const entries = le(4, 0, 3, 0x01000000, 32, 0x02000002, 40, 0x03010001, 48 + colors.length);
  const store = "Data Object Store 000001";
  const tiles = le(4, 0, tile.length, method, details, 0, 0, 1, 0x070809);
  return ole({
    [`${store}/\x05Image Contents`]: join(
      padded(44),
      le(4, 48),
      entries,
      le(4, 19, 1),
      blob(colors),
      blob(tables),
    ),
    [`${store}/Resolution 0000/Subimage 0000 Header`]: join(
      padded(28),
      le(4, 36, 66, 2, 2, 64, 64, bands, 36, 16),
      tiles,
    ),
    [`${store}/Resolution 0000/Subimage 0000 Data`]: join(padded(28), tile),
  });
}

/** Its JPEG tile is YCbCr, and leaves the quantisation tables to the file. */
export function fpxWithJpeg(): Buffer {
  const jpeg = Buffer.from(
    Image.new("RGB", [64, 64], [200, 100, 50]).toBuffer("JPEG", { quality: 95, optimize: true }),
  );
  const frame = jpeg.indexOf(join([0xff, 0xc0]));
  return fpx(
    3,
    2,
    join([0xff, 0xd8], jpeg.subarray(frame)),
    0x01012200,
    join(jpeg.subarray(0, frame), [0xff, 0xd9]),
  );
}

export const mic = (): Buffer =>
  ole({
    "0002.ACI/Image": Image.new("L", [1, 2], 9).toBuffer("TIFF"),
    "0001.ACI/Image": Image.new("RGB", [2, 1], [1, 2, 3]).toBuffer("TIFF"),
  });

export const WMF = join(le(4, 0x9ac6cdd7), le(2, 0, 0, 0, 200, 100, 144, 0, 0, 0, 1, 9));
export const EMF = join(le(4, 1, 88, 0, 0, 100, 50, 0, 0, 2540, 2540), " EMF");
export const STUBS = {
  BUFR: join("BUFR\0\0\x10\x04"),
  GRIB: join("GRIB\0\0\0\x02"),
  HDF5: join("\x89HDF\r\n\x1a\n"),
  MPEG: join([0, 0, 1, 0xb3, 0x01, 0x00, 0x09]),
  WMF,
};
