import { quantizeKernel } from "@pillow-ts/kernels";
import { concatBytes } from "@pillow-ts/platform";
import type { ColorTable } from "../color-table.ts";
import { stripCapacity } from "../convert/steps.ts";
import { allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { mapPixels, visitStrips } from "../storage/strips.ts";

// An octree of two levels. Every occupied coarse cell gets an entry, and the fullest fine cells get the rest.

/** The bits of each band that name a cell. The fine grids are also the kernel's. */
type Grid = readonly number[];
const GRIDS = {
  RGB: { fine: [4, 4, 4], coarse: [2, 2, 2] },
  RGBA: { fine: [3, 4, 3, 3], coarse: [2, 2, 2, 2] },
};
/** 32-bit words in the kernel's tally of one cell. */
const TALLY_WORDS = 12;

interface Cell {
  readonly sums: number[];
  count: number;
}

const cellCount = (grid: Grid): number => 1 << grid.reduce((sum, bits) => sum + bits);
const fullestFirst = (cells: readonly Cell[]): Cell[] => cells.toSorted((a, b) => b.count - a.count);

function cellOf(color: readonly number[], grid: Grid): number {
  return grid.reduce((cell, bits, band) => (cell << bits) | (color[band] >> (8 - bits)), 0);
}

/** For each fine cell, the coarse one in which it lies. */
function listParents(fine: Grid): Uint8Array {
  return fine.reduce(
    (outer, bits) =>
      new Uint8Array(outer.length << bits).map(
        (_, cell) => (outer[cell >> bits] << 2) | ((cell >> (bits - 2)) & 3),
      ),
    Uint8Array.of(0),
  );
}

const parentLists: Partial<Record<keyof typeof GRIDS, Uint8Array>> = {};

/** In single precision and rounded down, as in Pillow. */
function meanOf({ sums, count }: Cell): number[] {
  return sums.map((sum) => Math.fround(Math.fround(sum) / Math.fround(count)) & 255);
}

function add(target: Cell, { sums, count }: Cell, sign: 1 | -1): void {
  sums.forEach((sum, band) => (target.sums[band] += sign * sum));
  target.count += sign * count;
}

/** The palette, and the index for each fine cell, from the kernel's tallies. */
function choose(tallies: Uint32Array, mode: "RGB" | "RGBA", length: number): [ColorTable, Uint8Array] {
  const { fine, coarse } = GRIDS[mode];
  const parents = (parentLists[mode] ??= listParents(fine));
  const emptyCell = (): Cell => ({ sums: fine.map(() => 0), count: 0 });
  const coarseCells = Array.from({ length: cellCount(coarse) }, emptyCell);
  const fineCells: Cell[] = [];
  for (let cell = 0, at = 0; at < tallies.length; cell++, at += TALLY_WORDS) {
    const count = tallies[at + 8] + tallies[at + 9] * 2 ** 32;
    if (count === 0) continue;
    const sums = fine.map((_, band) => tallies[at + 2 * band] + tallies[at + 2 * band + 1] * 2 ** 32);
    fineCells.push({ sums, count });
    add(coarseCells[parents[cell]], { sums, count }, 1);
  }

  // A coarse cell whose pixels have all gone to fine entries frees its own entry for another fine one.
  const candidates = fullestFirst(fineCells);
  const occupied = (): number => coarseCells.filter(({ count }) => count !== 0).length;
  let taken = 0;
  for (let wanted; (wanted = length - occupied()) > taken; taken = wanted) {
    for (const cell of candidates.slice(taken, wanted))
      add(coarseCells[cellOf(meanOf(cell), coarse)], cell, -1);
  }
  const coarseLength = length - taken;
  const entries = [...fullestFirst(coarseCells).slice(0, coarseLength), ...candidates.slice(0, taken)];
  const colors = Array.from({ length }, (_, index) => meanOf(entries[index] ?? emptyCell()));

  // Backwards, so that the first of two entries in one cell wins.
  const coarseIndices = new Uint8Array(coarseCells.length);
  for (let index = coarseLength - 1; index >= 0; index--)
    coarseIndices[cellOf(colors[index], coarse)] = index;
  const indices = new Uint8Array(parents.length);
  for (let cell = 0; cell < parents.length; cell++) indices[cell] = coarseIndices[parents[cell]];
  for (let index = length - 1; index >= coarseLength; index--) indices[cellOf(colors[index], fine)] = index;
  return [{ mode, palette: concatBytes(colors) }, indices];
}

/** Indices and a palette of `length` entries for RGB or RGBA pixels. */
export function fastOctree(source: Pixels, length: number): [Pixels, ColorTable] {
  const mode = source.mode === "RGBA" ? "RGBA" : "RGB";
  const kernel = quantizeKernel.acquire();
  const { run } = kernel;
  const words = TALLY_WORDS * cellCount(GRIDS[mode].fine);
  const [tallies, cells] = [kernel.reserve(4 * words), kernel.reserve(4 * stripCapacity(source))];
  kernel.u8.fill(0, tallies, tallies + 4 * words);
  let clear = -1;

  visitStrips(kernel, [source], source, (_, rows, [input]) => {
    const count = rows * source.width;
    if (mode === "RGBA") clear = run.unifyClear(count, input, clear);
    run.findCells(count, cells, input, mode === "RGBA");
    run.tallyCells(count, cells, input, tallies);
  });
  const [palette, indices] = choose(new Uint32Array(kernel.u8.buffer, tallies, words), mode, length);
  const table = kernel.place(indices);
  const result = mapPixels(
    kernel,
    [source],
    allocateUncleared("P", ...source.size),
    (count, output, input) => {
      if (clear >= 0) run.unifyClear(count, input, clear);
      run.findCells(count, cells, input, mode === "RGBA");
      run.lookUpCells(count, output, cells, table);
    },
  );
  return [result, palette];
}
