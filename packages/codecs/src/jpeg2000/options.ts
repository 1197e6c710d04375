import { checkInteger, show } from "@pillow-ts/core/plugin";
import { type Box, OSError, type Point, type Size, ValueError } from "@pillow-ts/core/public";
import { checkIntegers } from "@pillow-ts/platform";
import { textBytes } from "../shared/text.ts";
import type { Coding } from "./openjpeg.ts";
import { BLOCK_SIZE } from "./packets.ts";

export interface Jpeg2KSaveOptions {
  /** Where the image lies on the reference grid. By default `[0, 0]`. */
  offset?: Point | null;
  /** Where the first tile lies. By default `[0, 0]`. */
  tile_offset?: Point | null;
  /** By default, the image is one tile. */
  tile_size?: Size | null;
  /** The unit of `quality_layers`. Only `"rates"`, the default, can be written. */
  quality_mode?: "rates";
  /** For each layer, by how much it compresses, such as `[60, 40, 20]`. By default, one layer that keeps everything. */
  quality_layers?: readonly number[] | null;
  /** By default 6, or fewer for small tiles. */
  num_resolutions?: number;
  /** Only `[64, 64]`, the default, can be written. */
  codeblock_size?: Size | null;
  /** Only the default, one precinct for each resolution, can be written. */
  precinct_size?: Size | null;
  /** Uses the lossy 9-7 wavelet. By default false, for the lossless 5-3. */
  irreversible?: boolean;
  /** 1 transforms the first three bands to luma and chroma, which makes RGB much smaller. By default 0. */
  mct?: 0 | 1 | boolean;
  /** The order of layers, resolutions, components and positions. By default `"LRCP"`. */
  progression?: "LRCP" | "RLCP" | "RPCL" | "PCRL" | "CPRL";
  /** Takes the samples for signed numbers. By default false. */
  signed?: boolean;
  /** Only `"no"`, the default, can be written. */
  cinema_mode?: "no";
  /** Writes a bare codestream. By default false, but a name that ends in `.j2k` always gets one. */
  no_jp2?: boolean;
  /** By default, one that names the encoder. */
  comment?: string | Uint8Array | null;
  /** Lists the lengths of the packets before each tile. By default false. */
  plt?: boolean;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    JPEG2000: Jpeg2KSaveOptions;
  }
}

/** In the order of their codes. */
export const PROGRESSIONS = ["LRCP", "RLCP", "RPCL", "PCRL", "CPRL"];
export const PRECINCT_SIZE = 32768;
const MAX_LAYERS = 100;
const MAX_TILES = 65535;
const MAX_COMMENT_BYTES = 65531;
const DEFAULT_LEVELS = 5;

export interface Layout {
  /** The image's place on the reference grid. */
  area: Box;
  tileOffset: Point;
  tileSize: Size;
}

export interface Settings extends Layout, Omit<Coding, "depth"> {
  progression: string;
  comment: Uint8Array | null;
}

function refuseUnsupported(options: Jpeg2KSaveOptions): void {
  const only = {
    quality_mode: "rates",
    cinema_mode: "no",
    codeblock_size: [BLOCK_SIZE, BLOCK_SIZE],
    precinct_size: [PRECINCT_SIZE, PRECINCT_SIZE],
  };
  for (const [name, value] of Object.entries(only)) {
    const given = options[name as keyof typeof only];
    if (given == null || String(given) === String(value)) continue;
    throw new ValueError(
      `${name} cannot be ${show(given)}: this build of OpenJPEG writes only ${show(value)}; leave it out`,
    );
  }
}

function pairOf(value: unknown, name: string): [number, number] {
  const [x, y] = checkIntegers(value ?? [0, 0], 2, name);
  if (Math.min(x, y) >= 0 && Math.max(x, y) < 2 ** 30) return [x, y];
  throw new ValueError(`${name} must be from 0 to ${2 ** 30 - 1}, not ${show(value)}`);
}

function layoutOf(options: Jpeg2KSaveOptions, [width, height]: Size): Layout {
  const offset = pairOf(options.offset, "offset");
  const area: Box = [...offset, offset[0] + width, offset[1] + height];
  const tileSize = pairOf(options.tile_size, "tile_size");
  if (tileSize.includes(0)) return { area, tileOffset: [0, 0], tileSize: [area[2], area[3]] };
  const tileOffset = pairOf(options.tile_offset, "tile_offset");
  if (offset.some((start, i) => start < tileOffset[i] || start >= tileOffset[i] + tileSize[i])) {
    throw new ValueError(
      `the first tile, of size ${show(tileSize)} at tile_offset ${show(tileOffset)}, must contain offset ${show(offset)}`,
    );
  }
  const [columns, rows] = tileSize.map((length, i) => Math.ceil((area[2 + i] - tileOffset[i]) / length));
  if (columns * rows > MAX_TILES)
    throw new ValueError(
      `tile_size ${show(tileSize)} gives ${columns * rows} tiles, and the limit is ${MAX_TILES}`,
    );
  return { area, tileOffset, tileSize };
}

function levelsOf({ num_resolutions }: Jpeg2KSaveOptions, tileSize: Size): number {
  const most = Math.floor(Math.log2(Math.min(...tileSize)));
  const count = checkInteger(num_resolutions ?? 0, "num_resolutions");
  if (count === 0) return Math.min(DEFAULT_LEVELS, most);
  if (count > 0 && count <= most + 1) return count - 1;
  throw new OSError(
    `num_resolutions must be from 1 to ${most + 1} for tiles of size ${show(tileSize)}, not ${count}`,
  );
}

function ratiosOf({ quality_layers }: Jpeg2KSaveOptions): readonly number[] {
  const ratios: unknown = quality_layers ?? [];
  const isRatio = (ratio: unknown): ratio is number => Number.isFinite(ratio) && (ratio as number) >= 0;
  if (Array.isArray(ratios) && ratios.length <= MAX_LAYERS && ratios.every(isRatio))
    return ratios.length > 0 ? ratios : [0];
  throw new ValueError(
    `quality_layers must be up to ${MAX_LAYERS} numbers, none negative, not ${show(ratios)}`,
  );
}

function commentOf({ comment }: Jpeg2KSaveOptions): Uint8Array | null {
  const bytes = comment ? textBytes(comment, "comment") : null;
  if (!bytes?.length) return null;
  if (bytes.length <= MAX_COMMENT_BYTES) return bytes;
  throw new ValueError(`the comment has ${bytes.length} bytes, and JPEG 2000 allows ${MAX_COMMENT_BYTES}`);
}

export function settingsOf(options: Jpeg2KSaveOptions, size: Size): Settings {
  const progression = options.progression ?? "LRCP";
  if (!PROGRESSIONS.includes(progression))
    throw new ValueError(
      `JPEG 2000 has no progression ${show(progression)}; use one of ${PROGRESSIONS.join(", ")}`,
    );
  refuseUnsupported(options);
  if (size.includes(0))
    throw new ValueError(`cannot write an empty image, of size ${show(size)}, as JPEG 2000`);
  const layout = layoutOf(options, size);
  return {
    ...layout,
    progression,
    levels: levelsOf(options, layout.tileSize),
    isReversible: !options.irreversible,
    ratios: ratiosOf(options),
    comment: commentOf(options),
  };
}
