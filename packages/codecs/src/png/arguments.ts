/** Arguments by position, in the order of `Names`, then any of the others by name. */
export type Args<Options, Names extends readonly string[]> =
  | [options?: Options]
  | (Names extends readonly [infer First extends keyof Options, ...infer Rest extends readonly string[]]
      ? [value: Options[First], ...rest: Args<Omit<Options, First>, Rest>]
      : never);

/** Gathers arguments given by position and by name into one object. */
export function bind<Options>(
  { name, positional, required = 0 }: { name: string; positional: readonly string[]; required?: number },
  args: readonly unknown[],
): Options {
  const hasNames = (args.at(-1) as object | undefined)?.constructor?.name === "Object";
  const values = (hasNames ? args.slice(0, -1) : args).map((value, at) => [positional[at], value]);
  const bound = { ...Object.fromEntries(values), ...(hasNames && (args.at(-1) as object)) } as Record<
    string,
    unknown
  >;
  const isKnown = Object.keys(bound).every((key) => positional.includes(key));
  if (isKnown && positional.slice(0, required).every((key) => bound[key] !== undefined))
    return bound as Options;
  throw new TypeError(`${name}() takes ${positional.join(", ")} after its first argument`);
}
