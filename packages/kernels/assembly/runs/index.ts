// The byte-oriented run-length codes of simple formats. Expanding stops after the packet that fills the room, so it may
// give up to 512 bytes more than was asked for.

const PACKBITS = 0;
const TGA = 1;
const PCX = 2;
const SUN = 4;
const SGI = 5;

const PCX_MARK: u32 = 0xc0;
const SUN_ESCAPE: u32 = 0x80;
const PCX_LONGEST: usize = 63;
const TGA_LONGEST: usize = 128;

let used: usize = 0;

/** How many bytes the last `expand` took. */
export function bytesUsed(): usize {
  return used;
}

// @inline
function copy(target: usize, source: usize, count: usize): void {
  for (let done: usize = 0; done < count; done += 16) v128.store(target + done, v128.load(source + done));
}

// @inline
function repeat(target: usize, pattern: v128, step: usize, count: usize): void {
  for (let done: usize = 0; done < count; done += step) v128.store(target + done, pattern);
}

/** Each packet starts with a count. Below 128, one more unit than that follows; from there on, one unit repeats. */
function expandPackets(scheme: i32, start: usize, end: usize, unit: usize, out: usize, full: usize): usize {
  const lanes =
    unit == 3
      ? i8x16(0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0)
      : v128.and(i8x16(0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3), i8x16.splat(<i8>(unit - 1)));
  const step: usize = unit == 3 ? 15 : 16;
  let at = start;
  while (out < full && at < end) {
    const header: usize = load<u8>(at);
    if (header < 128) {
      const count = (header + 1) * unit;
      if (at + 1 + count > end) break;
      copy(out, at + 1, count);
      at += 1 + count;
      out += count;
    } else if (scheme == PACKBITS && header == 128) {
      at++;
    } else {
      if (at + 1 + unit > end) break;
      const count = unit * (scheme == PACKBITS ? 257 - header : header - (scheme == TGA ? 127 : 125));
      repeat(out, i8x16.swizzle(v128.load(at, 1), lanes), step, count);
      at += 1 + unit;
      out += count;
    }
  }
  used = at - start;
  return out;
}

/** A byte with its two top bits set counts repeats of the next. Any other stands for itself. */
function expandMarked(start: usize, end: usize, out: usize, full: usize): usize {
  let at = start;
  while (out < full && at < end) {
    const byte: u32 = load<u8>(at);
    if (byte >= PCX_MARK) {
      if (at + 2 > end) break;
      repeat(out, v128.load8_splat(at, 1), 16, byte - PCX_MARK);
      out += byte - PCX_MARK;
      at += 2;
    } else {
      const bytes = v128.load(at);
      const marks = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(<i8>PCX_MARK)));
      const count = min<usize>(ctz(marks | 0x10000), end - at);
      v128.store(out, bytes);
      at += count;
      out += count;
    }
  }
  used = at - start;
  return out;
}

/** The escape, a count less one and a value are a run. The escape and 0 stand for the escape. */
function expandEscaped(start: usize, end: usize, out: usize, full: usize): usize {
  let at = start;
  while (out < full && at < end) {
    if (load<u8>(at) == SUN_ESCAPE) {
      const repeats: usize = load<u8>(at, 1);
      const length: usize = repeats > 0 ? 3 : 2;
      if (at + length > end) break;
      repeat(out, v128.load8_splat(repeats > 0 ? at + 2 : at), 16, repeats + 1);
      out += repeats + 1;
      at += length;
    } else {
      const bytes = v128.load(at);
      const escapes = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>SUN_ESCAPE)));
      const count = min<usize>(ctz(escapes | 0x10000), end - at);
      v128.store(out, bytes);
      at += count;
      out += count;
    }
  }
  used = at - start;
  return out;
}

