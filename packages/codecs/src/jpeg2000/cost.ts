// What a codestream's structure costs the library, before it has read any data (ITU-T T.800, B.3 to B.9).

import { chargeParts, chargePixels } from "@pillow-ts/core/plugin";
import { LEVELS_AT, type MainHeader, Marker, MAX_LEVELS, sizeOf, subsample } from "./codestream.ts";
import type { Sifted } from "./sift.ts";

// Measured on OpenJPEG: the memory of each part, or the time of a step where that is more.
const PIXELS_PER_TILE = 2500;
const PIXELS_PER_TILE_COMPONENT = 400;
const PIXELS_PER_BYTE = 1 / 4;
const PIXELS_PER_PRECINCT = 50;
const PIXELS_PER_BLOCK = 100;
const PIXELS_PER_PACKET = 4;
/** The header of each layer's packet has a word on every code-block. */
const PIXELS_PER_BLOCK_LAYER = 0.5;

/** Where COD has its layers. */
const LAYERS_AT = 2;
const PROGRESSION_BYTES = 7;
/** OpenJPEG takes no more in a tile. */
const MAX_PROGRESSIONS = 32;
/** Precincts of 2¹⁵ by 2¹⁵, which is the default. */
const WHOLE_PRECINCTS = 0xff;

/** How the picture is tiled, along one axis. */
interface Axis {
  length: number;
  tiles: number;
}

/** At most so many cells of 2^`log2` pixels, over all tiles. Each tile may begin inside a cell. */
const cellsOn = ({ length, tiles }: Axis, log2: number): number => Math.ceil(length / 2 ** log2) + tiles - 1;

/** Of one component, if all tiles had this style. `style` starts at the number of levels. */
function countCells([across, down]: Axis[], style: Uint8Array): { precincts: number; blocks: number } {
  const [levels = 0, blockWidth = 0, blockHeight = 0] = style;
  const cells = (x: number, y: number): number => cellsOn(across, x) * cellsOn(down, y);
  let precincts = 0;
  let blocks = 0;
  for (let resolution = 0; resolution <= Math.min(levels, MAX_LEVELS); resolution++) {
    const sizes = style[5 + resolution] ?? WHOLE_PRECINCTS;
    const [x, y] = [sizes & 15, sizes >> 4].map((log2) => log2 + levels - resolution);
    // Above the lowest resolution there are three bands, each half as wide and high.
    const bandScale = levels - resolution + Math.min(resolution, 1);
    const bands = resolution > 0 ? 3 : 1;
    precincts += cells(x, y);
    blocks +=
      bands * cells(Math.min(x, blockWidth + 2 + bandScale), Math.min(y, blockHeight + 2 + bandScale));
  }
  return { precincts, blocks };
}

/** Tiles and components may each have a style of their own. All are charged as the dearest. */
export function chargeStructure(
  { area, tiles, components }: MainHeader,
  { styles, transformBytes }: Sifted,
  reduce: number,
): void {
  const tileCount = tiles[0] * tiles[1];
  chargeParts(tileCount, "tiles", PIXELS_PER_TILE + PIXELS_PER_TILE_COMPONENT * components.length);
  chargeParts(tileCount, "copies of its transforms, one for each tile", PIXELS_PER_BYTE * transformBytes);
  // The library's result reaches from the origin of the grid, and not from the picture's corner.
  const [, , right, bottom] = subsample(area, 2 ** reduce);
  chargePixels(right * bottom, "the JPEG 2000 picture with its offset");

  const axes = sizeOf(area).map((length, axis) => ({ length, tiles: tiles[axis] }));
  let precincts = 0;
  let blocks = 0;
  let layers = 1;
  let progressions = 0;
  for (const [marker, contents] of styles) {
    if (marker === Marker.POC) {
      progressions += Math.ceil(contents.length / PROGRESSION_BYTES);
      continue;
    }
    if (marker === Marker.COD)
      layers = Math.max(layers, (contents[LAYERS_AT] << 8) | contents[LAYERS_AT + 1]);
    const counts = countCells(axes, contents.subarray(LEVELS_AT[marker]));
    precincts = Math.max(precincts, components.length * counts.precincts);
    blocks = Math.max(blocks, components.length * counts.blocks);
  }
  chargeParts(precincts, "precincts", PIXELS_PER_PRECINCT);
  chargeParts(blocks, "code-blocks", PIXELS_PER_BLOCK);
  // Each progression walks over all packets.
  const walks = Math.min(Math.max(1, progressions), MAX_PROGRESSIONS);
  chargeParts(
    layers,
    "quality layers",
    walks * PIXELS_PER_PACKET * precincts + PIXELS_PER_BLOCK_LAYER * blocks,
  );
}
