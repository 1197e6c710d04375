import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";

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
writeGenerated(
  "font/lazy/generated/harfbuzz-licenses.txt",
  `harfbuzzjs

${readPackageFile("harfbuzzjs/LICENSE").toString()}

HarfBuzz

Copyright (c) Google, Inc., Behdad Esfahbod, Red Hat, Inc., Mozilla Foundation, Adobe, Inc. and the others who are
named in https://github.com/harfbuzz/harfbuzz/blob/main/COPYING.

Permission is hereby granted, without written agreement and without license or royalty fees, to use, copy, modify, and
distribute this software and its documentation for any purpose, provided that the above copyright notice and the
following two paragraphs appear in all copies of this software.

IN NO EVENT SHALL THE COPYRIGHT HOLDER BE LIABLE TO ANY PARTY FOR DIRECT, INDIRECT, SPECIAL, INCIDENTAL, OR
CONSEQUENTIAL DAMAGES ARISING OUT OF THE USE OF THIS SOFTWARE AND ITS DOCUMENTATION, EVEN IF THE COPYRIGHT HOLDER HAS
BEEN ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.

THE COPYRIGHT HOLDER SPECIFICALLY DISCLAIMS ANY WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF
MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE. THE SOFTWARE PROVIDED HEREUNDER IS ON AN "AS IS" BASIS, AND THE
COPYRIGHT HOLDER HAS NO OBLIGATION TO PROVIDE MAINTENANCE, SUPPORT, UPDATES, ENHANCEMENTS, OR MODIFICATIONS.
`,
);
