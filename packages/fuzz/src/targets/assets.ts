// Icons, textures, and the formats of paint programs.

import { Image, type Mode, PsdImagePlugin } from "pillow-ts";
import * as build from "../../../codecs/test/asset-samples.ts";
import type { Random } from "../../../parity/src/random.ts";
import type { Probe, Target } from "../target.ts";
import { picture, useImage } from "./pictures.ts";

const SIZE = [5, 3] as const;

const target = (seeds: Target["seeds"]): Target => ({ seeds, use: useImage });

function written(
  random: Random,
  format: string,
  modes: Mode[],
  options: Record<string, unknown> = {},
): Uint8Array[] {
  return modes.map((mode) => picture(mode, random, SIZE).toBuffer(format, options));
}

function pcxPages(random: Random): Uint8Array[] {
  return [
    ...written(random, "PCX", ["1", "P", "RGB"]),
    ...[
      [1, 4],
      [4, 1],
      [8, 4],
    ].map(([bits, planes]) => build.pcxFile(bits, planes, [3, 2], 4, random.bytes(48))),
  ];
}

function icons(random: Random, type: number): Uint8Array[] {
  const bitmaps = [1, 4, 16, 24, 32].map((bits) =>
    build.iconBitmap(bits, [2, 2], random.bytes(bits === 4 ? 80 : 24)),
  );
  return [...bitmaps, picture("P", random, [2, 2]).toBuffer("PNG")].map((data) =>
    build.iconFile(type, [2, 2], data),
  );
}

function documents(random: Random): Uint8Array[] {
  return [
    [3, 8, 4],
    [1, 16, 1],
    [4, 8, 4],
    [2, 8, 1],
    [9, 16, 3],
  ].flatMap(([colorMode, depth, count]) =>
    [0, 1].map((compression) => {
      const plane = (): number[] => [...random.bytes((4 * depth) / 8)];
      const ids = [-1, 0, 1, 2].slice(0, count === 1 ? 2 : 4);
      const layers = [0, 1].map((i) => ({
        name: "a",
        box: [i, -i, 2 + i, 2 - i],
        channels: ids.map((id): [number, number[]] => [id, plane()]),
        compression: compression + 2 * i,
      }));
      const channels = Array.from({ length: count }, plane);
      return build.psdFile({
        size: [2, 2],
        channels,
        colorMode,
        depth,
        compression,
        version: random.int(1, 2),
        layers,
      });
    }),
  );
}

function useDocument(file: Uint8Array, probe: Probe, random: Random): void {
  if (random.chance()) return useImage(file, probe, random);
  const im = Image.open(file);
  if (im instanceof PsdImagePlugin.PsdImageFile)
    probe(() => Array.from(im.layerImages(), (layer) => layer.tobytes().join()));
  probe(() => im.seek(2));
  probe(() => im.tobytes());
}

export const assets: Record<string, Target> = {
  tga: target((random) => [
    ...written(random, "TGA", ["1", "LA", "P", "RGB"], { id_section: "id" }),
    ...written(random, "TGA", ["L", "LA", "RGB", "RGBA"], { rle: true }),
    build.tgaFile(9, 8, [2, 2], [...random.bytes(8), 0x83, 2], 0x10, [1, 4, 16]),
  ]),
  pcx: target(pcxPages),
  dcx: target((random) => pcxPages(random).map((page, _, pages) => build.dcxFile(page, pages[0]))),
  qoi: target((random) => written(random, "QOI", ["RGB", "RGBA", "RGB", "RGBA"])),
  ico: target((random) => [
    ...icons(random, 1),
    ...written(random, "ICO", ["1", "RGBA"], { bitmap_format: "bmp", sizes: [[2, 2], SIZE] }),
  ]),
  cur: target((random) => icons(random, 2)),
  icns: target((random) => {
    const is32 = [1, 2, 3].flatMap((level) => [255, level, 249, level, 1, 7, 8]);
    return [
      build.icnsFile({ is32 }),
      build.icnsFile({ is32, s8mk: random.bytes(256) }),
      build.icnsFile({ is32, ic11: picture("LA", random, SIZE).toBuffer("PNG") }),
    ];
  }),
  psd: { seeds: documents, use: useDocument },
  dds: target((random) =>
    [
      "DXT1",
      "DXT3",
      "DXT5",
      "ATI1",
      "BC5S",
      28,
      95,
      96,
      98,
      [0x41, 16, 0xf00, 0xf0, 0xf, 0xf000],
      [0x20001, 16],
    ].map((format) => build.ddsFile(format, [...SIZE], random.bytes(60))),
  ),
  ftex: target((random) =>
    [0, 1].map((compression) => build.ftexFile(compression, [...SIZE], random.bytes(45))),
  ),
  blp: target((random) => [
    ...written(random, "BLP", ["P"], { blp_version: "BLP1" }),
    build.blpFile([1, 1, 4, 0], [...SIZE], random.bytes(1024), random.bytes(23)),
    ...[
      [1, 2, 1, 0],
      [1, 2, 8, 7],
      [1, 3, 8, 0],
    ].map((kind) => build.blpFile(kind, [...SIZE], build.zeros(0), random.bytes(60))),
    build.blpFile(
      [0, 0, 8, 0],
      [...SIZE],
      build.zeros(4),
      picture("CMYK", random, SIZE).toBuffer("JPEG", { optimize: true }),
    ),
  ]),
};
