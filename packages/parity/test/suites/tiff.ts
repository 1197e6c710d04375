import { deflateSync } from "node:zlib";
import { Image, type Mode, type TiffCompression, type TiffImagePlugin } from "pillow-ts";
import { assembleTiff, buildTiff } from "../../../codecs/test/tiff-builder.ts";
import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

const GENERAL: TiffCompression[] = ["raw", "packbits", "tiff_lzw", "tiff_adobe_deflate", "tiff_deflate"];
const FAX: TiffCompression[] = ["tiff_ccitt", "group3", "group4"];
const STORED = MODES.filter((mode) => !["La", "RGBa", "HSV"].includes(mode));

/** Pillow misreads uncompressed YCbCr. */
function pickCompression(mode: Mode, random: Random): TiffCompression {
  return random.pick(mode === "1" ? [...GENERAL, ...FAX, ...FAX] : GENERAL.slice(mode === "YCbCr" ? 1 : 0));
}

function pickOptions(mode: Mode, random: Random): Record<string, unknown> {
  const compression = pickCompression(mode, random);
  const tiffinfo = new Map<number, number>();
  if (/lzw|deflate/.test(compression) && mode !== "1" && random.chance())
    tiffinfo.set(317, mode === "F" ? random.int(2, 3) : 2);
  if (/^[1L]$/.test(mode) && random.chance(0.3)) tiffinfo.set(262, 0);
  if (random.chance(0.2)) tiffinfo.set(278, random.int(1, 40));
  if (random.chance(0.3)) tiffinfo.set(274, random.int(1, 8));
  return {
    compression,
    tiffinfo,
    strip_size: random.maybe(random.int(1, 3000)),
    big_tiff: random.maybe(mode !== "I;16B", 0.2),
  };
}

/** Runs of every length, which grain lacks, and enough of them to fill LZW's table. */
function runsImage(mode: Mode, random: Random): Image {
  const isWide = (mode === "1" || mode === "L") && random.chance(0.3);
  const size: [number, number] = isWide
    ? [random.int(2000, 6000), random.int(1, 4)]
    : [random.int(1, 40), random.int(1, 20)];
  const bytes = Image.new(mode, size).tobytes();
  const longest = random.pick([1, 4, 40, 700]);
  for (let at = 0, end; at < bytes.length; at = end) {
    end = at + random.int(1, longest);
    bytes.fill(random.pick([0, 255, random.int(0, 255)]) & (mode === "F" ? 0x7e : 255), at, end);
  }
  const im = Image.frombytes(mode, size, bytes);
  if (mode === "P" || mode === "PA") im.putpalette(random.bytes(3 * random.int(1, 256)));
  return im;
}

export const tiffFromPillow: Suite = ({ Image, decode, pillowEncode }, random) => {
  const source = runsImage(random.pick([...STORED, "1", "1", "1"]), random);
  const im = Image.frombytes(source.mode, source.size, source.tobytes());
  if (source.mode.startsWith("P")) im.putpalette(source.getpalette()!);
  const options = pickOptions(source.mode, random);
  if (options.compression === "group3")
    (options.tiffinfo as Map<number, number>).set(292, random.pick([0, 1, 4, 5]));
  const read = decode(pillowEncode(im, "TIFF", options)) as TiffImagePlugin.TiffImageFile;
  return [read.copy(), read.info, read.tag_v2, read.getexif()];
};

/** Both sides read the file that we write. */
export const tiffToPillow: Suite = ({ decode }, random) => {
  const mode = random.pick([...STORED, "1", "1", "1"]);
  const append_images = Array.from({ length: random.pick([0, 0, 1, 3]) }, () => runsImage(mode, random));
  const im = decode(
    runsImage(mode, random).toBuffer("TIFF", { ...pickOptions(mode, random), append_images }),
  );
  im.seek(random.int(0, append_images.length));
  return [im.copy(), im.n_frames, im.info.compression];
};

