// The library writes one tile, and always transforms three components. But tiles and components are coded
// independently, so each is encoded as a picture of its own, and their packets are then put into one codestream.

import { show } from "@pillow-ts/core/plugin";
import { type Box, BytesIO, OSError, type Pixels, ValueError } from "@pillow-ts/core/public";
import { type MainHeader, readMainHeader, sizeOf, subsample, TILE_HEAD_LENGTH } from "./codestream.ts";
import { encodeTile } from "./openjpeg.ts";
import { type Layout, PRECINCT_SIZE, type Settings } from "./options.ts";
import { BLOCK_SIZE, type Packet, splitPackets } from "./packets.ts";

/** How the pixels become samples. */
export interface Sampling {
  depth: number;
  /** For each component, the bytes of a pixel that hold it, low first. */
  slots: number[][];
  /** The components that are encoded together. */
  groups: number[][];
  isSigned: boolean;
}

export function* tilesOf({
  area: [left, top, right, bottom],
  tileOffset,
  tileSize: [width, height],
}: Layout): Generator<Box> {
  for (let y = tileOffset[1]; y < bottom; y += height) {
    for (let x = tileOffset[0]; x < right; x += width)
      yield [Math.max(x, left), Math.max(y, top), Math.min(x + width, right), Math.min(y + height, bottom)];
  }
}

/**
 * The library allocates everything from the origin on, so a tile is moved as near to it as it can be without a change
 * in how it is coded: by a multiple of the wavelet's period that leaves the edges of code-blocks where they were.
 */
function nearestEquivalent(start: number, end: number, levels: number): number {
  const isWithin = (cell: number): boolean => Math.floor(start / cell) === Math.floor((end - 1) / cell);
  if (!isWithin(PRECINCT_SIZE)) {
    throw new ValueError(
      `a tile cannot reach across ${PRECINCT_SIZE} pixels, as ${show([start, end])} does; pass a tile_size such as [4096, 4096]`,
    );
  }
  const smallest = 2 ** levels;
  let period = smallest;
  while (period < BLOCK_SIZE * smallest && !isWithin(period)) period *= 2;
  const moved = start % period;
  // The library wants the far edge to be at least one period of the wavelet from the origin.
  return moved + end - start < smallest ? moved + period : moved;
}

function fillSamples(
  samples: Uint8Array,
  pixels: Pixels,
  region: Box,
  slots: number[],
  signBits: number[],
): void {
  const [left, top, right, bottom] = region;
  const step = pixels.pixelSize;
  for (let y = top, start = 0; y < bottom; y++, start += (right - left) * slots.length) {
    const row = pixels.row(y);
    slots.forEach((slot, i) => {
      const [flip, stride] = [signBits[i], slots.length];
      for (let from = left * step + slot, to = start + i; from < right * step; from += step, to += stride)
        samples[to] = row[from] ^ flip;
    });
  }
}

/**
 * A sliver of a tile has no samples at its lowest resolutions, and OpenJPEG corrupts it by transforming those. They have
 * no packets either, so stopping at the first that is empty gives the same data.
 */
function levelsWithSamples(tile: Box, most: number): number {
  let levels = 0;
  while (levels < most && !sizeOf(subsample(tile, 2 ** levels)).includes(0)) levels++;
  return levels;
}

function headerOf(stream: Uint8Array): MainHeader & { length: number } {
  const main = readMainHeader(new BytesIO(stream), 0);
  if (!main?.length) throw new OSError("OpenJPEG wrote a codestream that has no tile");
  return { ...main, length: main.length };
}

/** The library's header for these settings, whose coding style and quantization all tiles and components share. */
export function sharedHeader({ groups, depth }: Sampling, settings: Settings): MainHeader {
  const side = 2 ** settings.levels;
  return headerOf(
    encodeTile([0, 0, side, side], groups[0].length as 1 | 3, { ...settings, depth }, () => {}),
  );
}

export function encodePackets(pixels: Pixels, tile: Box, sampling: Sampling, settings: Settings): Packet[] {
  const { ratios, area } = settings;
  const levels = levelsWithSamples(tile, settings.levels);
  const coding = { ...settings, levels, depth: sampling.depth };
  const [width, height] = sizeOf(tile);
  const [x, y] = [0, 1].map((i) => nearestEquivalent(tile[i], tile[i + 2], levels));
  const moved: Box = [x, y, x + width, y + height];
  const region: Box = [tile[0] - area[0], tile[1] - area[1], tile[2] - area[0], tile[3] - area[1]];
  return sampling.groups.flatMap((group) => {
    const slots = group.map((component) => sampling.slots[component]);
    // With its top bit flipped, a signed sample is the unsigned one that is coded alike.
    const signBits = slots.flatMap((bytes) =>
      bytes.map((_, i) => (sampling.isSigned && i === bytes.length - 1 ? 0x80 : 0)),
    );
    const stream = encodeTile(moved, group.length as 1 | 3, coding, (samples) =>
      fillSamples(samples, pixels, region, slots.flat(), signBits),
    );
    const data = stream.subarray(headerOf(stream).length + TILE_HEAD_LENGTH, -2);
    return splitPackets(data, moved, group, levels, ratios.length);
  });
}
