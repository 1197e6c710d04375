/** What the glyphs of all fonts may take together. A text face needs about 100 KB a size. */
const MAX_CACHE_BYTES = 32 << 20;

/** What a Map spends on an entry of two numbers. */
export const ENTRY_BYTES = 64;

const filled = new Set<Map<unknown, unknown>>();
let bytesHeld = 0;

/** A Map that shares one budget with all others of its kind. When that is spent, they all start afresh. */
export class SharedCache<Key, Value> {
  readonly #entries = new Map<Key, Value>();

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  keep<Kept extends Value>(key: Key, value: Kept, bytes: number): Kept {
    chargeCache(bytes);
    if (this.#entries.size === 0) filled.add(this.#entries);
    this.#entries.set(key, value);
    return value;
  }
}

/** Counts memory that a cached value has taken since it was stored. */
export function chargeCache(bytes: number): void {
  bytesHeld += bytes;
  if (bytesHeld <= MAX_CACHE_BYTES) return;
  for (const entries of filled) entries.clear();
  filled.clear();
  bytesHeld = bytes;
}
