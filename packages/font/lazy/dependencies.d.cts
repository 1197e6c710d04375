import type { Bidi } from "bidi-js";

interface BrotliSink {
  /** The decoder replaces this if it seems too short for what is to come. */
  readonly buffer: { readonly length: number };
  write(window: Uint8Array, count: number): void;
}

export function loadBrotli(): {
  BrotliInput: new (bytes: Uint8Array) => object;
  BrotliDecompress: (input: object, output: BrotliSink) => void;
};
export function loadBidi(): Bidi;
/** A font file, in base64. */
export function loadAileron(): string;
/** A font file, in base64. */
export function loadArimo(): string;
