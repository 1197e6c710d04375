import { arena, type Arena, getmode, type Mode, MODES } from "@pillow-ts/pixels";
import {
  type Box,
  type BytesLike,
  DecompressionBombError,
  type Size,
  type Source,
} from "@pillow-ts/platform";
import { Exif } from "./exif/index.ts";
import { ImagePlugins } from "./image-plugins.ts";
import type { Image } from "./image.ts";
import type { ImageFile } from "./io/image-file.ts";
import { open, type OpenArgs } from "./io/open.ts";
import { geometry, nonBlocking } from "./late.ts";
import * as arrays from "./ops/arrays.ts";
import * as bands from "./ops/bands/index.ts";
import * as bytes from "./ops/bytes.ts";
import * as compose from "./ops/compose/index.ts";
import * as effects from "./ops/effects.ts";
import { type NewArgs, newImage } from "./ops/new.ts";
import { fromTransferable, type ImageMessage } from "./ops/transfer.ts";
import { settings } from "./settings.ts";

/** The functions and settings of Pillow's `Image` module, which the class `Image` inherits as statics. */
export abstract class ImageModule extends ImagePlugins {
  /** The names of all modes. */
  static readonly MODES: readonly Mode[] = MODES;
  /** The block allocator. */
  static readonly core: Arena = arena;
  /** The error for a file with more than twice `MAX_IMAGE_PIXELS` pixels. */
  static readonly DecompressionBombError = DecompressionBombError;

  /** The class of `getexif`'s result. `new Image.Exif()` has no tags. */
  static get Exif(): typeof Exif {
    return Exif;
  }

  /** The base of objects that `point` hands the image to. */
  static get ImagePointHandler(): typeof bands.ImagePointHandler {
    return bands.ImagePointHandler;
  }

  /** The base of objects that `transform` hands the image to. */
  static get ImageTransformHandler(): typeof geometry.ImageTransformHandler {
    return geometry.ImageTransformHandler;
  }

  /** Files with more pixels warn, and those with twice as many are refused. Null lifts the limit. */
  static get MAX_IMAGE_PIXELS(): number | null {
    return settings.maxImagePixels;
  }

  static set MAX_IMAGE_PIXELS(limit: number | null) {
    settings.maxImagePixels = limit;
  }

  /** Whether `open`, when no format takes a file, warns of why each one that tried gave up. False by default. */
  static get WARN_POSSIBLE_FORMATS(): boolean {
    return settings.warnPossibleFormats;
  }

  static set WARN_POSSIBLE_FORMATS(warns: boolean) {
    settings.warnPossibleFormats = warns;
  }

  /**
   * Creates an image of one colour.
   *
   * @example
   * ```ts
   * const card = Image.new("RGB", [640, 480], "navy");
   * ```
   */
  static new(mode: Mode, ...args: NewArgs): Image {
    return newImage(mode, args);
  }

  /**
   * Identifies a file and reads its header. The pixels are decoded when first needed.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * console.log(im.format, im.mode); // → JPEG RGB
   * ```
   */
  static open(fp: Source, ...args: OpenArgs): ImageFile {
    return open(fp, args);
  }

  /**
   * Reads a file without blocking, within a size limit, and then opens it.
   *
   * @example
   * ```ts
   * const im = await Image.openAsync("photo.jpg", { maxBytes: 10_000_000 });
   * ```
   */
  static openAsync(source: nonBlocking.AsyncSource, ...args: nonBlocking.OpenAsyncArgs): Promise<ImageFile> {
    return nonBlocking.openAsync(source, args);
  }

  /** Rebuilds an image that `toTransferable` sent from another thread. */
  static fromTransferable(message: ImageMessage): Image {
    return fromTransferable(message);
  }

