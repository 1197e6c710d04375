import { allocate, Block, layoutOf, type Mode, Pixels, RawRows } from "@pillow-ts/pixels";
import {
  asBytes,
  BytesIO,
  type BytesLike,
  checkInteger,
  checkSize,
  isPlainObject,
  orMemoryError,
  show,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { createDecoder } from "../io/registry.ts";
import { saveTiles } from "../io/tiles.ts";
import { pixelsOf, wrap, writablePixelsOf } from "./access.ts";

/** A codec's name, then its arguments. Those of `"raw"` are a raw mode, a stride and an orientation. */
export type CodecArgs =
  | [codec_name?: "raw", rawmode?: string, stride?: number, orientation?: number]
  | [codec_name: string, ...args: unknown[]]
  | [options: { decoder_name: string } | { encoder_name: string }];

/** The modes whose raw bytes are already laid out as we store them. */
const SHAREABLE: readonly unknown[] = ["L", "P", "RGBX", "RGBA", "CMYK", "I;16", "I;16L", "I;16B"];

function bindCodec([first = "raw", ...rest]: CodecArgs): [name: string, args: unknown[]] {
  const name: unknown = isPlainObject(first)
    ? Object.entries(first).find(([key]) => /^(de|en)coder_name$/.test(key))?.[1]
    : first;
  if (typeof name !== "string")
    throw new TypeError(`expected a codec's name, such as "raw", not ${show(first)}`);
  return [name, rest.length === 1 && Array.isArray(rest[0]) ? (rest[0] as unknown[]) : rest];
}

export function tobytes(im: Image, codec: CodecArgs): Uint8Array<ArrayBuffer> {
  const [name, args] = bindCodec(codec);
  const pixels = pixelsOf(im);
  if (pixels.width === 0 || pixels.height === 0) return new Uint8Array(0);
  return orMemoryError("all pixels in one buffer", "take them in parts, with crop()", () => {
    if (name === "raw") return RawRows.forWriting(pixels, [0, 0, ...pixels.size], args).pack(pixels.height);
    const file = new BytesIO();
    saveTiles(im, file, [[name, null, 0, args]]);
    return file.getvalue();
  });
}

export function decodeInto(im: Image, data: BytesLike, codec: CodecArgs): void {
  const [name, args] = bindCodec(codec);
  const bytes = asBytes(data, "data");
  const pixels = writablePixelsOf(im);
  if (pixels.width === 0 || pixels.height === 0) return;
  const decoder = createDecoder(name, pixels.mode, args);
  try {
    decoder.setimage(pixels);
    decoder.setfd(new BytesIO(bytes));
    const [consumed, status] = decoder.decode(bytes);
    if (status < 0)
      throw new ValueError(
        `the codec ${show(name)} refuses these bytes; check its arguments, or use Image.open for a whole file`,
      );
    if (consumed >= 0 && !decoder.finish?.(bytes.subarray(consumed)))
      throw notEnough(bytes, pixels.mode, pixels.size);
  } finally {
    decoder.cleanup();
  }
}

function notEnough(bytes: Uint8Array, mode: Mode, [width, height]: Size): ValueError {
  return new ValueError(
    `${bytes.length} bytes do not fill ${width}x${height} ${mode} pixels; check the size and the mode, or use Image.open for a whole file`,
  );
}

export function frombytes(mode: Mode, size: Size, data: BytesLike, codec: CodecArgs): Image {
  const im = wrap(allocate(mode, ...checkSize(size)));
  decodeInto(im, data, codec);
  return im;
}

export function frombuffer(mode: Mode, size: Size, data: BytesLike, codec: CodecArgs): Image {
  const [name, [rawmode = mode, givenStride = 0, orientation = 1]] = bindCodec(codec);
  if (name !== "raw" || !SHAREABLE.includes(rawmode)) return frombytes(mode, size, data, codec);

  // As in Pillow, a shared buffer's raw mode becomes the image's mode.
  const sharedMode = rawmode as Mode;
  const [width, height] = checkSize(size);
  const { pixelSize } = layoutOf(sharedMode);
  const bytes = asBytes(data, "data");
  const stride = checkInteger(givenStride, "stride") || width * pixelSize;
  if (bytes.length < stride * height) throw notEnough(bytes, sharedMode, size);
  // Typed arrays cannot read words at odd addresses, so those are copied.
  const aligned = bytes.byteOffset % pixelSize === 0 && stride % pixelSize === 0;
  if (!aligned || stride < width * pixelSize || stride * height >= 2 ** 31) {
    return frombytes(sharedMode, size, bytes, codec);
  }
  const bottomUp = checkInteger(orientation, "orientation") < 0;
  return wrap(
    new Pixels(sharedMode, width, height, {
      blocks: [new Block(bytes.subarray(0, stride * height))],
      rowsPerBlock: Math.max(1, height),
      stride: bottomUp ? -stride : stride,
      origin: bottomUp ? stride * (height - 1) : 0,
      borrowed: true,
    }),
  );
}
