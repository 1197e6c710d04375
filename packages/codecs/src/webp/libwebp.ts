// The VP8 and VP8L bitstreams, from libwebp as @jsquash/webp builds it.

import { OSError } from "@pillow-ts/core/public";
import { EmscriptenLibrary } from "@pillow-ts/platform";
import decoderBinary from "../../generated/wasm/webp-decoder.ts";
import encoderBinary from "../../generated/wasm/webp-encoder.ts";
import { loadDecoderGlue, loadEncoderGlue } from "../../lazy/webp.cjs";

/** Four bytes a pixel, with no padding. */
export interface Rgba {
  data: Uint8Array;
  width: number;
  height: number;
}

export interface Quality {
  lossless: boolean;
  quality: number;
  alpha_quality: number;
  method: number;
  exact: boolean;
}

/** The rest of libwebp's WebPConfig, at its defaults. */
const DEFAULT_CONFIG = {
  target_size: 0,
  target_PSNR: 0,
  sns_strength: 50,
  filter_strength: 60,
  filter_sharpness: 0,
  filter_type: 1,
  partitions: 0,
  segments: 4,
  pass: 1,
  show_compressed: 0,
  preprocessing: 0,
  autofilter: 0,
  partition_limit: 0,
  alpha_compression: 1,
  alpha_filtering: 1,
  image_hint: 0,
  emulate_jpeg_size: 0,
  thread_level: 0,
  low_memory: 0,
  near_lossless: 100,
  use_delta_palette: 0,
  use_sharp_yuv: 0,
};

let receivePixels: ((picture: Rgba) => void) | undefined;

// The decoder ends with `new ImageData(new Uint8ClampedArray(view), width, height)`, where the view is of its own
// memory. These stand-ins pass the view on while it is valid, which saves a copy of the whole picture.
const decoderGlobals = {
  Uint8ClampedArray: function (view: Uint8Array) {
    return view;
  },
  ImageData: function (data: Uint8Array, width: number, height: number) {
    receivePixels?.({ data, width, height });
  },
};

const name = "the WebP codec";
const advice = "where WebAssembly cannot start synchronously, first await WebPImagePlugin.loadCodec()";

const decoder = new EmscriptenLibrary<{ decode(data: Uint8Array): object | null }>({
  name,
  advice,
  binary: decoderBinary,
  start: (settings) => loadDecoderGlue()(decoderGlobals)(settings),
});

const encoder = new EmscriptenLibrary<{
  encode(data: Uint8Array, width: number, height: number, config: object): Uint8Array | null;
}>({ name, advice, binary: encoderBinary, start: (settings) => loadEncoderGlue()({ Uint8Array })(settings) });

/** Decodes an ALPH chunk, if any, and a VP8 or VP8L chunk. The pixels are valid only while `receive` runs. */
export function decodeBitstream(chunks: Uint8Array, receive: (picture: Rgba) => void): void {
  receivePixels = receive;
  try {
    if (decoder.use((codec) => codec.decode(chunks))) return;
  } finally {
    receivePixels = undefined;
  }
  throw new OSError("cannot read this WebP file: a frame is damaged, or too large to decode");
}

/** A whole still file. */
export function encodeBitstream({ data, width, height }: Rgba, quality: Quality): Uint8Array {
  const config = {
    ...DEFAULT_CONFIG,
    ...quality,
    lossless: Number(quality.lossless),
    exact: Number(quality.exact),
  };
  const file = encoder.use((codec) => codec.encode(data, width, height, config));
  if (file) return file;
  throw new OSError(
    `libwebp cannot encode this ${width}x${height} image; try a smaller size or a lower quality`,
  );
}

/** Starts the WebP codec ahead of use. Only a browser that refuses to start WebAssembly synchronously needs it. */
export async function loadCodec(): Promise<void> {
  await Promise.all([decoder.prepare(), encoder.prepare()]);
}
