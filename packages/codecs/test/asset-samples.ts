// Builds the icons, textures and documents that our own writers do not.

import { deflateSync } from "node:zlib";

type Bytes = Iterable<number>;

export const join = (...parts: (Bytes | string)[]): Uint8Array =>
  Uint8Array.from(
    parts.flatMap((part) => [...(typeof part === "string" ? Buffer.from(part, "latin1") : part)]),
  );
export const le = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: size }, (_, i) => (i < 4 ? (value >> (8 * i)) & 255 : 0)));
export const be = (size: number, ...values: number[]): number[] =>
  values.flatMap((value) => le(size, value).reverse());
export const zeros = (count: number): Uint8Array => new Uint8Array(count);

/** `map` is the first index, the count and the bits of the colour map. */
export function tgaFile(
  type: number,
  depth: number,
  size: number[],
  data: Bytes,
  descriptor = 0x20,
  map = [0, 0, 0],
) {
  return join(
    [0, Number(map[1] > 0), type],
    le(2, map[0], map[1]),
    [map[2]],
    le(2, 0, 0, ...size),
    [depth, descriptor],
    data,
  );
}

export function pcxFile(
  bits: number,
  planes: number,
  [width, height]: number[],
  stride: number,
  data: Bytes,
) {
  const colors = zeros(48).map((_, i) => i);
  return join(
    [10, 5, 1, bits],
    le(2, 0, 0, width - 1, height - 1, 72, 72),
    colors,
    [0, planes],
    le(2, stride),
    zeros(60),
    data,
  );
}

export function dcxFile(...pages: Uint8Array[]) {
  let end = 8 + 4 * pages.length;
  return join(le(4, 987654321, ...pages.map(({ length }) => (end += length) - length), 0), ...pages);
}

/** The bitmap of an icon. `data` is its palette, its pixels and its mask. */
export function iconBitmap(bits: number, [width, height]: number[], data: Bytes) {
  return join(le(4, 40, width, 2 * height), le(2, 1, bits), zeros(24), data);
}

/** Two pixels under a header of version 5. `order` names its parts, of "pixels", "mask" and "profile". */
export function profiledBitmap(order: string) {
  const parts: Record<string, Bytes> = {
    pixels: [1, 2, 3, 4, 5, 6, 0, 0],
    mask: [0x40, 0, 0, 0],
    profile: zeros(12).fill(255),
  };
  const names = order.split(" ");
  const upTo = (end?: number) => join(...names.slice(0, end).map((name) => parts[name]));
  const place = le(4, 124 + upTo(names.indexOf("profile")).length, 12, 0);
  return join(le(4, 124, 2, 2), le(2, 1, 24), zeros(40), "DEBM", zeros(52), place, upTo());
}

/** `type` is 1 for an icon and 2 for a cursor, whose hot spot is (1, 0). */
export function iconFile(type: number, size: number[], picture: Uint8Array) {
  return join(le(2, 0, type, 1), size, [0, 0], le(2, 1, 0), le(4, picture.length, 22), picture);
}

export function icnsFile(elements: Record<string, Bytes>) {
  const element = (type: string, data: Uint8Array) => join(type, be(4, 8 + data.length), data);
  return element("icns", join(...Object.entries(elements).map(([type, data]) => element(type, join(data)))));
}

/** The format is a code, a DXGI number, or the flags, the bits and the masks. */
export function ddsFile(format: string | number | number[], [width, height]: number[], data: Bytes) {
  const fields = Array.isArray(format)
    ? join(le(4, format[0], 0, ...format.slice(1)))
    : join(le(4, 4), typeof format === "string" ? format : "DX10");
  const extension = typeof format === "number" ? le(4, format, 3, 0, 1, 0) : [];
  return join(
    "DDS ",
    le(4, 124, 0x1007, height, width),
    zeros(56),
    le(4, 32),
    fields,
    zeros(48 - fields.length),
    extension,
    data,
  );
}

export function ftexFile(compression: number, size: number[], data: Uint8Array) {
  return join("FTEX", le(4, 1, ...size, 1, 1, compression, 32, data.length), data);
}

/** A BLP2. `kind` is the content, the encoding, the bits of alpha and their encoding; `table` the palette or the like. */
export function blpFile([content, ...kind]: number[], size: number[], table: Uint8Array, data: Uint8Array) {
  const mipmaps = [le(4, 148 + table.length), zeros(60), le(4, data.length), zeros(60)];
  return join("BLP2", le(4, content), kind, [0], le(4, ...size), ...mipmaps, table, data);
}

