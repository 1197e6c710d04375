import { ok } from "node:assert";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Image } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row, Work } from "../row.ts";

const BOX = [0, 0, 1200, 800] as const;
const PREPARE = `im = photo().crop((${BOX.join(", ")}))`;

const picture = (inputs: Inputs): Image => inputs.photo().crop(BOX);

function reading(file: Uint8Array): Work {
  return () => {
    const im = Image.open(file);
    im.load();
    return im;
  };
}

function checkNear(im: Image, inputs: Inputs, allowed = 5): void {
  const [got, want] = [im.tobytes(), picture(inputs).tobytes()];
  const error = want.reduce((sum, level, i) => sum + Math.abs(level - got[i]), 0) / want.length;
  ok(error <= allowed, `the mean error is ${error}`);
}

const avifOf = (inputs: Inputs): Uint8Array => picture(inputs).toBuffer("AVIF", { speed: 9 });

const avifRows: Row[] = [
  {
    name: "AVIF read",
    ours: (inputs) => reading(avifOf(inputs)),
    sharp(sharp, inputs) {
      const file = avifOf(inputs);
      return () => sharp(file).raw().toBuffer();
    },
    check: (im: Image, inputs) => checkNear(im, inputs),
  },
  {
    name: "AVIF write",
    ours(inputs) {
      const im = picture(inputs);
      return () => im.toBuffer("AVIF");
    },
    sharp(sharp, inputs) {
      const [pixels, raw] = [
        picture(inputs).tobytes(),
        { width: BOX[2], height: BOX[3], channels: 3 } as const,
      ];
      // Its effort 3 is libaom's speed 6.
      return () =>
        sharp(pixels, { raw }).avif({ quality: 75, effort: 3, chromaSubsampling: "4:2:0" }).toBuffer();
    },
    check: (file: Uint8Array, inputs) => checkNear(Image.open(file), inputs),
  },
];

const jpeg2000Rows: Row[] = [
  {
    name: "JPEG 2000 read",
    ours: (inputs) => reading(picture(inputs).toBuffer("JPEG2000")),
    pillow: `${PREPARE}; data = encode(im, 'JPEG2000')\ndecode(data)`,
  },
  {
    // The default comment names the version of OpenJPEG, and is all that would differ.
    name: "JPEG 2000 write",
    ours(inputs) {
      const im = picture(inputs);
      return () => im.toBuffer("JPEG2000", { comment: "bench" });
    },
    pillow: `${PREPARE}\nencode(im, 'JPEG2000', comment='bench')`,
  },
];

const succeeds = (program: string, ...args: string[]): boolean => spawnSync(program, args).status === 0;

/** Neither side writes HEIC, so the row needs libheif's `heif-enc`. sharp cannot read it, and Pillow needs pillow-heif. */
function heicRows(): Row[] {
  if (spawnSync("heif-enc", ["--help"]).error) return [];
  const hasPlugin = succeeds(process.env.PILLOW_PYTHON ?? "python3", "-c", "import pillow_heif");
  const prepare = [
    "import pillow_heif, subprocess; pillow_heif.register_heif_opener(decode_threads=1)",
    `${PREPARE}; im.save(folder / 'theirs.png')`,
    "subprocess.run(['heif-enc', folder / 'theirs.png', '-o', folder / 'theirs.heic'], capture_output=True)",
    "data = (folder / 'theirs.heic').read_bytes()",
  ];
  return [
    {
      name: "HEIC read",
      ours(inputs) {
        const [png, heic] = ["ours.png", "ours.heic"].map((name) => join(inputs.folder, name));
        picture(inputs).save(png);
        execFileSync("heif-enc", [png, "-o", heic], { stdio: "ignore" });
        return reading(readFileSync(heic));
      },
      pillow: hasPlugin ? [...prepare, "decode(data)"].join("\n") : undefined,
      check: (im: Image, inputs) => checkNear(im, inputs),
    },
  ];
}

export const rows: Row[] = [...avifRows, ...heicRows(), ...jpeg2000Rows];
