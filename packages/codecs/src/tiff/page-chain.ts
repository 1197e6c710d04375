import { type DirectoryLayout, nextDirectory, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";

/** Microscopes write some tens of thousands. */
const MAX_PAGES = 1 << 20;

/** Follows the links between directories, no further than asked. A loop, or a link to nothing, ends the chain. */
export class PageChain {
  readonly #layout: DirectoryLayout;
  readonly #offsets: number[];
  readonly #seen: Set<number>;
  #hasEnded = false;

  constructor(layout: DirectoryLayout, first: number) {
    this.#layout = layout;
    this.#offsets = [first];
    this.#seen = new Set([0, first]);
  }

  /** The pages found so far. */
  get length(): number {
    return this.#offsets.length;
  }

  /** Where a page's directory lies, if there is such a page. */
  find(page: number, file: { readonly fp: BinaryReader }): number | undefined {
    while (page >= this.length && !this.#hasEnded) this.#extend(file.fp);
    return this.#offsets[page];
  }

  #extend(fp: BinaryReader): void {
    const next = nextDirectory(fp, this.#layout, this.#offsets[this.length - 1]);
    const { countSize, entrySize } = this.#layout;
    const start = readAt(fp, next, countSize + entrySize);
    const hasEntries = start.length > countSize && start.subarray(0, countSize).some(Boolean);
    this.#hasEnded = this.#seen.has(next) || !hasEntries;
    if (this.#hasEnded) return;
    if (this.length === MAX_PAGES)
      throw new OSError(`this TIFF has more pages than the limit of ${MAX_PAGES}`);
    this.#offsets.push(next);
    this.#seen.add(next);
  }
}
