// An array that outgrows the heap ends the process, with no error to catch, so it must be foreseen.

import { MemoryError } from "../errors.ts";
import { host } from "../host/index.ts";

/** V8 ends the process when an array of a little more than this grows again. */
const MAX_ARRAY_LENGTH = 112_000_000;
/** A slot takes 8 bytes, and while an array grows by half, both the old and the new slots exist. */
const SLOT_BYTES = 20;
/** Asking the engine costs more than a result of this size does. */
const SMALL_BYTES = 4 << 20;

/** The heap that an array of a few numbers takes. */
export function tupleBytes(length: number): number {
  return 48 + 8 * length;
}

/** Throws unless the heap can hold an array of `length` items, which take `itemBytes` each unless they are numbers. */
export function checkArrayFits(length: number, itemBytes: number, advice: string): void {
  const bytes = length * (SLOT_BYTES + itemBytes);
  if (bytes <= SMALL_BYTES || (length <= MAX_ARRAY_LENGTH && host.heapHasRoom(bytes))) return;
  throw new MemoryError(`an array of ${length} values is more than JavaScript's heap can hold; ${advice}`);
}
