// Builds prefix codes. Tables hold a word for each symbol: a count, a length, or a code above its length.

import { FIXED_SYMBOLS, MAX_CODE_BITS, reversed } from "../../shared/deflate-format";
import { sort } from "../../shared/sort";

const SYMBOL_BITS = 9;

/** The symbols in use, each below its count, from the rarest up. */
const LEAVES = memory.data(4 * FIXED_SYMBOLS);
/** For each inner node of the tree: its weight, then its parent, then its depth. */
const NODES = memory.data(4 * FIXED_SYMBOLS);
const PER_LENGTH = memory.data(4 * (MAX_CODE_BITS + 2));

// @inline
export function get(table: usize, index: u32): u32 {
  return load<u32>(table + (index << 2));
}

// @inline
export function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + (index << 2), value);
}

// @inline
export function add(table: usize, index: u32, amount: i32): void {
  set(table, index, get(table, index) + amount);
}

/** Returns the number of leaves. A decoder may refuse a code with fewer than two, so it adds some. */
function sortLeaves(counts: usize, symbols: u32): u32 {
  let leaves: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    if (get(counts, symbol) > 0) set(LEAVES, leaves++, (get(counts, symbol) << SYMBOL_BITS) | symbol);
  }
  for (let symbol: u32 = 0; leaves < 2; symbol++) if (get(counts, symbol) == 0) set(LEAVES, leaves++, symbol);
  sort<u32>(LEAVES, leaves);
  return leaves;
}

/** Inner nodes are made in order of weight, so the lightest is always at the head of one of two queues. */
function growTree(leaves: u32): void {
  let leaf: u32 = 0;
  let inner: u32 = 0;
  for (let node: u32 = 0; node < leaves - 1; node++) {
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      if (inner == node || (leaf < leaves && get(LEAVES, leaf) >> SYMBOL_BITS <= get(NODES, inner))) {
        weight += get(LEAVES, leaf++) >> SYMBOL_BITS;
      } else {
        weight += get(NODES, inner);
        set(NODES, inner++, node);
      }
    }
    set(NODES, node, weight);
  }
}

/** Going down from the root, each inner node turns a leaf into two. One too deep splits a higher leaf instead. */
function countLengths(leaves: u32, limit: u32): void {
  memory.fill(PER_LENGTH, 0, 4 * (MAX_CODE_BITS + 2));
  set(PER_LENGTH, 1, 2);
  set(NODES, leaves - 2, 0);
  for (let node = (leaves as i32) - 3; node >= 0; node--) {
    const depth = get(NODES, get(NODES, node)) + 1;
    set(NODES, node, depth);
    let length = min(depth, limit - 1);
    while (get(PER_LENGTH, length) == 0) length--;
    add(PER_LENGTH, length, -1);
    add(PER_LENGTH, length + 1, 2);
  }
}

/** Gives each symbol a length of at most `limit` bits, or 0 if its count is. */
export function chooseLengths(counts: usize, symbols: u32, limit: u32, lengths: usize): void {
  const leaves = sortLeaves(counts, symbols);
  growTree(leaves);
  countLengths(leaves, limit);
  memory.fill(lengths, 0, 4 * symbols);
  for (let length = limit, leaf: u32 = 0; length > 0; length--) {
    for (let left = get(PER_LENGTH, length); left > 0; left--) {
      set(lengths, get(LEAVES, leaf++) & ((1 << SYMBOL_BITS) - 1), length);
    }
  }
}

/** Puts the canonical code of each symbol above its length, reversed, as deflate sends it. */
export function assignCodes(table: usize, symbols: u32): void {
  memory.fill(PER_LENGTH, 0, 4 * (MAX_CODE_BITS + 2));
  for (let symbol: u32 = 0; symbol < symbols; symbol++) add(PER_LENGTH, get(table, symbol), 1);
  for (let length: u32 = 1, first: u32 = 0; length <= MAX_CODE_BITS; length++) {
    const count = get(PER_LENGTH, length);
    set(PER_LENGTH, length, first);
    first = (first + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = get(table, symbol);
    const code = get(PER_LENGTH, length);
    add(PER_LENGTH, length, 1);
    set(table, symbol, length == 0 ? 0 : (reversed(code, length) << 8) | length);
  }
}

/** The bits that symbols with these counts take. */
export function totalBits(counts: usize, lengths: usize, symbols: u32): u32 {
  let bits: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) bits += get(counts, symbol) * get(lengths, symbol);
  return bits;
}
