// The tree whose leaves are the pages, from section 7.7.3 of ISO 32000.

import { beyondLimit, damaged } from "./errors.ts";
import type { ObjectStore } from "./object-store.ts";
import { IndirectReference, nameIn, type PdfDict, type PdfEntries, type PdfValue } from "./objects.ts";

const MOST_NODES = 1_000_000;
const MOST_DEPTH = 1000;
/** What a page takes from the nodes above it, unless it has its own. */
const INHERITED = ["Resources", "MediaBox", "CropBox", "Rotate"];

export function kidsOf(store: ObjectStore, node: PdfDict): IndirectReference[] {
  const kids = store.resolve(node.get("Kids"));
  if (Array.isArray(kids) && kids.every((kid) => kid instanceof IndirectReference)) return kids;
  throw damaged("a node of its page tree has no list of pages");
}

/** Calls `visit` for each page in order, with its reference and with all its entries, inherited ones too. */
export function walkPages(
  store: ObjectStore,
  root: IndirectReference,
  visit: (ref: IndirectReference, entries: () => PdfEntries) => void,
): void {
  const branches = new Set<number>();
  let nodes = 0;
  function walk(ref: IndirectReference, above: readonly (PdfValue | undefined)[], depth: number): void {
    if (branches.has(ref.object_id)) throw damaged(`its page tree reaches object ${ref.object_id} twice`);
    const node = store.dictionary(ref, `object ${ref.object_id} of its page tree`);
    const inherited = INHERITED.map((key, index) => node.get(key) ?? above[index]);
    if (depth > 0 && (!node.has("Kids") || nameIn(node.get("Type")) === "Page")) {
      const taken = INHERITED.map((key, index) => [key, inherited[index]] as const);
      return visit(ref, () => Object.fromEntries([...node, ...taken]));
    }
    if (depth > MOST_DEPTH) throw beyondLimit("levels in its page tree", MOST_DEPTH);
    branches.add(ref.object_id);
    const kids = kidsOf(store, node);
    if ((nodes += kids.length) > MOST_NODES) throw beyondLimit("pages", MOST_NODES);
    for (const kid of kids) walk(kid, inherited, depth + 1);
  }
  walk(root, [], 0);
}
