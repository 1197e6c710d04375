import type { Mode, TiffCompression } from "pillow-ts";
import { assembleTiff, buildTiff } from "../../../codecs/test/tiff-builder.ts";
import {
  oldJpegTiff,
  rampFiles,
  shortCountedJpegTiff,
  webpTiff,
  zstdRun,
} from "../../../codecs/test/tiff-strips.ts";
import type { Random } from "../../../parity/src/random.ts";
import { mutate } from "../mutate.ts";
import type { Target } from "../target.ts";
import { exifBytes, mutateEntry } from "./metadata.ts";
import { frames, picture, useImage } from "./pictures.ts";

/** The tags that decide how a page is read. */
const TAGS = [
  256, 257, 258, 259, 262, 266, 273, 274, 277, 278, 279, 282, 284, 292, 296, 317, 320, 322, 323, 324, 325,
  330, 338, 339, 341, 347, 513, 514, 515, 519, 520, 521, 529, 530, 532, 700, 34665, 34675,
];

const MODES: [TiffCompression, Mode[]][] = [
  ["raw", ["1", "P", "RGB", "I;16", "F", "LAB"]],
  ["packbits", ["1", "LA", "RGB"]],
  ["tiff_lzw", ["L", "RGBA", "I"]],
  ["tiff_adobe_deflate", ["CMYK", "YCbCr"]],
  ["tiff_ccitt", ["1"]],
  ["group3", ["1"]],
  ["group4", ["1", "1"]],
  ["jpeg", ["L", "RGB", "YCbCr"]],
];

/** Layouts that our encoder never writes. */
function foreignFile(random: Random): Uint8Array {
  const [photometric, samples, bits] = random.pick([
    [0, 1, 1],
    [1, 1, 4],
    [1, 1, 12],
    [1, 1, 16],
    [2, 3, 8],
    [2, 4, 16],
    [5, 4, 8],
    [5, 5, 16],
    [1, 2, 16],
    [2, 3, 16],
    [0, 1, 10],
    [1, 1, 8],
    [1, 1, 24],
    [1, 1, 32],
    [2, 3, 24],
    [2, 4, 32],
  ]);
  const deflate = random.chance();
  return buildTiff({
    size: [random.int(1, 20), random.int(1, 9)],
    ...{ photometric, samples, bits, deflate },
    sample: (x, y, band) => (x * y + band) % 2 ** bits,
    bigEndian: bits !== 12 && random.chance(),
    bigTiff: random.chance(0.2),
    planar: bits % 8 === 0 && random.chance(),
    tags: { 338: random.int(0, 2), 339: random.int(1, bits % 16 === 0 ? 3 : 2) },
    tile: random.maybe([16, 16]),
    rowsPerStrip: 4,
    predictor: deflate && [8, 16, 32].includes(bits),
  });
}

export const tiff: Target = {
  seeds(random) {
    const stills = MODES.flatMap(([compression, modes]) =>
      modes.map((mode) =>
        picture(mode, random).toBuffer("TIFF", { compression, strip_size: 300, dpi: [72, 72] }),
      ),
    );
    const [first, ...append_images] = frames("L", random);
    return [
      ...stills,
      ...[false, true].map((big_tiff) => first.toBuffer("TIFF", { append_images, big_tiff })),
      first.toBuffer("TIFF", { exif: exifBytes(), icc_profile: random.bytes(9) }),
      picture("1", random).toBuffer("TIFF", { compression: "group3", tiffinfo: { 292: 5 } }),
      picture("F", random).toBuffer("TIFF", { compression: "tiff_lzw", tiffinfo: { 317: 3 } }),
      // Subsampled YCbCr, in one literal run of PackBits.
      assembleTiff({ 256: 8, 257: 6, 258: [8, 8, 8], 259: 32773, 262: 6, 277: 3, 530: [2, 2] }, [
        Uint8Array.of(71, ...random.bytes(72)),
      ]),
      ...Object.values(rampFiles()),
      webpTiff(picture("RGBA", random), 8),
      ...(["interchange", "first strip", "tags"] as const).map((place) =>
        oldJpegTiff(picture("RGB", random), place),
      ),
      shortCountedJpegTiff(picture("RGB", random)),
      assembleTiff({ 256: 9, 257: 2, 258: 8, 259: 50000, 262: 1 }, [
        Buffer.concat([zstdRun([0, 17 << 3], 1, 9), zstdRun([0xa0, 0, 0, 0, 4], 2, 9)]),
      ]),
      assembleTiff({ 256: 2, 257: 2, 258: 64, 262: 1, 339: 2 }, [random.bytes(32)]),
      ...Array.from({ length: 20 }, () => foreignFile(random)),
    ];
  },
  damage: (seed, random) => (random.chance() ? mutateEntry(seed, random, TAGS) : mutate(seed, random)),
  use: useImage,
};
