import { show } from "./check.ts";

type ByName<Options> = Partial<Options> extends Options ? [options?: Options] : [options: Options];

/**
 * The arguments of a Python-style call: the members of `Options` by position, in the order of `Names`,
 * then any of the others by name in a trailing object. The library's own declarations have it spelt out by the build,
 * as parameters with the members' names and comments.
 */
export type Args<Options, Names extends readonly string[]> = Names extends readonly [
  infer First extends keyof Options,
  ...infer Rest extends readonly string[],
]
  ? ByName<Options> | [value: Options[First], ...rest: Args<Omit<Options, First>, Rest>]
  : ByName<Options>;

/** How a function takes the arguments that follow its leading, positional ones. */
export interface Signature<Name extends string = string> {
  /** The function's name, for messages. */
  readonly name: string;
  /** The names that go by position, in order. */
  readonly positional: readonly Name[];
  /** Names that go by name only. */
  readonly named?: readonly Name[];
  /** How many of the first `positional` have no default. */
  readonly required?: number;
}

/** Whether a value is an object literal, of this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Gathers arguments given by position and by name into one object. `undefined` stands for "not given". */
export function bind<Options>(
  signature: Signature<keyof Options & string>,
  args: readonly unknown[],
): Options {
  const { name, positional, named, required = 0 }: Signature = signature;
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  const last = count > 0 ? args[count - 1] : undefined;
  const byName = isPlainObject(last) ? last : undefined;
  if (byName) count--;
  if (count > positional.length) {
    const accepted = positional.length > 0 ? positional.join(", ") : "none";
    const isSpread = args.some((value, i) => typeof value === "number" && typeof args[i + 1] === "number");
    const advice = isSpread ? ". Write a size, a point, a box or a color as one array" : "";
    throw new TypeError(
      `${name}() got too many arguments; the further ones by position are: ${accepted}${advice}`,
    );
  }

  for (const key in byName) {
    const position = positional.indexOf(key);
    if (position < 0 && !named?.includes(key)) {
      const known = [...positional, ...(named ?? [])].join(", ") || "no names";
      throw new TypeError(`${name}() got an unexpected argument ${show(key)}; it takes ${known}`);
    }
    if (position >= 0 && position < count && args[position] !== undefined && byName[key] !== undefined) {
      throw new TypeError(`${name}() got "${key}" both by position and by name`);
    }
  }

  // With names alone, which is the common call, the caller's object serves as it is.
  // Otherwise `assign` makes the copy: V8 is slow to add properties to one made by spreading.
  const bound: Record<string, unknown> = !byName ? {} : count === 0 ? byName : Object.assign({}, byName);
  for (let i = 0; i < count; i++) if (args[i] !== undefined) bound[positional[i]] = args[i];
  for (let i = 0; i < required; i++) {
    if (bound[positional[i]] === undefined) throw new TypeError(`${name}() needs "${positional[i]}"`);
  }
  return bound as Options;
}
