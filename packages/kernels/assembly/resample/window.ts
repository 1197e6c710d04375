// A window describes one output: its first slot, its number of slots, then eight bytes of weights a slot.

export const SLOT_BYTES = 64;
export const WEIGHT_BYTES = 8;

// @inline
export function firstSlot(window: usize): i32 {
  return load<i32>(window);
}

// @inline
export function firstWeight(window: usize): usize {
  return window + 8;
}

// @inline
export function endOfWeights(window: usize): usize {
  return firstWeight(window) + load<i32>(window, 4) * WEIGHT_BYTES;
}

/** The next slot, `step` bytes on. In a ring, whose size is not 0, it wraps around. */
// @inline
export function advance(slot: usize, step: i32, ringEnd: usize, ringBytes: i32): usize {
  const next = slot + step;
  return ringBytes == 0 ? next : select<usize>(next - ringBytes, next, next >= ringEnd);
}
