const LONGEST: usize = 128;

// @inline
function copy(target: usize, source: usize, count: usize): void {
  for (let done: usize = 0; done < count; done += 16) v128.store(target + done, v128.load(source + done));
}

/** Returns the bytes produced, which are fewer than `room` if the data ends early. */
export function packBitsDecode(source: usize, length: usize, target: usize, room: usize): usize {
  const sourceEnd = source + length;
  const end = target + room;
  let out = target;
  while (out < end && source + 1 < sourceEnd) {
    const header: i32 = load<i8>(source++);
    if (header >= 0) {
      const count = min<usize>(min<usize>(header + 1, sourceEnd - source), end - out);
      copy(out, source, count);
      source += count;
      out += count;
    } else if (header != -128) {
      const count = min<usize>(1 - header, end - out);
      const value = v128.load8_splat(source++);
      for (let done: usize = 0; done < count; done += 16) v128.store(out + done, value);
      out += count;
    }
  }
  return out - target;
}

/** How many bytes from `at`, up to `limit`, equal the first. */
// @inline
function runLength(at: usize, limit: usize): usize {
  const value = v128.load8_splat(at);
  let count: usize = 0;
  for (let same: usize = 16; same == 16 && count < limit; count += same) {
    same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at + count), value)));
  }
  return min(count, limit);
}

/** How many bytes from `at`, up to `limit`, come before three equal ones. `left` bytes remain in the row. */
// @inline
function literalLength(at: usize, limit: usize, left: usize): usize {
  let count: usize = 0;
  for (let plain: usize = 16; plain == 16 && count < limit; count += plain) {
    const second = v128.load(at + count, 1);
    const triples = v128.and(
      i8x16.eq(v128.load(at + count), second),
      i8x16.eq(v128.load(at + count, 2), second),
    );
    plain = ctz(i8x16.bitmask(triples) | 0x10000);
  }
  return count + 3 > left ? limit : min(count, limit);
}

/** Packs each row by itself. Returns the bytes produced: at most one more for every 128 of a row, or part of 128. */
export function packBitsEncode(source: usize, rowBytes: usize, rows: i32, target: usize): usize {
  let out = target;
  for (; rows > 0; rows--) {
    for (let left = rowBytes; left > 0;) {
      const limit = min(left, LONGEST);
      let count = runLength(source, limit);
      if (count >= 3) {
        store<u8>(out, 1 - count);
        store<u8>(out, load<u8>(source), 1);
        out += 2;
      } else {
        count = literalLength(source, limit, left);
        store<u8>(out, count - 1);
        copy(out + 1, source, count);
        out += count + 1;
      }
      source += count;
      left -= count;
    }
  }
  return out - target;
}
