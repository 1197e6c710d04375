import { GdImageFile, Image, ImageFile, IptcImagePlugin, type Mode, WalImageFile } from "pillow-ts";
import * as files from "../../../codecs/test/rare-samples.ts";
import type { Random } from "../../../parity/src/random.ts";
import { latin1, mutate, mutateText } from "../mutate.ts";
import type { Target } from "../target.ts";
import { picture, useImage } from "./pictures.ts";

const { counting } = files;

const written = (format: string, random: Random, ...modes: Mode[]): Uint8Array[] =>
  modes.map((mode) => picture(mode, random, [9, 3]).toBuffer(format));

const binary = (seeds: Target["seeds"]): Target => ({ seeds, use: useImage });

const textual = (seeds: Target["seeds"], words: string[]): Target => ({
  seeds,
  damage: (seed, random) => (random.chance() ? mutateText(seed, random, words) : mutate(seed, random)),
  use: useImage,
});

/** For headers that are mostly padding: changes a few of the bytes that are not. */
function damageContent(seed: Uint8Array, random: Random): Uint8Array {
  if (random.chance(0.3)) return mutate(seed, random);
  const file = Uint8Array.from(seed);
  for (let left = random.int(1, 3), tries = 200; left > 0 && tries > 0; tries--) {
    const at = random.int(0, file.length - 4);
    if ([0, 32, 255].includes(file[at])) continue;
    file[at + random.pick([0, 0, 0, 1, 3])] = random.pick([
      0,
      1,
      255,
      45,
      random.int(48, 57),
      random.int(0, 255),
    ]);
    left--;
  }
  return file;
}

const sparse = (seeds: Target["seeds"]): Target => ({ seeds, damage: damageContent, use: useImage });

const byModule = (open: (file: Uint8Array) => Image, ...seeds: Uint8Array[]): Target => ({
  seeds: () => seeds,
  use: (file, probe) => void probe(() => open(file).convert("RGBA").tobytes()),
});

/** The input is the header. Any bytes are sound pixels, so the costly picture is decoded for few inputs. */
const pcd: Target = {
  seeds: () => [0, 1].map(files.pcdHeader),
  damage: damageContent,
  use(header, probe, random) {
    const limit = Image.MAX_IMAGE_PIXELS;
    Image.MAX_IMAGE_PIXELS = null;
    try {
      if (random.chance(0.002))
        useImage(files.pcd(header).subarray(0, random.int(0, 1_000_000)), probe, random);
      else probe(() => Image.open(header).size);
    } finally {
      Image.MAX_IMAGE_PIXELS = limit;
    }
  },
};

const iptc: Target = {
  seeds: () => [
    files.iptc([1, 0], 1, [5, 6]),
    files.iptc([4, 1], 1, [5, 6]),
    files.iptc([3, 1], 5, Image.new("L", [2, 1]).toBuffer("JPEG", { optimize: true })),
  ],
  use(file, probe, random) {
    const carrier = Object.assign(new Image(), { info: { photoshop: { 0x0404: file } } });
    probe(() => Object.keys(IptcImagePlugin.getiptcinfo(carrier) ?? {}));
    useImage(file, probe, random);
  },
};

const stubs: Target = {
  seeds: () => [...Object.values(files.STUBS), files.EMF],
  use(file, probe) {
    const im = Image.open(file);
    probe(() => [im, im.info, im instanceof ImageFile.StubImageFile]);
  },
};

export const rareFormats: Record<string, Target> = {
  sgi: sparse((random) => [...written("SGI", random, "L", "RGBA"), files.sgiRuns(1), files.sgiRuns(2)]),
  sun: binary(() => [
    ...[1, 4, 24, 32].map((depth) => files.sun(depth, 1, counting(24))),
    files.sun(8, 2, [0x80, 0, 0x80, 4, 5, 6, 0], "abcdef"),
  ]),
  xbm: textual(
    () => [files.XBM, files.XBM_10].map(latin1),
    ["#define", "short", "/*", "*/", "//", "0x", "{", "}"],
  ),
  xpm: textual(() => [files.XPM], ["None", "c", "g4", "#123456", "gray50", "red3", '"', "/*", "*/"]),
  msp: binary((random) => [...written("MSP", random, "1"), files.mspRuns()]),
  im: textual(
    () => [
      ...["L*12", "RGB3", "B4", "YCC", "0 1"].map((type) => files.im(type, "File size (no of images): 2\n")),
      files.im("LA", "Lut: 1\n", counting(780)),
    ],
    ["L*31", "RGBX", "L 16", "Comment:", "Lut:", "\x1a"],
  ),
  imt: textual(() => [files.IMT], ["width", "height", "pixel", "*", "\f"]),
  fli: sparse(() => [files.flc()]),
  spider: sparse((random) => [...written("SPIDER", random, "F"), files.spiderStack()]),
  fits: sparse(() => [
    files.fits(16, counting(8), { BZERO: 32768 }),
    files.fits(-32, counting(16)),
    files.fitsTiles(),
  ]),
  gbr: binary(() => [files.GBR_1, files.GBR_2]),
  gd: byModule((file) => GdImageFile.open(file), files.GD_INDEXED, files.GD_TRUE),
  wal: byModule((file) => WalImageFile.open(file), files.WAL),
  pcd,
  pixar: sparse(() => [files.PIXAR]),
  mcidas: sparse(() => [files.mcidas(1), files.mcidas(2, 2), files.mcidas(4)]),
  xvthumb: textual(() => [files.XV_THUMB], ["#", "P7 332"]),
  iptc,
  fpx: sparse(() => [
    files.fpx(1, 0, new Uint8Array(4096)),
    files.fpx(4, 1, new Uint8Array(0)),
    files.fpxWithJpeg(),
  ]),
  mic: sparse(() => [files.mic()]),
  stubs,
};
