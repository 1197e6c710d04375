// V8 reserves about 10 GB of addresses for each WebAssembly memory, however small, so that it need not check bounds.
// Under `ulimit -v` only a few can exist at once. Instances that are kept for reuse then make room for the next.

import { asMemoryError, orMemoryError } from "../memory/refusal.ts";

const WHAT = "a WebAssembly instance, which reserves up to 10 GB of address space";
const ADVICE = "raise `ulimit -v`, or start Node with --disable-wasm-trap-handler";

const keepers = new Set<() => void>();

/** Runs `create`, which makes an instance. `letGo` must drop those that the caller keeps and can make again. */
export function withAddressSpace<T>(letGo: (() => void) | null, create: () => T): T {
  if (letGo) keepers.add(letGo);
  try {
    return create();
  } catch (error) {
    if (!asMemoryError(error, WHAT, ADVICE)) throw error;
  }
  // V8 collects garbage before it refuses, so dropping the references is enough.
  for (const drop of keepers) drop();
  return orMemoryError(WHAT, ADVICE, create);
}
