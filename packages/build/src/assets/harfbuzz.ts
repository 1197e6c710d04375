import { embedWasm, readPackageFile } from "../embed.ts";

/** The functions that HarfBuzz calls back, and how many integers each takes. Each returns one. */
const CALLBACKS = {
  nominal_glyph: 5,
  variation_glyph: 6,
  glyph_h_advance: 4,
  glyph_v_advance: 4,
  glyph_v_origin: 6,
};

const [TYPES, IMPORTS, EXPORTS] = [1, 2, 7];
const [SIGNATURE, I32, FUNCTION] = [0x60, 0x7f, 0];

const counted = (items: (number | number[])[]): number[] => [items.length, ...items.flat()];
const text = (name: string): number[] => counted([...Buffer.from(name)]);

function section(id: number, entryOf: (name: string, arity: number, index: number) => number[]): number[] {
  const body = counted(Object.entries(CALLBACKS).map(([name, arity], index) => entryOf(name, arity, index)));
  return [id, (body.length & 127) | 128, body.length >> 7, ...body];
}

// A table takes only WebAssembly functions. This module exports its imports, which makes them such. Emscripten
// compiles its like while it runs, which edge runtimes forbid.
const relay = [
  ...Buffer.from("\0asm\x01\0\0\0"),
  ...section(TYPES, (_, arity) => [SIGNATURE, ...counted(new Array<number>(arity).fill(I32)), 1, I32]),
  ...section(IMPORTS, (name, _, index) => [...text("font"), ...text(name), FUNCTION, index]),
  ...section(EXPORTS, (name, _, index) => [...text(name), FUNCTION, index]),
];

embedWasm("font", "harfbuzz-relay", Uint8Array.from(relay));
embedWasm("font", "harfbuzz", readPackageFile("harfbuzzjs/dist/harfbuzz.wasm"));
