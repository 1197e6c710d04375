import { createHash } from "node:crypto";
import * as library from "pillow-ts";
import type { Program, RawPicture, Term } from "./program.ts";

const { Image } = library;
type Callable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

const sha = (data: Uint8Array | string): string => createHash("sha1").update(data).digest("hex").slice(0, 10);

/** A result as JSON, in the form that `oracle.py` gives too. Its pictures become hashes, and join `pictures`. */
function describe(value: unknown, pictures?: RawPicture[]): unknown {
  const keep = (
    name: string,
    bytes: Uint8Array,
    [width, height]: readonly number[] = [bytes.length, 1],
  ): unknown => pictures?.push({ name, width, height, data: Buffer.from(bytes).toString("base64") });
  if (typeof value === "boolean") return Number(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (value == null || typeof value !== "object") return value ?? null;
  if (value instanceof Uint8Array) {
    keep("bytes", value);
    return `${value.length} bytes ${sha(value)}`;
  }
  if (value instanceof Image) {
    const colors = value.mode === "P" || value.mode === "PA" ? value.getpalette(null) : null;
    const palette = colors ? ` palette ${sha(Uint8Array.from(colors))}` : "";
    const pixels = value.tobytes();
    keep(value.mode, pictures && value.mode === "1" ? unpackBits(pixels, value.size) : pixels, value.size);
    if (colors) keep("palette", Uint8Array.from(colors));
    return `${value.mode} ${value.width}x${value.height} ${sha(pixels)}${palette}`;
  }
  if (typeof value.valueOf() === "number") return describe(value.valueOf());
  if (Symbol.iterator in value && !(value instanceof Map))
    return Array.from(value as Iterable<unknown>, (item) => describe(item, pictures));
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return entries
    .sort(([a], [b]) => (String(a) < String(b) ? -1 : 1))
    .map(([key, item]) => [String(key), describe(item, pictures)]);
}

const unpackBits = (bits: Uint8Array, size: library.Size): Uint8Array =>
  Image.frombytes("1", size, bits).convert("L").tobytes();

/** Equal for results that agree to ten digits. */
export function digest(described: unknown): string {
  return sha(
    JSON.stringify(described, (_, v: unknown) => (typeof v === "number" ? Number(v.toPrecision(10)) : v)),
  );
}

/**
 * Runs a program on our library. `files` are the ones that Pillow wrote when it ran the same program.
 * The pictures in its result are added to `pictures`.
 */
export function run(
  { steps, result }: Program,
  files: readonly string[],
  pictures?: RawPicture[],
): { value: unknown; error?: unknown } {
  const unread = [...files];
  const encode = (im: library.Image, format: string, options = {}): Uint8Array =>
    im.toBuffer(format, options);
  const scope: Record<string, unknown> = {
    ...library,
    encode,
    // Where Pillow refused to write, our encoder must refuse too.
    pillowEncode: (...args: Parameters<typeof encode>) =>
      unread.length > 0 ? Buffer.from(unread.shift() ?? "", "base64") : encode(...args),
    decode: (file: Uint8Array) => Image.open(file),
    sorted: (items: unknown[] | null) => items?.map((item) => JSON.stringify(item)).sort(),
  };
  const values: unknown[] = [];
  const evaluate = (term: Term): unknown => {
    if (term === null || typeof term !== "object") return term;
    if (Array.isArray(term)) return term.map(evaluate);
    if ("$step" in term) return values[term.$step];
    if ("$bytes" in term) return new Uint8Array(Buffer.from(term.$bytes, "base64"));
    if ("$list" in term) return evaluate(term.$list);
    if (!("$dict" in term)) return "$float" in term ? Number(term.$float) : term.js;
    const entries = evaluate(term.$dict) as [string, unknown][];
    return term.isMap ? new Map(entries) : Object.fromEntries(entries);
  };

  try {
    steps.forEach((step, i) => {
      if (step.op === "name") return (values[i] = scope[step.name]);
      const target = values[step.target] as Record<string, unknown> & Callable;
      if (step.op === "get") return (values[i] = target[step.key]);
      if (step.op === "set") return (target[step.key] = evaluate(step.value));
      const args = step.args.map(evaluate);
      const callee = steps[step.target];
      values[i] =
        step.op === "new"
          ? new target(...args)
          : target.apply("target" in callee ? values[callee.target] : undefined, args);
    });
    return { value: describe(evaluate(result), pictures) };
  } catch (error) {
    return { value: `raises ${(error as Error).name}`, error };
  }
}
