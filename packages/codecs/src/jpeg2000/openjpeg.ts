// Wavelets and block coding, from OpenJPEG 2.5.4 as @cornerstonejs/codec-openjpeg builds it for medical images.

import { OSError, type Box } from "@pillow-ts/core/public";
import { EmscriptenLibrary } from "@pillow-ts/platform";
import binary from "../../generated/wasm/openjpeg.ts";
import { loadGlue } from "../../lazy/jpeg2000.cjs";

interface FrameInfo {
  width: number;
  height: number;
  bitsPerSample: number;
  componentCount: number;
  isSigned: boolean;
}

interface OpenJpeg {
  J2KDecoder: new () => {
    getEncodedBuffer(length: number): Uint8Array;
    decodeSubResolution(reduce: number, layers: number): void;
    getDecodedBuffer(): Uint8Array;
    delete(): void;
  };
  /** Its setters for tiles, code-blocks and precincts have no effect. */
  J2KEncoder: new () => {
    getDecodedBuffer(frame: FrameInfo): Uint8Array;
    setImageOffset(offset: { x: number; y: number }): void;
    setDecompositions(levels: number): void;
    setProgressionOrder(order: number): void;
    setQuality(isReversible: boolean, layers: number): void;
    setCompressionRatio(layer: number, ratio: number): void;
    encode(): void;
    getEncodedBuffer(): Uint8Array;
    delete(): void;
  };
}

/** The library reports a failure only by printing it. This is the first of the current call. */
let complaint: string | undefined;

function print(line: string): void {
  if (line.startsWith("[ERROR] ")) complaint ??= line.slice(8).trim();
}

// The decoder would copy its result into a Uint8ClampedArray. This stand-in leaves it a view.
const globals = {
  Uint8ClampedArray: function (view: Uint8Array) {
    return view;
  },
};

const library = /* @__PURE__ */ new EmscriptenLibrary<OpenJpeg>({
  name: "the JPEG 2000 codec",
  advice: "where WebAssembly cannot start synchronously, first await Jpeg2KImagePlugin.loadCodec()",
  binary,
  start: (settings) => loadGlue()(globals)(Object.assign(settings, { print })),
});

export interface Detail {
  /** How many of the highest resolutions to leave out. */
  reduce: number;
  /** How many quality layers to decode, or 0 for all. */
  layers: number;
}

/**
 * Decodes a JP2 file of one or three channels, which it interleaves. Samples of over 8 bits take two bytes, low first.
 * They are valid only while `receive` runs.
 *
 * The library copies as many samples as the picture has pixels, even from a channel that has fewer. What it adds is
 * never used, but must lie inside its memory: `headroom` makes that so large beforehand.
 */
export function decodeChannels(
  file: readonly Uint8Array[],
  detail: Detail,
  headroom: number,
  receive: (samples: Uint8Array) => void,
): void {
  complaint = undefined;
  const isDecoded = library.use(({ J2KDecoder }) => {
    const filler = new J2KDecoder();
    filler.getEncodedBuffer(headroom);
    filler.delete();
    const decoder = new J2KDecoder();
    const input = decoder.getEncodedBuffer(file.reduce((sum, part) => sum + part.length, 0));
    file.reduce((at, part) => (input.set(part, at), at + part.length), 0);
    decoder.decodeSubResolution(detail.reduce, detail.layers);
    const samples = decoder.getDecodedBuffer();
    const hasSamples = samples.length > 0;
    if (hasSamples) receive(samples);
    decoder.delete();
    return hasSamples;
  });
  if (!isDecoded)
    throw new OSError(`the JPEG 2000 codestream is damaged: ${complaint ?? "it gives no pixels"}`);
}

export interface Coding {
  depth: number;
  /** How often the wavelet halves the picture. */
  levels: number;
  isReversible: boolean;
  /** For each layer, by how much it compresses. 0 keeps everything. */
  ratios: readonly number[];
}

/**
 * A codestream of one tile in LRCP order, with code-blocks of 64×64 and one precinct for each resolution. Three
 * components always get the colour transform. `fill` writes the interleaved samples of `area`, without padding.
 */
export function encodeTile(
  area: Box,
  count: 1 | 3,
  coding: Coding,
  fill: (samples: Uint8Array) => void,
): Uint8Array {
  const [x, y, width, height] = area;
  complaint = undefined;
  const codestream = library.use(({ J2KEncoder }) => {
    const encoder = new J2KEncoder();
    // What it calls the size is the far corner.
    fill(
      encoder.getDecodedBuffer({
        width,
        height,
        bitsPerSample: coding.depth,
        componentCount: count,
        isSigned: false,
      }),
    );
    encoder.setImageOffset({ x, y });
    encoder.setDecompositions(coding.levels);
    encoder.setProgressionOrder(0);
    encoder.setQuality(coding.isReversible, coding.ratios.length);
    coding.ratios.forEach((ratio, layer) => encoder.setCompressionRatio(layer, ratio));
    encoder.encode();
    const result = encoder.getEncodedBuffer().slice();
    encoder.delete();
    return result;
  });
  if (complaint !== undefined) throw new OSError(`OpenJPEG cannot encode this image: ${String(complaint)}`);
  return codestream;
}

/** Starts the JPEG 2000 codec ahead of use. Only a browser that refuses to start WebAssembly synchronously needs it. */
export function loadCodec(): Promise<void> {
  return library.prepare();
}
