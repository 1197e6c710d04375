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

  /** The flips and right-angle turns of `transpose`. */
  static readonly Transpose = Transpose;
  /** The mappings of `transform`. */
  static readonly Transform = Transform;
  /** The filters of `resize`, `rotate` and `transform`. */
  static readonly Resampling = Resampling;
  /** How the error of a reduced colour is spread. */
  static readonly Dither = Dither;
  /** The palettes of `convert("P")`. */
  static readonly Palette = Palette;
  /** The ways in which `quantize` chooses a palette. */
  static readonly Quantize = Quantize;

  /** Short for `Image.Transpose.FLIP_LEFT_RIGHT`. */
  static readonly FLIP_LEFT_RIGHT = Transpose.FLIP_LEFT_RIGHT;
  /** Short for `Image.Transpose.FLIP_TOP_BOTTOM`. */
  static readonly FLIP_TOP_BOTTOM = Transpose.FLIP_TOP_BOTTOM;
  /** Short for `Image.Transpose.ROTATE_90`. */
  static readonly ROTATE_90 = Transpose.ROTATE_90;
  /** Short for `Image.Transpose.ROTATE_180`. */
  static readonly ROTATE_180 = Transpose.ROTATE_180;
  /** Short for `Image.Transpose.ROTATE_270`. */
  static readonly ROTATE_270 = Transpose.ROTATE_270;
  /** Short for `Image.Transpose.TRANSPOSE`. */
  static readonly TRANSPOSE = Transpose.TRANSPOSE;
  /** Short for `Image.Transpose.TRANSVERSE`. */
  static readonly TRANSVERSE = Transpose.TRANSVERSE;

  /** Short for `Image.Transform.AFFINE`. */
  static readonly AFFINE = Transform.AFFINE;
  /** Short for `Image.Transform.EXTENT`. */
  static readonly EXTENT = Transform.EXTENT;
  /** Short for `Image.Transform.PERSPECTIVE`. */
  static readonly PERSPECTIVE = Transform.PERSPECTIVE;
  /** Short for `Image.Transform.QUAD`. */
  static readonly QUAD = Transform.QUAD;
  /** Short for `Image.Transform.MESH`. */
  static readonly MESH = Transform.MESH;

  /** Short for `Image.Resampling.NEAREST`. */
  static readonly NEAREST = Resampling.NEAREST;
  /** Short for `Image.Resampling.LANCZOS`. */
  static readonly LANCZOS = Resampling.LANCZOS;
  /** Short for `Image.Resampling.BILINEAR`. */
  static readonly BILINEAR = Resampling.BILINEAR;
  /** Short for `Image.Resampling.BICUBIC`. */
  static readonly BICUBIC = Resampling.BICUBIC;
  /** Short for `Image.Resampling.BOX`. */
  static readonly BOX = Resampling.BOX;
  /** Short for `Image.Resampling.HAMMING`. */
  static readonly HAMMING = Resampling.HAMMING;

  /** Short for `Image.Dither.NONE`. */
  static readonly NONE = Dither.NONE;
  /** Short for `Image.Dither.ORDERED`. */
  static readonly ORDERED = Dither.ORDERED;
  /** Short for `Image.Dither.RASTERIZE`. */
  static readonly RASTERIZE = Dither.RASTERIZE;
  /** Short for `Image.Dither.FLOYDSTEINBERG`. */
  static readonly FLOYDSTEINBERG = Dither.FLOYDSTEINBERG;

  /** Short for `Image.Palette.WEB`. */
  static readonly WEB = Palette.WEB;
  /** Short for `Image.Palette.ADAPTIVE`. */
  static readonly ADAPTIVE = Palette.ADAPTIVE;

  /** Short for `Image.Quantize.MEDIANCUT`. */
  static readonly MEDIANCUT = Quantize.MEDIANCUT;
  /** Short for `Image.Quantize.MAXCOVERAGE`. */
  static readonly MAXCOVERAGE = Quantize.MAXCOVERAGE;
  /** Short for `Image.Quantize.FASTOCTREE`. */
  static readonly FASTOCTREE = Quantize.FASTOCTREE;
  /** Short for `Image.Quantize.LIBIMAGEQUANT`. */
  static readonly LIBIMAGEQUANT = Quantize.LIBIMAGEQUANT;

  /** @deprecated Use `Image.Resampling.LANCZOS`. */
  static readonly ANTIALIAS = Resampling.LANCZOS;

  /** For PNG's `compress_type`: zlib's usual strategy. */
  static readonly DEFAULT_STRATEGY = 0;
  /** For PNG's `compress_type`: favours codes over short matches. */
  static readonly FILTERED = 1;
  /** For PNG's `compress_type`: looks for no matches. */
  static readonly HUFFMAN_ONLY = 2;
  /** For PNG's `compress_type`: looks only for runs. */
  static readonly RLE = 3;
  /** For PNG's `compress_type`: uses fixed codes. */
  static readonly FIXED = 4;
}
