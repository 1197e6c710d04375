import type { Random } from "../../../parity/src/random.ts";
import { latin1, mutate, mutateText } from "../mutate.ts";
import type { Target } from "../target.ts";
import { frames, picture, useImage } from "./pictures.ts";

export const gif: Target = {
  seeds: (random) =>
    (["1", "L", "P", "P", "RGB", "RGBA"] as const).flatMap((mode) => {
      const [first, ...append_images] = frames(mode, random);
      const animation = { append_images, disposal: random.ints(3, 0, 3), duration: 20, loop: 2 };
      return [
        picture(mode, random, [17, 16]).toBuffer("GIF", { interlace: random.chance(), comment: "note" }),
        first.toBuffer("GIF", {
          ...animation,
          transparency: random.maybe(1),
          include_color_table: random.chance(),
        }),
      ];
    }),
  use: useImage,
};

export const littleEndian = (...values: number[]): Uint8Array =>
  new Uint8Array(Int32Array.from(values).buffer);

/** The headers and compressions that our encoder never writes, without the file header. */
function foreignBitmaps(random: Random): Uint8Array[] {
  const header = (size: number, bits: number, compression: number, colors: number, height = 4): Uint8Array =>
    littleEndian(size, 6, height, 1 + (bits << 16), compression, 0, 2835, 2835, colors, 0);
  // A run, a row's end, literals, a jump, another run and the picture's end.
  const runs = Uint8Array.of(6, 1, 0, 0, 0, 4, 1, 2, 3, 0, 0, 2, 1, 1, 1, 2, 0, 0, 6, 3, 0, 1);
  return [
    [header(40, 8, 1, 4), random.bytes(16), runs],
    [header(40, 4, 2, 4), random.bytes(16), runs],
    [header(40, 4, 0, 0, -4), random.bytes(64 + 16)],
    [header(40, 16, 3, 0), littleEndian(0xf800, 0x7e0, 0x1f), random.bytes(48)],
    [
      header(108, 32, 3, 0),
      littleEndian(0xff0000, 0xff00, 0xff, 0xff000000),
      new Uint8Array(52),
      random.bytes(96),
    ],
    [littleEndian(12, 6 + (4 << 16), 1 + (1 << 16)), random.bytes(6 + 16)],
  ].map((parts) => Buffer.concat(parts));
}

export const bmp: Target = {
  seeds: (random) => [
    ...(["1", "L", "P", "RGB", "RGBA"] as const).flatMap((mode) =>
      ["BMP", "DIB"].map((format) => picture(mode, random).toBuffer(format)),
    ),
    ...foreignBitmaps(random).flatMap((dib) => [
      dib,
      Buffer.concat([latin1("BM"), littleEndian(0, 0, 0), dib]),
    ]),
  ],
  use: useImage,
};

export const ppm: Target = {
  seeds: (random) => [
    ...(["1", "L", "I;16", "RGB", "F"] as const).map((mode) => picture(mode, random, [5, 3]).toBuffer("PPM")),
    ...[
      "P1\n# note\n3 2\n1 0 1\n010\n",
      "P2 3 2 15\n0 1 2 # note\n13 14 15\n",
      "P2 2 1 1000 999 7",
      "P3\n2 1\n255\n1 2 3 250 251 252\n",
      "P5 2 2 100 abcd",
      "P6 2 1 30000 abcdefghijkl",
    ].map(latin1),
  ],
  damage: (seed, random) =>
    random.chance()
      ? mutateText(seed, random, ["P1", "P2", "P3", "P4", "P5", "P6", "Pf"])
      : mutate(seed, random),
  use: useImage,
};