  /**
   * Creates an image from a copy of raw pixel data. For the bytes of a file, use `open`.
   *
   * @example
   * ```ts
   * const im = Image.frombytes("L", [2, 1], Uint8Array.of(0, 255));
   * ```
   */
  static frombytes(mode: Mode, size: Size, data: BytesLike, ...codec: bytes.CodecArgs): Image {
    return bytes.frombytes(mode, size, data, codec);
  }

  /** Like `frombytes`, but L, P, RGBX, RGBA, CMYK and I;16 share `data` until the image is changed. */
  static frombuffer(mode: Mode, size: Size, data: BytesLike, ...codec: bytes.CodecArgs): Image {
    return bytes.frombuffer(mode, size, data, codec);
  }

  /** @deprecated Use `frombytes`. */
  static fromstring(mode: Mode, size: Size, data: BytesLike, ...codec: bytes.CodecArgs): Image {
    return bytes.frombytes(mode, size, data, codec);
  }

  /**
   * Creates an image from an array. Its type and shape decide the mode, and memory is shared as in `frombuffer`.
   *
   * @example
   * ```ts
   * const im = Image.fromarray({ data: new Uint8Array(4 * 6 * 3), shape: [4, 6, 3] });
   * console.log(im.mode, im.width); // → RGB 6
   * ```
   */
  static fromarray(obj: arrays.NdArray, ...args: arrays.FromArrayArgs): Image {
    return arrays.fromarray(obj, args);
  }

  /** Creates an RGBA image from a copy of a canvas's pixels. */
  static fromImageData(imageData: arrays.ImageDataLike): Image {
    return arrays.fromImageData(imageData);
  }

  /**
   * Joins single-band images into one.
   *
   * @example
   * ```ts
   * const [red, green, blue] = Image.open("photo.jpg").split<[Image, Image, Image]>();
   * const swapped = Image.merge("RGB", [blue, green, red]);
   * ```
   */
  static merge(mode: Mode, planes: readonly Image[]): Image {
    return bands.merge(mode, planes);
  }

  /** Lays `im2` over `im1`. Both are RGBA, or both LA. */
  static alpha_composite(im1: Image, im2: Image): Image {
    return compose.alphaComposite(im1, im2);
  }

  /** Interpolates between two images. */
  static blend(im1: Image, im2: Image, ...args: compose.BlendArgs): Image {
    return compose.blend(im1, im2, args);
  }

  /** Takes `image1` where the mask is opaque, and `image2` where it is clear. */
  static composite(image1: Image, image2: Image, ...args: compose.CompositeArgs): Image {
    return compose.composite(image1, image2, args);
  }

  /** Applies a function to every sample, as `point` does. */
  static eval(image: Image, map: (value: number) => number | boolean): Image {
    return bands.point(image, map, []);
  }

  /** A 256 × 256 ramp from black at the top to white at the bottom. */
  static linear_gradient(mode: Mode): Image {
    return effects.linearGradient(mode);
  }

  /** A 256 × 256 ramp from black at the centre to white at the corners. */
  static radial_gradient(mode: Mode): Image {
    return effects.radialGradient(mode);
  }

  /** The Mandelbrot set over `extent`, with `quality` iterations. */
  static effect_mandelbrot(size: Size, extent: Box, quality: number): Image {
    return effects.mandelbrot(size, extent, quality);
  }

  /** Gaussian noise around 128. */
  static effect_noise(size: Size, sigma: number): Image {
    return effects.noise(size, sigma);
  }

  /** The plain mode of a mode's family: `"L"`, `"RGB"` or `"P"`. */
  static getmodebase(mode: string): Mode {
    return getmode(mode).basemode;
  }

  /** The mode of one band of a mode. */
  static getmodetype(mode: string): Mode {
    return getmode(mode).basetype;
  }

  /** The names of a mode's bands. */
  static getmodebandnames(mode: string): string[] {
    return getmode(mode).bands;
  }

  /** The number of a mode's bands. */
  static getmodebands(mode: string): number {
    return getmode(mode).bands.length;
  }
}
