const MAX_CODE_LENGTH = 16;
/** A symbol that takes the code of all ones, which no real symbol may have. */
const RESERVED = 256;

/** Huffman's construction. Among equal weights, the tree named by the larger symbol goes first (T.81, K.1). */
function codeLengths(frequencies: Int32Array): Uint8Array {
  const lengths = new Uint8Array(RESERVED + 1);
  const trees = [{ weight: 1, symbols: [RESERVED] }];
  frequencies.forEach((weight, symbol) => weight > 0 && trees.push({ weight, symbols: [symbol] }));
  type Tree = (typeof trees)[number];
  const lightestLast = (a: Tree, b: Tree): number => b.weight - a.weight || a.symbols[0] - b.symbols[0];
  trees.sort(lightestLast);
  while (trees.length > 1) {
    const [second, first] = trees.splice(-2);
    const joined = { weight: first.weight + second.weight, symbols: first.symbols.concat(second.symbols) };
    for (const symbol of joined.symbols) lengths[symbol]++;
    trees.splice(trees.findLastIndex((tree) => lightestLast(tree, joined) < 0) + 1, 0, joined);
  }
  return lengths;
}

/** The shortest code for these frequencies, as a DHT segment holds it: 16 counts, then the symbols. */
export function optimalTable(frequencies: Int32Array): Uint8Array {
  const lengths = codeLengths(frequencies);
  const counts = new Int32Array(Math.max(MAX_CODE_LENGTH, ...lengths) + 1);
  const symbols: number[] = [];
  lengths.forEach((length, symbol) => {
    if (length === 0) return;
    counts[length]++;
    if (symbol !== RESERVED) symbols.push(symbol);
  });
  // Of two codes that are too long, one takes their prefix, and the other shares that of a shorter code (K.3).
  for (let length = counts.length - 1; length > MAX_CODE_LENGTH; length--) {
    while (counts[length] > 0) {
      const shorter = counts.findLastIndex((count, at) => count > 0 && at < length - 1);
      counts[length] -= 2;
      counts[length - 1]++;
      counts[shorter]--;
      counts[shorter + 1] += 2;
    }
  }
  counts[counts.findLastIndex((count) => count > 0)]--;
  symbols.sort((a, b) => lengths[a] - lengths[b]);
  return Uint8Array.from([...counts.subarray(1, MAX_CODE_LENGTH + 1), ...symbols]);
}

/** Sets each symbol's entry to its code times 256 plus its length. */
export function assignCodes(definition: Uint8Array, entries: Int32Array): void {
  for (let length = 1, code = 0, at = MAX_CODE_LENGTH; length <= MAX_CODE_LENGTH; length++, code <<= 1) {
    for (let left = definition[length - 1]; left > 0; left--)
      entries[definition[at++]] = (code++ << 8) | length;
  }
}
