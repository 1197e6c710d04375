import type { Random } from "../../parity/src/random.ts";

type Mutation = (bytes: Buffer, at: number, random: Random) => Buffer;

/** Where lengths, counts and offsets go wrong. */
const EDGES = [
  0,
  1,
  2,
  3,
  4,
  7,
  8,
  16,
  32,
  64,
  127,
  128,
  255,
  256,
  0x7fff,
  0x8000,
  0xffff,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
];
/** Most formats decide everything in their first bytes. */
const HEADER_BYTES = 200;

export const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
export const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

function splice(bytes: Buffer, at: number, removed: number, added: Uint8Array = new Uint8Array(0)): Buffer {
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
}

function overwrite(bytes: Buffer, at: number, added: ArrayLike<number>): Buffer {
  bytes.set(Array.from(added).slice(0, bytes.length - at), at);
  return bytes;
}

function someOf(bytes: Buffer, random: Random): Buffer {
  const start = random.int(0, bytes.length);
  return bytes.subarray(start, start + random.int(1, random.pick([4, 16, 200])));
}

function edgeNumber(random: Random): number[] {
  const value = random.pick(EDGES);
  const littleEndian = [0, 8, 16, 24]
    .slice(0, random.pick([1, 2, 4]))
    .map((shift) => (value >>> shift) & 255);
  return random.chance() ? littleEndian : littleEndian.reverse();
}

/** These leave every offset in the file true, so damage reaches deeper. */
const IN_PLACE: Mutation[] = [
  (bytes, at, random) => overwrite(bytes, at, [bytes[at] ^ (1 << random.int(0, 7))]),
  (bytes, at, random) => overwrite(bytes, at, [bytes[at] + random.int(-4, 4)]),
  (bytes, at, random) => overwrite(bytes, at, random.bytes(random.pick([1, 1, 2, 8]))),
  (bytes, at, random) => overwrite(bytes, at, edgeNumber(random)),
  (bytes, at, random) => overwrite(bytes, at, someOf(bytes, random)),
];

const RESIZING: Mutation[] = [
  (bytes, _, random) => bytes.subarray(0, random.int(0, bytes.length)),
  (bytes, at, random) => splice(bytes, at, random.int(1, 16)),
  (bytes, at, random) => splice(bytes, at, 0, someOf(bytes, random)),
];

/** A copy with a few bytes changed, removed, repeated or cut off. */
export function mutate(original: Uint8Array, random: Random): Buffer {
  let bytes: Buffer = Buffer.from(original);
  for (let left = random.pick([1, 1, 2, 3, 6]); left > 0 && bytes.length > 0; left--) {
    const end = random.chance(0.3) ? Math.min(bytes.length, HEADER_BYTES) : bytes.length;
    bytes = random.pick(random.chance(0.8) ? IN_PLACE : RESIZING)(bytes, random.int(0, end - 1), random);
  }
  return bytes;
}

/** Removes, repeats or changes one item of a list, such as a chunk of a file. */
export function mutateList<Item>(items: Item[], random: Random, change: (item: Item) => Item): Item[] {
  const at = random.int(0, items.length - 1);
  if (items.length === 0 || random.chance(0.1)) return items.toSpliced(at, 1);
  return random.chance(0.2) ? items.toSpliced(at, 0, random.pick(items)) : items.with(at, change(items[at]));
}

const WORDS = [
  ...EDGES.map(String),
  ...["-1", "-32768", "0.5", "1e308", "1e-320", "9".repeat(30), "nan", "inf", "0x10", ""],
  ...["__proto__", "constructor", "toString", "\0", "\n", "\xff", "#", "(", ")"],
];

/** Damages text word by word, with `vocabulary` among the replacements, and sometimes byte by byte. */
export function mutateText(original: Uint8Array, random: Random, vocabulary = WORDS): Buffer {
  if (random.chance(0.25)) return mutate(original, random);
  let words: string[] = textOf(original).match(/[\w.]+\s*|[^]/g) ?? [];
  for (let left = random.int(1, 3); left > 0; left--) {
    words = mutateList(words, random, (word) =>
      word.replace(/\S+/, random.pick(random.pick([WORDS, vocabulary]))),
    );
  }
  return latin1(words.join(""));
}
