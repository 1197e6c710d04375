// Single samples that are wider than a byte. The codes are those of `sampleFormat` in core.

export const UINT16 = 0;
export const UINT16_BIG_ENDIAN = 1;
export const INT32 = 2;
export const FLOAT32 = 3;

// @inline
export function sampleSize(format: i32): i32 {
  return format < INT32 ? 2 : 4;
}

// @inline
export function loadInteger(at: usize, format: i32): i32 {
  if (format == INT32) return load<i32>(at);
  return format == UINT16 ? <i32>load<u16>(at) : ((<i32>load<u8>(at)) << 8) | (<i32>load<u8>(at, 1));
}

// @inline
export function loadSample(at: usize, format: i32): f64 {
  return format == FLOAT32 ? <f64>load<f32>(at) : <f64>loadInteger(at, format);
}

/** Integers truncate. Out of range, 16 bits clamp, and 32 bits give -2^31 as a C cast does on x86. */
// @inline
export function storeSample(at: usize, value: f64, format: i32): void {
  if (format == FLOAT32) {
    store<f32>(at, <f32>value);
  } else if (format == INT32) {
    store<i32>(at, abs(value) < 2147483648 ? <i32>(<i64>value) : i32.MIN_VALUE);
  } else {
    const clamped = min(max(<i32>(<i64>value), 0), 65535);
    store<u16>(at, format == UINT16 ? clamped : (clamped << 8) | (clamped >> 8));
  }
}
