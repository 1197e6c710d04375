// Finds where the packets of a tile end, by reading their headers (ITU-T T.800, B.10). It is for the library's own
// output only: one precinct for each resolution, code-blocks of 64×64, and one codeword segment for each block.

import type { Box } from "@pillow-ts/core/public";
import { sizeOf, subsample } from "./codestream.ts";

export const BLOCK_SIZE = 64;

/** The bits of a header. A byte that follows 0xFF has only seven. */
class HeaderBits {
  at = 0;
  readonly #bytes: Uint8Array;
  #byte = 0;
  #left = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  read(count = 1): number {
    let value = 0;
    for (; count > 0; count--) {
      if (this.#left === 0) {
        if (this.at >= this.#bytes.length) throw new RangeError("a packet header runs past its tile");
        this.#left = this.#byte === 0xff ? 7 : 8;
        this.#byte = this.#bytes[this.at++];
      }
      value = 2 * value + ((this.#byte >> --this.#left) & 1);
    }
    return value;
  }

  /** Ends the header, and moves past the packet's body. */
  skipBody(length: number): void {
    this.at += length + (this.#byte === 0xff ? 1 : 0);
    this.#byte = this.#left = 0;
  }
}

/** A number for each block. Each node holds the least of the four below it, and is sent as its excess over its parent. */
class TagTree {
  /** From the root down. */
  readonly #levels: { shift: number; width: number; floors: Uint16Array; isKnown: Uint8Array }[] = [];

  constructor(columns: number, rows: number) {
    for (let shift = 0, count = 0; count !== 1; shift++) {
      const width = ((columns - 1) >> shift) + 1;
      count = width * (((rows - 1) >> shift) + 1);
      this.#levels.unshift({ shift, width, floors: new Uint16Array(count), isKnown: new Uint8Array(count) });
    }
  }

  /** Reads no more than it takes to tell. */
  isBelow(bits: HeaderBits, x: number, y: number, limit: number): boolean {
    let floor = 0;
    for (const { shift, width, floors, isKnown } of this.#levels) {
      const node = (y >> shift) * width + (x >> shift);
      floor = Math.max(floor, floors[node]);
      while (floor < limit && !isKnown[node]) {
        if (bits.read()) isKnown[node] = 1;
        else floor++;
      }
      floors[node] = floor;
    }
    return floor < limit;
  }
}

function readPassCount(bits: HeaderBits): number {
  let count = 1;
  // A field that is all ones is continued by the next.
  for (const size of [1, 1, 2, 5, 7]) {
    const value = bits.read(size);
    count += value;
    if (value < 2 ** size - 1) break;
  }
  return count;
}

/** What the headers have said so far about the blocks of a subband. */
class Subband {
  readonly #columns: number;
  readonly #firstLayers: TagTree;
  readonly #emptyPlanes: TagTree;
  /** The least number of bits in a block's length, or 0 before it first appears. */
  readonly #lengthBits: Uint8Array;

  constructor([left, top, right, bottom]: Box) {
    const [columns, rows] = [
      Math.ceil(right / BLOCK_SIZE) - Math.floor(left / BLOCK_SIZE),
      Math.ceil(bottom / BLOCK_SIZE) - Math.floor(top / BLOCK_SIZE),
    ];
    this.#columns = columns;
    this.#firstLayers = new TagTree(columns, rows);
    this.#emptyPlanes = new TagTree(columns, rows);
    this.#lengthBits = new Uint8Array(columns * rows);
  }

  /** How many bytes its blocks add in a layer. */
  readLength(bits: HeaderBits, layer: number): number {
    const lengthBits = this.#lengthBits;
    let total = 0;
    for (let block = 0; block < lengthBits.length; block++) {
      const [x, y] = [block % this.#columns, Math.floor(block / this.#columns)];
      if (lengthBits[block] === 0) {
        if (!this.#firstLayers.isBelow(bits, x, y, layer + 1)) continue;
        this.#emptyPlanes.isBelow(bits, x, y, Infinity);
        lengthBits[block] = 3;
      } else if (!bits.read()) continue;
      const passes = readPassCount(bits);
      while (bits.read()) lengthBits[block]++;
      total += bits.read(lengthBits[block] + 31 - Math.clz32(passes));
    }
    return total;
  }
}

const isEmpty = (area: Box): boolean => sizeOf(area).includes(0);

/** Null for a resolution at which a sliver of a tile has no samples, and so no packets. */
function subbandsOf(tile: Box, levels: number, resolution: number): Subband[] | null {
  const area = subsample(tile, 2 ** (levels - resolution));
  if (isEmpty(area)) return null;
  if (resolution === 0) return [new Subband(area)];
  // High-pass samples are those at odd positions.
  const half = (x: number, y: number): Box =>
    subsample([area[0] - x, area[1] - y, area[2] - x, area[3] - y], 2);
  return [half(1, 0), half(0, 1), half(1, 1)]
    .filter((band) => !isEmpty(band))
    .map((band) => new Subband(band));
}

export interface Packet {
  layer: number;
  resolution: number;
  component: number;
  bytes: Uint8Array;
}

/** Splits the data of a tile that is in LRCP order. */
export function splitPackets(
  data: Uint8Array,
  tile: Box,
  components: number[],
  levels: number,
  layers: number,
): Packet[] {
  const precincts = Array.from({ length: levels + 1 }, (_, resolution) =>
    components.map((component) => ({
      resolution,
      component,
      subbands: subbandsOf(tile, levels, resolution),
    })),
  ).flat();
  const bits = new HeaderBits(data);
  const packets: Packet[] = [];
  for (let layer = 0; layer < layers; layer++) {
    for (const { resolution, component, subbands } of precincts) {
      if (!subbands) continue;
      const start = bits.at;
      bits.skipBody(bits.read() ? subbands.reduce((sum, band) => sum + band.readLength(bits, layer), 0) : 0);
      packets.push({ layer, resolution, component, bytes: data.subarray(start, bits.at) });
    }
  }
  if (bits.at !== data.length)
    throw new RangeError(`the packets take ${bits.at} bytes of a tile's ${data.length}`);
  return packets;
}
