import { Dither, Palette, Quantize, Resampling, Transform, Transpose } from "@pillow-ts/pixels";

/** The constants that `Image` carries, both grouped (`Image.Resampling.BOX`) and flat (`Image.BOX`). */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- Image inherits these statics
export abstract class ImageConstants {
  /** @internal Only the first class of the chain can swap the object before any private field is put on it. */
  constructor(wrap?: (im: object) => object) {
    if (typeof wrap === "function") return wrap(this);
    // A subclass may pass arguments of its own through.
    if (wrap !== undefined && Object.hasOwn(new.target, "Image")) {
      throw new TypeError("new Image() takes no arguments; use Image.new(mode, size) or Image.open(file)");
    }
  }

  static readonly Transpose = Transpose;
  static readonly Transform = Transform;
  static readonly Resampling = Resampling;
  static readonly Dither = Dither;
  static readonly Palette = Palette;
  static readonly Quantize = Quantize;

  static readonly FLIP_LEFT_RIGHT = Transpose.FLIP_LEFT_RIGHT;
  static readonly FLIP_TOP_BOTTOM = Transpose.FLIP_TOP_BOTTOM;
  static readonly ROTATE_90 = Transpose.ROTATE_90;
  static readonly ROTATE_180 = Transpose.ROTATE_180;
  static readonly ROTATE_270 = Transpose.ROTATE_270;
  static readonly TRANSPOSE = Transpose.TRANSPOSE;
  static readonly TRANSVERSE = Transpose.TRANSVERSE;

  static readonly AFFINE = Transform.AFFINE;
  static readonly EXTENT = Transform.EXTENT;
  static readonly PERSPECTIVE = Transform.PERSPECTIVE;
  static readonly QUAD = Transform.QUAD;
  static readonly MESH = Transform.MESH;

  static readonly NEAREST = Resampling.NEAREST;
  static readonly LANCZOS = Resampling.LANCZOS;
  static readonly BILINEAR = Resampling.BILINEAR;
  static readonly BICUBIC = Resampling.BICUBIC;
  static readonly BOX = Resampling.BOX;
  static readonly HAMMING = Resampling.HAMMING;

  static readonly NONE = Dither.NONE;
  static readonly ORDERED = Dither.ORDERED;
  static readonly RASTERIZE = Dither.RASTERIZE;
  static readonly FLOYDSTEINBERG = Dither.FLOYDSTEINBERG;

  static readonly WEB = Palette.WEB;
  static readonly ADAPTIVE = Palette.ADAPTIVE;

  static readonly MEDIANCUT = Quantize.MEDIANCUT;
  static readonly MAXCOVERAGE = Quantize.MAXCOVERAGE;
  static readonly FASTOCTREE = Quantize.FASTOCTREE;
  static readonly LIBIMAGEQUANT = Quantize.LIBIMAGEQUANT;

  /** @deprecated Use `Image.Resampling.LANCZOS`. */
  static readonly ANTIALIAS = Resampling.LANCZOS;

  // Strategies of zlib, for the `compress_type` option of PNG.
  static readonly DEFAULT_STRATEGY = 0;
  static readonly FILTERED = 1;
  static readonly HUFFMAN_ONLY = 2;
  static readonly RLE = 3;
  static readonly FIXED = 4;
}
