type Members = Record<string, unknown>;

/**
 * An object with the `keys` of one that has not been loaded. Reading or writing any of them loads it, and gives
 * the stand-in its members. The build for Node puts these in place of the parts that load late.
 */
export function standIn(keys: readonly string[], load: () => Members): Members {
  const object: Members = {};
  let loaded: Members | undefined;

  function real(): Members {
    if (loaded) return loaded;
    loaded = load();
    for (const key of keys) {
      const member = Object.getOwnPropertyDescriptor(loaded, key) as PropertyDescriptor;
      // Settings stay accessors. A frozen stand-in refuses this, and goes on forwarding.
      Reflect.defineProperty(object, key, member.set ? member : { value: loaded[key], writable: true });
    }
    return loaded;
  }

  for (const key of keys) {
    Object.defineProperty(object, key, {
      get: () => real()[key],
      set(value) {
        const part = real();
        (Object.isSealed(object) ? part : object)[key] = value;
      },
      enumerable: true,
      configurable: true,
    });
  }
  return object;
}
