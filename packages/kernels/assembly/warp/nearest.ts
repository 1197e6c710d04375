// Copies pixels from a table of addresses, four or more at a time.

// @inline
function gatherAs<T>(addresses: usize, count: i32, target: usize): void {
  for (const end = addresses + 4 * count; addresses < end; addresses += 16, target += 4 * sizeof<T>()) {
    store<T>(target, load<T>(load<usize>(addresses)));
    store<T>(target, load<T>(load<usize>(addresses, 4)), sizeof<T>());
    store<T>(target, load<T>(load<usize>(addresses, 8)), 2 * sizeof<T>());
    store<T>(target, load<T>(load<usize>(addresses, 12)), 3 * sizeof<T>());
  }
}

/** The three addresses after the last must be readable too. */
export function gather(addresses: usize, count: i32, target: usize, pixelSize: i32): void {
  if (pixelSize == 4) gatherAs<u32>(addresses, count, target);
  else if (pixelSize == 2) gatherAs<u16>(addresses, count, target);
  else gatherAs<u8>(addresses, count, target);
}

/** For bytes where every eight lie within 16 of the first. `offsets` has each one's distance from it. */
export function gatherClose(addresses: usize, offsets: usize, count: i32, target: usize): void {
  for (let i = 0; i < count; i += 8) {
    const nearby = v128.load(load<usize>(addresses + 4 * i));
    v128.store64_lane(target + i, i8x16.swizzle(nearby, v128.load64_zero(offsets + i)), 0);
  }
}
