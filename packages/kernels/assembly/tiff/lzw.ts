import { endByte, putBits, startBits } from "./bit-writer";

const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_STRING: u32 = 258;
const CODES: u32 = 4096;
const HASH_BITS: u32 = 14;

/** The work area that both directions need: `LZW_TABLE_BYTES` in the caller. */
const TABLE_BYTES: u32 = 4 << HASH_BITS;

/**
 * Returns the bytes produced, which are fewer than `room` if the data ends early or is damaged.
 * Every string has been written before, so the table holds only its address and length.
 */
export function lzwDecode(source: usize, length: usize, target: usize, room: usize, table: usize): usize {
  const literals = table + 8 * (CODES + 1);
  for (let byte: u32 = 0; byte < 256; byte++) {
    store<u8>(literals + byte, byte);
    store<u32>(table + 8 * byte, literals + byte);
    store<u32>(table + 8 * byte, 1, 4);
  }
  // Before TIFF 5.0, codes were packed from the low bit and widened one code later.
  const isOld = load<u8>(source) == 0 && (load<u8>(source, 1) & 1) == 1;
  const early: u32 = isOld ? 0 : 1;
  const end = target + room;
  const bitCount = u64(length) << 3;
  let out = target;
  let width: u32 = 9;
  let next = FIRST_STRING;

  for (let bit: u64 = 0; out < end && bit + width <= bitCount;) {
    const word = load<u32>(source + usize(bit >> 3));
    const skip = u32(bit) & 7;
    const code = isOld ? (word >> skip) & ((1 << width) - 1) : (bswap<u32>(word) << skip) >> (32 - width);
    bit += width;
    if (code - CLEAR < 2) {
      if (code == END) break;
      width = 9;
      next = FIRST_STRING;
      continue;
    }
    if (code >= next) break;

    const from = load<u32>(table + 8 * code);
    const count = min<u32>(load<u32>(table + 8 * code, 4), u32(end - out));
    v128.store(out, v128.load(from));
    for (let done: u32 = 16; done < count; done += 16) v128.store(out + done, v128.load(from + done));
    // The newest string ends in the byte that has only just been written.
    if (code == next - 1) store<u8>(out + count - 1, load<u8>(from + count - 1));

    // The next string is this one and the first byte of whatever follows.
    store<u32>(table + 8 * next, out);
    store<u32>(table + 8 * next, count + 1, 4);
    if (next + early == 1 << width && width < 12) width++;
    if (next < CODES) next++;
    out += count;
  }
  return out - target;
}

/** Returns the bytes produced, at most 1.51 times `length`, and 8. `length` is at least 1. */
export function lzwEncode(source: usize, length: usize, target: usize, table: usize): usize {
  const end = source + length;
  startBits(target);
  let width: u32 = 9;
  let next: u32 = CODES - 2;

  // A slot holds the code of a prefix, the byte that follows, and the code of the two together.
  for (let at = source; ;) {
    if (next == CODES - 2) {
      putBits(CLEAR, width);
      memory.fill(table, 0, TABLE_BYTES);
      width = 9;
      next = FIRST_STRING;
    }
    if (at == end) break;
    let prefix: u32 = load<u8>(at);
    for (at++; at < end; at++) {
      const key = (prefix << 8) | load<u8>(at);
      let slot = ((key * 0x9e3779b1) >> (32 - HASH_BITS)) << 2;
      let entry = load<u32>(table + slot);
      while (entry != 0 && entry >> 12 != key) {
        slot = (slot + 4) & (TABLE_BYTES - 1);
        entry = load<u32>(table + slot);
      }
      if (entry == 0) {
        store<u32>(table + slot, (key << 12) | next);
        break;
      }
      prefix = entry & (CODES - 1);
    }
    putBits(prefix, width);
    if (++next == 1 << width) width++;
  }
  putBits(END, width);
  return endByte() - target;
}
