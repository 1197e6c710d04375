type Trap = (...args: unknown[]) => unknown;

/**
 * An object that takes on the members of `load()` as soon as anything touches it, and is a plain one from then on.
 * The build for Node exports these in place of the modules that load late.
 */
export function standIn(load: () => object): object {
  const traps: Record<string, Trap> = {};
  // `console.log` goes round a proxy's traps, but it does ask the target.
  const target = Object.create({
    [Symbol.for("nodejs.util.inspect.custom")]: () => (fill(), target),
  }) as object;

  function fill(): void {
    const real = load() as Record<string, unknown>;
    Object.setPrototypeOf(target, Object.prototype);
    for (const key of Object.keys(real)) {
      const member = Object.getOwnPropertyDescriptor(real, key) as PropertyDescriptor;
      // Settings stay accessors; the bundler's getters become values.
      const plain = { value: real[key], writable: true, enumerable: true, configurable: true };
      Object.defineProperty(target, key, member.set ? member : plain);
    }
    for (const name in traps) Reflect.deleteProperty(traps, name);
  }

  for (const name of Object.getOwnPropertyNames(Reflect)) {
    traps[name] = (...args) => (fill(), (Reflect as unknown as Record<string, Trap>)[name](...args));
  }
  return new Proxy(target, traps);
}