/** A count is a big-endian unit of one or two bytes, in which 128 marks literals. It stops before a count of 0. */
function expandCounted(start: usize, end: usize, unit: usize, out: usize, full: usize): usize {
  let at = start;
  while (out < full && at + unit <= end) {
    const header: usize = load<u8>(at + unit - 1);
    const count = (header & 127) * unit;
    const body = at + unit;
    const next = body + (header > 127 ? count : unit);
    if (count == 0 || next > end) break;
    if (header > 127) copy(out, body, count);
    else repeat(out, unit == 1 ? v128.load8_splat(body) : v128.load16_splat(body), 16, count);
    at = next;
    out += count;
  }
  used = at - start;
  return out;
}

/** Expands whole packets until `room` bytes are there or the data ends. Returns the bytes produced. */
export function expand(
  scheme: i32,
  source: usize,
  length: usize,
  unit: usize,
  target: usize,
  room: usize,
): usize {
  if (scheme == SUN) return expandEscaped(source, source + length, target, target + room) - target;
  if (scheme == SGI) return expandCounted(source, source + length, unit, target, target + room) - target;
  if (scheme == PCX) return expandMarked(source, source + length, target, target + room) - target;
  return expandPackets(scheme, source, source + length, unit, target, target + room) - target;
}

/** How many bytes from `at`, up to `limit`, come before a pixel that equals the next (or with `flip`, does not). */
// @inline
function bytesBefore(at: usize, limit: usize, unit: usize, flip: i32): usize {
  const step: usize = unit == 3 ? 15 : 16;
  const starts = unit == 1 ? 0xffff : unit == 2 ? 0x5555 : unit == 3 ? 0x1249 : 0x1111;
  for (let done: usize = 0; done < limit; done += step) {
    let same = i8x16.bitmask(i8x16.eq(v128.load(at + done), v128.load(at + done + unit)));
    if (unit > 1) same &= same >> 1;
    if (unit > 2) same &= same >> (<i32>(unit - 2));
    const found = (same ^ flip) & starts;
    if (found != 0) return min(limit, done + <usize>ctz(found));
  }
  return limit;
}

/** Packs a row of pixels of `unit` bytes. Two equal ones make a run. Returns the bytes produced. */
export function packTga(source: usize, length: usize, unit: usize, target: usize): usize {
  const end = source + length;
  let out = target;
  while (source < end) {
    const left = end - source;
    const limit = min(left, TGA_LONGEST * unit);
    let bytes = bytesBefore(source, limit, unit, 0);
    // The last pixel has no next one to equal.
    if (bytes + unit >= left) bytes = limit;
    if (bytes > 0) {
      store<u8>(out, <u32>(bytes / unit) - 1);
      copy(out + 1, source, bytes);
      out += 1 + bytes;
    } else {
      bytes = unit + bytesBefore(source, limit - unit, unit, -1);
      store<u8>(out, 127 + <u32>(bytes / unit));
      store<u32>(out, load<u32>(source), 1);
      out += 1 + unit;
    }
    source += bytes;
  }
  return out - target;
}

/** Packs one plane of a row. Returns the bytes produced. */
export function packPcx(source: usize, length: usize, target: usize): usize {
  const end = source + length;
  let out = target;
  while (source < end) {
    const bytes = v128.load(source);
    const special = v128.or(
      i8x16.ge_u(bytes, i8x16.splat(<i8>PCX_MARK)),
      i8x16.eq(bytes, v128.load(source, 1)),
    );
    const plain = min<usize>(ctz(i8x16.bitmask(special) | 0x10000), end - source);
    v128.store(out, bytes);
    out += plain;
    source += plain;
    if (plain == 16 || source == end) continue;

    const value: u32 = load<u8>(source);
    const limit = min(PCX_LONGEST, end - source);
    let count: usize = 1;
    while (count < limit && load<u8>(source + count) == value) count++;
    if (count > 1 || value >= PCX_MARK) store<u8>(out++, PCX_MARK + <u32>count);
    store<u8>(out++, value);
    source += count;
  }
  return out - target;
}