export interface PsdLayer {
  name: string;
  /** Left, top, right and bottom. */
  box: number[];
  channels: [id: number, samples: number[]][];
  compression?: number;
  /** By default "mul ". */
  blendMode?: string;
  /** By default 200. */
  opacity?: number;
  clipping?: number;
  hidden?: boolean;
  /** That of channel -2, with its level outside it and its flags. */
  mask?: { box: number[]; outside: number; flags?: number };
  blocks?: Record<string, Bytes>;
}

interface PsdParts {
  size: number[];
  channels: number[][];
  colorMode?: number;
  depth?: number;
  compression?: number;
  version?: number;
  layers?: PsdLayer[];
  /** Makes the count of layers negative. */
  isClear?: boolean;
  resources?: Record<number, Bytes>;
}

/** The resources of a document that was saved without "Maximize Compatibility". */
export const NO_MERGED_PICTURE = { 1057: [0, 0, 0, 1, 0] };

export function psdFile({
  size,
  channels,
  colorMode = 3,
  depth = 8,
  compression = 0,
  version = 1,
  layers = [],
  isClear = false,
  resources = { 1039: join("icc") },
}: PsdParts) {
  const counted = (bytes: number, ...parts: (Bytes | string)[]) =>
    join(be(bytes, join(...parts).length), ...parts);
  function compress(method: number, planes: number[][], height: number): Uint8Array {
    const rows = planes.flatMap((plane) =>
      Array.from({ length: height }, (_, y) =>
        plane.slice((y * plane.length) / height, ((y + 1) * plane.length) / height),
      ),
    );
    if (method === 0) return join([0, 0], ...rows);
    if (method === 1)
      return join(
        [0, 1],
        ...rows.map((row) => be(2 * version, row.length + 1)),
        ...rows.map((row) => [row.length - 1, ...row]),
      );
    const differences = rows.map((row) =>
      row.map((sample, x) => sample - (method === 3 && x > 0 ? row[x - 1] : 0)),
    );
    return join([0, method], deflateSync(join(...differences)));
  }
  const data = layers.map(({ box, mask, channels: planes, compression: method = 0 }) =>
    planes.map(([id, samples]) => {
      const [, top, , bottom] = id === -2 && mask ? mask.box : box;
      return compress(method, [samples], bottom - top);
    }),
  );
  const sides = ([left, top, right, bottom]: number[]) => be(4, top, left, bottom, right);
  const records = layers.map((layer, i) => {
    const { name, mask, blendMode = "mul ", opacity = 200, clipping = 0 } = layer;
    const blocks = { luni: join(be(4, name.length), Buffer.from(name, "utf16le").swap16()), ...layer.blocks };
    return join(
      sides(layer.box),
      be(2, layer.channels.length),
      ...layer.channels.map(([id], k) => join(be(2, id), be(4 * version, data[i][k].length))),
      `8BIM${blendMode}`,
      [opacity, clipping, layer.hidden ? 2 : 0, 0],
      counted(
        4,
        counted(4, mask ? [...sides(mask.box), mask.outside, mask.flags ?? 0, 0, 0] : []),
        counted(4, [0, 0, 255, 255, 0, 0, 255, 255]),
        [3],
        name.padEnd(3).slice(0, 3),
        ...Object.entries(blocks).map(([key, block]) => join("8BIM", key, counted(4, block))),
      ),
    );
  });
  const list = counted(4 * version, be(2, (isClear ? -1 : 1) * layers.length), ...records, ...data.flat());
  const resource = ([id, block]: [string, Bytes]) =>
    join("8BIM", be(2, Number(id), 0), counted(4, block), zeros(join(block).length % 2));
  return join(
    "8BPS",
    be(2, version, 0, 0, 0, channels.length),
    be(4, size[1], size[0]),
    be(2, depth, colorMode),
    counted(4, colorMode === 2 ? zeros(768).map((_, i) => i >> 2) : []),
    counted(4, ...Object.entries(resources).map(resource)),
    counted(
      4 * version,
      layers.length === 0 ? [] : depth === 16 ? join(zeros(4 * version + 4), "8BIMLr16", list) : list,
    ),
    compress(compression, channels, size[1]),
  );
}
