// Heckbert's median cut ("Color image quantization for frame buffer display", 1982). The box with the most pixels is
// cut next, across the band whose weighted range is widest. Weights and ties give Pillow's palette.

import type { ColorSet } from "./color-set.ts";
import { HeaviestFirst } from "./heaviest-first.ts";

/** Colours lose low bits until no more than this many are distinct. */
const MAX_CELLS = 65536;
/** How much a difference in red, green or blue counts when choosing where to cut. */
const BAND_WEIGHTS = [77, 150, 29];

interface Cells {
  readonly colors: Int32Array;
  readonly counts: Uint32Array;
  /** The cell of each colour of the set, or null where they are the same. */
  readonly cellOf: Uint16Array | null;
}

/** The cells whose numbers are in `members`, and how many pixels they hold. */
interface Box {
  readonly members: Uint16Array;
  readonly weight: number;
}

/** Merges the colours that agree in their top `bits`, or returns null if too many are left. */
function coarsen({ colors, counts }: ColorSet, bits: number): Cells | null {
  const lost = 8 - bits;
  const mask = (1 << bits) - 1;
  const slots = new Int32Array(1 << (3 * bits));
  const cells = { colors: new Int32Array(MAX_CELLS), counts: new Uint32Array(MAX_CELLS) };
  const cellOf = new Uint16Array(colors.length);
  let used = 0;
  for (let i = 0; i < colors.length; i++) {
    const color = (colors[i] >> lost) & (mask * 0x010101);
    const slot = (color & mask) | (((color >> 8) & mask) << bits) | ((color >> 16) << (2 * bits));
    if (slots[slot] === 0) {
      if (used === MAX_CELLS) return null;
      cells.colors[used] = color;
      slots[slot] = ++used;
    }
    cellOf[i] = slots[slot] - 1;
    cells.counts[cellOf[i]] += counts[i];
  }
  return { colors: cells.colors.subarray(0, used), counts: cells.counts, cellOf };
}

function cellsOf(set: ColorSet): Cells {
  let cells: Cells | null =
    set.size <= MAX_CELLS ? { colors: set.colors, counts: set.counts, cellOf: null } : null;
  for (let bits = 7; !cells; bits--) cells = coarsen(set, bits);
  return cells;
}

/** Cuts a box of two or more cells at the median of its widest band. The brighter part comes first. */
function cut({ members, weight }: Box, { colors, counts }: Cells, histograms: Float64Array): [Box, Box] {
  histograms.fill(0);
  for (let i = 0; i < members.length; i++) {
    const color = colors[members[i]];
    const count = counts[members[i]];
    histograms[color & 255] += count;
    histograms[256 + ((color >> 8) & 255)] += count;
    histograms[512 + (color >> 16)] += count;
  }
  const { band, low, high } = BAND_WEIGHTS.map((bandWeight, band) => {
    let [low, high] = [256 * band, 256 * band + 255];
    while (histograms[low] === 0) low++;
    while (histograms[high] === 0) high--;
    return { band, low, high, width: (high - low) * bandWeight };
  }).reduce((widest, next) => (next.width > widest.width ? next : widest));

  // The lowest level always stays behind, so that neither part is empty.
  let [level, brightWeight] = [high + 1, 0];
  while (level > low + 1 && 2 * brightWeight <= weight) brightWeight += histograms[--level];
  let bright = 0;
  for (let i = 0; i < members.length; i++) {
    const member = members[i];
    if (((colors[member] >> (8 * band)) & 255) < (level & 255)) continue;
    members[i] = members[bright];
    members[bright++] = member;
  }
  return [
    { members: members.subarray(0, bright), weight: brightWeight },
    { members: members.subarray(bright), weight: weight - brightWeight },
  ];
}

/** Heckbert's median cut. Gives each colour the index of its box, and returns the boxes' mean colours. */
export function medianCut(set: ColorSet, length: number): Int32Array {
  const cells = cellsOf(set);
  const members = new Uint16Array(cells.colors.length).map((_, i) => i);
  const boxes: Box[] = [{ members, weight: cells.counts.reduce((sum, count) => sum + count, 0) }];
  const queue = new HeaviestFirst<Box>();
  const histograms = new Float64Array(768);
  for (let box: Box | undefined = boxes[0]; box && boxes.length < length; box = queue.pop()) {
    if (box.members.length === 1) continue;
    const parts = cut(box, cells, histograms);
    boxes.splice(boxes.indexOf(box), 1, ...parts);
    for (const part of parts) queue.push(part);
  }

  const boxOf = new Uint8Array(members.length);
  boxes.forEach((box, index) => box.members.forEach((member) => (boxOf[member] = index)));
  const { indices } = set;
  const { cellOf } = cells;
  for (let i = 0; i < indices.length; i++) indices[i] = boxOf[cellOf ? cellOf[i] : i];
  return set.means(boxes.length);
}
