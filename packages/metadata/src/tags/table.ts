/** A read-only table by tag number. As in Python, both `table[tag]` and `table.get(tag, fallback)` work. */
export interface TagTable<Value> {
  readonly [tag: number]: Value;
  /** The entry of a tag, or else `fallback`, which is `undefined` by default. */
  get(tag: number): Value | undefined;
  get<Fallback>(tag: number, fallback: Fallback): Value | Fallback;
}

export function tagTable<Value>(entries: Record<number, Value>): TagTable<Value> {
  const get = (tag: number, fallback?: unknown): unknown => entries[tag] ?? fallback;
  return Object.defineProperty(entries, "get", { value: get }) as TagTable<Value>;
}

export function namesByNumber(numbers: Readonly<Record<string, number>>): Record<number, string> {
  const names: Record<number, string> = {};
  for (const name in numbers) names[numbers[name]] = name;
  return names;
}
