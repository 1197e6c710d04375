// A page's `tile` list, as Pillow gives it, and the decoders that it names.

import { chargeParts, ImageFileDirectory_v2, readAt } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type Box,
  ImageFile,
  OSError,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { BlockGrid } from "./blocks.ts";
import { Photometric, Tag } from "./constants.ts";
import { describePage, numberOf, type Page } from "./page.ts";
import { prepareToRead } from "./read-pixels.ts";

export type Tile = ImageFile.ImageFile["tile"][number];

/** A page of more blocks is listed as one tile. */
const MAX_LISTED_BLOCKS = 1 << 16;
/** What it takes to list one, in pixels. */
const LISTING_COST = 128;

/** Decodes a whole page. Its argument is the function that reads one. */
export class PageDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [number, number] {
    (this.args[0] as (pixels: Pixels) => void)(this.im);
    return [-1, 0];
  }
}

/** Decodes the page whose directory lies at the offset in its fourth argument. Pillow calls it `libtiff`. */
export class DirectoryDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [number, number] {
    const { fd, im } = this;
    const page = describePage(
      new ImageFileDirectory_v2(readAt(fd, 0, 16)).loadAt(fd, Number(this.args[3]), true),
    );
    if (im.mode !== page.mode || im.width !== page.width || im.height !== page.height)
      throw new ValueError(
        `this tile is a whole page, and needs mode ${page.mode} and size ${page.width}x${page.height}`,
      );
    prepareToRead(page, fd)(im);
    return [-1, 0];
  }
}

/** The raw mode of each plane, or null if the raw decoder would misread the page. */
function rawModesOf(page: Page): string[] | null {
  const { tags, mode, rawmode, planes } = page;
  const needsWork = page.converter ?? (page.inverts === true || page.photometric === Photometric.YCBCR);
  if (page.compression !== "raw" || needsWork || numberOf(tags, Tag.FillOrder, 1) === 2) return null;
  if (planes === 1) return [rawmode];
  return rawmode === mode && ["RGB", "RGBA", "CMYK"].includes(mode) ? mode.split("") : null;
}

function rawTiles(page: Page, fp: BinaryReader): Tile[] | null {
  const rawmodes = rawModesOf(page);
  if (!rawmodes) return null;
  const grid = new BlockGrid(page, fp);
  if (!grid.isComplete || grid.count > MAX_LISTED_BLOCKS) return null;
  chargeParts(page.planes * grid.count, "strips or tiles", LISTING_COST);
  const stride = Math.ceil((grid.width * page.samples * page.bitsPerSample) / 8);
  const tiles = rawmodes.flatMap((rawmode, plane) =>
    Array.from(grid, (block): Tile => {
      const { x, y, columns, rows } = block;
      const extents: Box = [x, y, x + columns, y + rows];
      return ["raw", extents, grid.offsetOf(block, plane), [rawmode, columns < grid.width ? stride : 0, 1]];
    }),
  );
  return tiles.length > 0 && tiles.every(([, , offset]) => Number.isSafeInteger(offset)) ? tiles : null;
}

export function tilesOf(page: Page, fp: BinaryReader): Tile[] {
  const { width, height, rawmode, compression, tags } = page;
  const whole: Tile[] = [["libtiff", [0, 0, width, height], 0, [rawmode, compression, false, tags.offset]]];
  try {
    return rawTiles(page, fp) ?? whole;
  } catch (error) {
    // The tags of such a page can still be read, and `load` says what is wrong with its blocks.
    if (error instanceof OSError) return whole;
    throw error;
  }
}