export const tiffUncompressedBytes: Suite = ({ picture, encode, TiffImagePlugin }, random) => {
  const text = (): string | undefined =>
    random.maybe(random.pick(["", "abc", "Four", "a longer text", "cafe"]), 0.2);
  const resolution = (): number => random.pick([72, 300, random.float(0.01, 5000)]);
  const tiffinfo = new Map<number, unknown>([
    [
      random.int(60000, 60010),
      random.pick([7, 70000, -7, -70000, 0.25, "text", random.bytes(9), [1, 2, 3], [0.5, 1.5]]),
    ],
    [60020, new TiffImagePlugin.IFDRational(random.int(-9, 99), random.int(1, 99))],
    [278, random.int(1, 50)],
  ]);
  return encode(picture(random.pick(MODES), random.size({ empty: false })), "TIFF", {
    tiffinfo: random.maybe(tiffinfo),
    dpi: random.maybe([resolution(), resolution()], 0.3),
    resolution: random.maybe(resolution(), 0.2),
    x_resolution: random.maybe(resolution(), 0.2),
    resolution_unit: random.maybe(random.pick([1, 2, 3, "cm", "inch"]), 0.3),
    icc_profile: random.maybe(random.bytes(random.int(0, 30)), 0.3),
    description: text(),
    software: text(),
    date_time: text(),
    artist: text(),
    copyright: text(),
  });
};

/** Photometric interpretation, bits, samples, and further tags. */
const LAYOUTS: [number, number, number, Record<number, number | number[]>?][] = [
  ...[1, 2, 4, 8].flatMap((bits): [number, number, number][] => [
    [0, bits, 1],
    [1, bits, 1],
    [3, bits, 1],
  ]),
  [1, 16, 1],
  [1, 16, 1, { 339: 2 }],
  [1, 32, 1, { 339: 2 }],
  [1, 8, 2, { 338: 2 }],
  [3, 8, 2, { 338: 2 }],
  [3, 8, 2, { 338: 0 }],
  [2, 8, 3],
  [2, 16, 3],
  [2, 8, 4, { 338: 0 }],
  [2, 8, 4, { 338: 1 }],
  [2, 8, 4, { 338: 2 }],
  [2, 16, 4, { 338: 1 }],
  [2, 16, 4, { 338: 2 }],
  [2, 8, 5, { 338: [2, 0] }],
  [2, 8, 6, { 338: [0, 0, 0] }],
  [5, 8, 4],
  [5, 16, 4],
  [5, 8, 5, { 338: 0 }],
  [8, 8, 3],
];

export const tiffLayouts: Suite = ({ decode }, random) => {
  const [photometric, bits, samples, more = {}] = random.pick(LAYOUTS);
  const deflate = random.chance();
  const noise = random.ints(997, 0, 2 ** bits - 1);
  // Left out, because Pillow misreads or refuses them: compressed big-endian signed samples, big-endian BigTIFF,
  // most planar layouts other than compressed RGB, RGBA and CMYK, and the reversed bit order in most layouts.
  const bigEndian = random.chance() && !(deflate && 339 in more);
  const canBePlanar =
    [2, 5].includes(photometric) &&
    samples <= 4 &&
    (deflate || (bits === 8 && more[338] !== 1 && more[338] !== 0));
  const file = buildTiff({
    size: [random.int(1, 45), random.int(1, 40)],
    photometric,
    bits,
    samples,
    deflate,
    bigEndian,
    sample: (x, y, band) => noise[(31 * x + 173 * y + 7 * band) % noise.length],
    bigTiff: !bigEndian && random.chance(0.2),
    planar: canBePlanar && random.chance(),
    predictor: deflate && bits >= 8 && random.chance(),
    lowBitFirst: photometric === 1 && samples === 1 && bits <= 8 && random.chance(0.3),
    tile: random.maybe<[number, number]>([16 * random.int(1, 3), 16 * random.int(1, 2)]),
    rowsPerStrip: random.maybe(random.int(1, 50)),
    tags: { ...more, ...(photometric === 3 && { 320: random.ints(3 << bits, 0, 65535) }) },
  });
  return decode(file);
};

export const tiffYCbCr: Suite = ({ decode }, random) => {
  const [across, down] = random.pick([
    [1, 1],
    [2, 1],
    [2, 2],
    [4, 1],
    [4, 2],
    [1, 2],
  ]);
  const [width, height] = [random.int(1, 30), random.int(1, 30)];
  const units = random.bytes(Math.ceil(width / across) * Math.ceil(height / down) * (across * down + 2));
  const tags = {
    256: width,
    257: height,
    258: [8, 8, 8],
    259: 8,
    262: 6,
    277: 3,
    530: [across, down],
    ...(random.chance() && { 532: [16, 235, 128, 240, 128, 240] }),
    ...(random.chance() && { 529: [0.2126, 0.7152, 0.0722] }),
  };
  return decode(assembleTiff(tags, [deflateSync(units)]));
};
