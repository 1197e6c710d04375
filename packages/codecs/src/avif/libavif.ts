// AV1, from libavif 1.0.1 and libaom 3.7.0 as @jsquash/avif builds them. Each call takes or gives a whole still file.

import { OSError, type Size } from "@pillow-ts/core/public";
import { EmscriptenLibrary } from "@pillow-ts/platform";
import decoderBinary from "../../generated/wasm/avif-decoder.ts";
import encoderBinary from "../../generated/wasm/avif-encoder.ts";
import { loadDecoderGlue, loadEncoderGlue } from "../../lazy/avif.cjs";

/** The encoder's options, under its own names. */
export interface EncoderSettings {
  quality: number;
  speed: number;
  /** An index of `SUBSAMPLINGS`. */
  subsample: number;
  tileRowsLog2: number;
  tileColsLog2: number;
  sharpness: number;
  denoiseLevel: number;
  chromaDeltaQ: boolean;
}

export const SUBSAMPLINGS = ["4:0:0", "4:2:0", "4:2:2", "4:4:4"] as const;

type Receive = (rgba: Uint8Array, width: number, height: number) => void;

let receivePixels: Receive | undefined;

// The decoder wraps a view of its memory in an ImageData. These take that view while it is valid, and copy nothing.
const decoderGlobals = {
  Uint8ClampedArray: function (view: Uint8Array) {
    return view;
  },
  ImageData: function (...picture: Parameters<Receive>) {
    receivePixels?.(...picture);
  },
};

const name = "the AVIF codec";
const advice = "where WebAssembly cannot start synchronously, first await AvifImagePlugin.loadCodec()";

const decoder = /* @__PURE__ */ new EmscriptenLibrary<{ decode(file: Uint8Array, depth: 8): object | null }>({
  name,
  advice,
  binary: decoderBinary,
  start: (settings) => loadDecoderGlue()(decoderGlobals)(settings),
});

const encoder = /* @__PURE__ */ new EmscriptenLibrary<{
  encode(rgba: Uint8Array, width: number, height: number, settings: object): Uint8Array | null;
}>({ name, advice, binary: encoderBinary, start: (settings) => loadEncoderGlue()({ Uint8Array })(settings) });

/** Decodes a picture that must have the given size. The pixels are valid only while `receive` runs. */
export function decodeStill(file: Uint8Array, size: Size, receive: (rgba: Uint8Array) => void): void {
  let isDecoded = false;
  receivePixels = (rgba, width, height) => {
    // A view at address 0 means that the library could not allocate it.
    isDecoded = width === size[0] && height === size[1] && rgba.byteOffset > 0;
    if (isDecoded) receive(rgba);
  };
  try {
    decoder.use((codec) => codec.decode(file, 8));
  } finally {
    receivePixels = undefined;
  }
  if (!isDecoded) throw new OSError("a picture in this AVIF file is damaged, or too large to decode");
}

export function encodeStill(rgba: Uint8Array, [width, height]: Size, settings: EncoderSettings): Uint8Array {
  const all = { ...settings, qualityAlpha: -1, tune: 0, enableSharpYUV: false, bitDepth: 8 };
  const file = encoder.use((codec) => codec.encode(rgba, width, height, all));
  if (!file) throw new OSError(`libavif cannot encode this ${width}x${height} image; try a smaller size`);
  return file;
}

/** Starts the AVIF codec ahead of use. Only a browser that refuses to start WebAssembly synchronously needs it. */
export async function loadCodec(): Promise<void> {
  await Promise.all([decoder.prepare(), encoder.prepare()]);
}

/** The version of an AV1 codec, or null if it is not the one that is built in, `"aom"`. */
export function get_codec_version(codec_name: string): string | null {
  return codec_name === "aom" ? "3.7.0" : null;
}
