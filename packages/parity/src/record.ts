import type * as Library from "pillow-ts";
import { Image, type Mode, type Size } from "pillow-ts";
import type { Program, Step, Term } from "./program.ts";
import { Random } from "./random.ts";

type Options = Record<string, unknown>;

export interface Helpers {
  /** Ramps with grain and some extreme samples. Palette images get a random palette. */
  picture: (mode: Mode, size?: Size) => Image;
  /** A colour that suits the mode. */
  color: (mode: Mode) => number | number[];
  /** The file that each side's own encoder writes. */
  encode: (im: Image, format: string, options?: Options) => Uint8Array;
  /** The file that Pillow writes, for both sides to read. */
  pillowEncode: (im: Image, format: string, options?: Options) => Uint8Array;
  decode: (file: Uint8Array) => Library.ImageFile.ImageFile;
  /** Sorts a list whose order is not defined. */
  sorted: <T>(items: T) => T;
  /** An array that reaches Python as a list. */
  list: <T>(items: T[]) => T[];
  /** A value that is `js` here, and what the expression `python` gives there. */
  both: <T>(js: T, python: string) => T;
}

export type Suite = (scope: typeof Library & Helpers, random: Random) => unknown;

export const MODES: readonly Mode[] = Image.MODES.filter((mode) => mode !== "I;16N");

function pictureBytes(mode: Mode, [width, height]: Size, random: Random): Uint8Array {
  if (mode === "1") return random.bytes(Math.ceil(width / 8) * height);
  const bands = Image.getmodebands(mode);
  const [across, down, grain] = [random.int(0, 9), random.int(0, 9), random.pick([0, 8, 32, 255])];
  const samples = random.bytes(width * height * bands).map((noise, i) => {
    const [pixel, band] = [Math.floor(i / bands), i % bands];
    const ramp = (pixel % width) * (across + band) + Math.floor(pixel / width) * down + 70 * band;
    return noise < 12 ? 0 : noise > 243 ? 255 : ramp + (noise & grain);
  });
  if (mode === "I")
    return new Uint8Array(Int32Array.from(samples, (v) => (v - 40) * (1 + grain * grain)).buffer);
  if (mode === "F") return new Uint8Array(Float32Array.from(samples, (v) => v * 1.37 - 40.1).buffer);
  return mode.startsWith("I;16")
    ? new Uint8Array(Uint16Array.from(samples, (v) => v * (v + 2)).buffer)
    : samples;
}

/** Runs a suite on stand-ins that write down what is done with them. */
export function record(suite: Suite, seed: number): Program {
  const random = new Random(seed);
  const steps: Step[] = [];
  const terms = new WeakMap<object, Term>();

  const toTerm = (value: unknown): Term => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $float: String(value) };
    if (value == null || (typeof value !== "object" && typeof value !== "function"))
      return (value ?? null) as Term;
    const known = terms.get(value);
    if (known) return known;
    if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
    if (Array.isArray(value)) return value.map(toTerm);
    const isMap = value instanceof Map;
    const entries: [unknown, unknown][] = isMap ? [...value] : Object.entries(value);
    return {
      $dict: entries
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => [toTerm(key), toTerm(item)]),
      isMap,
    };
  };

  const standIn = (step: Step): object => {
    const target = steps.push(step) - 1;
    const proxy = new Proxy(function () {}, {
      get: (_, key) => (typeof key === "string" ? standIn({ op: "get", target, key }) : undefined),
      set: (_, key, value) => steps.push({ op: "set", target, key: String(key), value: toTerm(value) }) > 0,
      apply: (_, __, args: unknown[]) => standIn({ op: "call", target, args: args.map(toTerm) }),
      construct: (_, args: unknown[]) => standIn({ op: "new", target, args: args.map(toTerm) }),
    });
    terms.set(proxy, { $step: target });
    return proxy;
  };

  const marked = <T>(term: Term): T => {
    const marker = {};
    terms.set(marker, term);
    return marker as T;
  };

  const helpers: Partial<Helpers> = {
    picture(mode, size = random.size()) {
      const im = scope.Image.frombytes(mode, size, pictureBytes(mode, size, random));
      if (mode === "P" || mode === "PA") im.putpalette(random.bytes(768));
      return im;
    },
    color(mode) {
      const bands = Image.getmodebands(mode);
      if (bands > 1) return random.ints(bands, 0, 255);
      return mode === "F" ? random.float(-50, 300) : random.int(0, mode.startsWith("I") ? 65535 : 255);
    },
    list: (items) => marked({ $list: items.map(toTerm) }),
    both: (js, python) => marked({ $python: python, js }),
  };
  const scope = new Proxy(helpers, {
    get: (known, name: keyof Helpers) => known[name] ?? standIn({ op: "name", name }),
  }) as Parameters<Suite>[0];

  const result = toTerm(suite(scope, random));
  return { steps, result };
}
