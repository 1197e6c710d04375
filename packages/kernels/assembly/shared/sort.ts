/** Shell's sort, which for a few values is a plain insertion sort. */
export function sort<T>(values: usize, count: i32): void {
  let gap = count;
  do {
    gap = gap < 12 ? 1 : (gap / 9) * 4 + 1;
    const step = gap * sizeof<T>();
    for (let i = gap; i < count; i++) {
      let place = values + i * sizeof<T>();
      const value = load<T>(place);
      for (; place >= values + step && load<T>(place - step) > value; place -= step) {
        store<T>(place, load<T>(place - step));
      }
      store<T>(place, value);
    }
  } while (gap > 1);
}
