/** `errors` holds a 32-bit sum for each column, and one more before the first. It starts as zeros. */
export function ditherToBilevel(width: usize, rows: i32, target: usize, source: usize, errors: usize): void {
  for (; rows > 0; rows--) {
    let error = 0;
    let below = 0;
    let at = errors;
    for (const end = target + width; target < end; target++, source++, at += 4) {
      const level = min(max(<i32>load<u8>(source) + (7 * error + load<i32>(at, 4)) / 16, 0), 255);
      const output = ((128 - level) >> 31) & 255;
      store<u8>(target, output);

      const previous = error;
      error = level - output;
      store<i32>(at, below + 3 * error);
      below = previous + 5 * error;
    }
    store<i32>(at, below);
  }
}
