import { peek } from "./bits";
import { lengthOf, lookUp, stepOf, valueOf } from "./huffman";
import { offsetOf } from "./layout";

/** Decodes a whole block from bit `at` into zeroed memory, and returns the next bit. */
// @inline
export function decodeBlock(at: u32, block: usize, dcTable: usize, acTable: usize, predictor: usize): u32 {
  let bits = peek(at);
  let entry = lookUp(dcTable, bits);
  const dc = load<i32>(predictor) + valueOf(entry, bits);
  store<i32>(predictor, dc);
  store<i16>(block, dc);
  at += lengthOf(entry);

  let k: u32 = 0;
  do {
    // The next code is in what is left of the previous load, so the look-up need not wait for this one.
    entry = lookUp(acTable, bits << (<u64>entry));
    bits = peek(at);
    at += lengthOf(entry);
    const step = stepOf(entry);
    if (step == 0) break;
    k += step;
    store<i16>(block + offsetOf(k), valueOf(entry, bits));
  } while (k < 63);
  return at;
}
