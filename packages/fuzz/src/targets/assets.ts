// Icons, textures, and the formats of paint programs.

import { Image, type Mode, PsdImagePlugin } from "pillow-ts";
import * as build from "../../../codecs/test/asset-samples.ts";
import type { Random } from "../../../parity/src/random.ts";
import type { Probe, Target } from "../target.ts";
import { exifBytes } from "./metadata.ts";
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
  const profiled = ["pixels profile mask", "profile pixels"].map(build.profiledBitmap);
  return [...bitmaps, ...profiled, picture("P", random, [2, 2]).toBuffer("PNG")].map((data) =>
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
      const channels = Array.from({ length: count + 1 }, plane);
      return build.psdFile({
        size: [2, 2],
        channels,
        colorMode,
        depth,
        compression,
        version: random.int(1, 2),
        layers,
        isClear: random.chance(),
        resources: {
          1005: random.bytes(16),
          1047: [0, 1],
          1058: exifBytes().subarray(6),
          1060: build.join("<x/>"),
        },
      });
    }),
  );
}

/** Documents that must be composed, from a group with a masked layer. */
function unmergedDocuments(random: Random): Uint8Array[] {
  return [
    [1, 1],
    [3, 3],
    [4, 4],
    [9, 3],
  ].map(([colorMode, count]) => {
    const plane = (): number[] => [...random.bytes(4)];
    const marker = (kind: number): build.PsdLayer => ({
      ...{ name: "g", box: [0, 0, 0, 0], channels: [], blendMode: "pass", opacity: 255 },
      blocks: { lsct: build.be(4, kind) },
    });
    const layer: build.PsdLayer = {
      ...{ name: "a", box: [1, -1, 3, 1], blendMode: "norm", compression: random.int(0, 3) },
      channels: Array.from({ length: count + 2 }, (_, i) => [i - 2, plane()]),
      mask: { box: [0, 0, 2, 2], outside: 255 },
      blocks: { iOpa: [99] },
    };
    return build.psdFile({
      size: [2, 2],
      channels: Array.from({ length: count }, plane),
      colorMode,
      layers: [layer, marker(3), layer, marker(1)],
      resources: build.NO_MERGED_PICTURE,
    });
  });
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
    build.join(
      build.tgaFile(2, 32, [1, 1], random.bytes(498)),
      [4],
      build.le(4, 22, 0),
      "TRUEVISION-XFILE.\0",
    ),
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
  psd: { seeds: (random) => [...documents(random), ...unmergedDocuments(random)], use: useDocument },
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
