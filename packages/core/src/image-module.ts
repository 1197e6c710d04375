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
import * as nonBlocking from "./io/async/index.ts";
import type { ImageFile } from "./io/image-file.ts";
import { open, type OpenArgs } from "./io/open.ts";
import * as arrays from "./ops/arrays.ts";
import * as bands from "./ops/bands/index.ts";
import * as bytes from "./ops/bytes.ts";
import * as compose from "./ops/compose/index.ts";
import * as effects from "./ops/effects.ts";
import * as geometry from "./ops/geometry/index.ts";
import { type NewArgs, newImage } from "./ops/new.ts";
import { fromTransferable, type ImageMessage } from "./ops/transfer.ts";
import { settings } from "./settings.ts";

/** The functions and settings of Pillow's `Image` module, which the class `Image` inherits as statics. */
export abstract class ImageModule extends ImagePlugins {
  static readonly MODES: readonly Mode[] = MODES;
  /** The block allocator. */
  static readonly core: Arena = arena;
  static readonly DecompressionBombError = DecompressionBombError;

  static get Exif(): typeof Exif {
    return Exif;
  }

  static get ImagePointHandler(): typeof bands.ImagePointHandler {
    return bands.ImagePointHandler;
  }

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

  /** Creates an image of one colour. */
  static new(mode: Mode, ...args: NewArgs): Image {
    return newImage(mode, args);
  }

  /** Identifies a file and reads its header. The pixels are decoded when first needed. */
  static open(fp: Source, ...args: OpenArgs): ImageFile {
    return open(fp, args);
  }

  /** Reads a file without blocking, within a size limit, and then opens it. */
  static openAsync(source: nonBlocking.AsyncSource, ...args: nonBlocking.OpenAsyncArgs): Promise<ImageFile> {
    return nonBlocking.openAsync(source, args);
  }

  /** Rebuilds an image that `toTransferable` sent from another thread. */
  static fromTransferable(message: ImageMessage): Image {
    return fromTransferable(message);
  }

  /** Creates an image from a copy of raw pixel data. For the bytes of a file, use `open`. */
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

  /** Creates an image from an array. Its type and shape decide the mode, and memory is shared as in `frombuffer`. */
  static fromarray(obj: arrays.NdArray, ...args: arrays.FromArrayArgs): Image {
    return arrays.fromarray(obj, args);
  }

  /** Creates an RGBA image from a copy of a canvas's pixels. */
  static fromImageData(imageData: arrays.ImageDataLike): Image {
    return arrays.fromImageData(imageData);
  }

  /** Joins single-band images into one. */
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

  static getmodebase(mode: string): Mode {
    return getmode(mode).basemode;
  }

  static getmodetype(mode: string): Mode {
    return getmode(mode).basetype;
  }

  static getmodebandnames(mode: string): string[] {
    return getmode(mode).bands;
  }

  static getmodebands(mode: string): number {
    return getmode(mode).bands.length;
  }
}
