// Natural Earth at 1:50 million. The build packs it as variable-length integers (LEB128), in which a list is its
// length and then its items: groups, of lines, of points. A point is the zigzag-coded steps east and north from the
// one before it, and the low bits of the first hold its rank: how far the line would move without the point.

/** Degrees to a step. */
export const GRID = 1 / 250;
export const RANK_BITS = 3;
/** For each rank, the degrees by which its points matter at most. */
export const RANKS = [0.008, 0.016, 0.032, 0.064, 0.128, 0.3, 1, Infinity];
