import {
  type ColorLike,
  type Image,
  type Mode,
  type Pixels,
  resolveColor,
  show,
  toInk,
  ValueError,
  writablePixelsOf,
} from "@pillow-ts/core";

/** The image that an ImageDraw draws on, and its default ink. */
export abstract class Surface {
  /** The mode in which colours are read. `"RGBA"` on an RGB image blends. */
  readonly mode: Mode;
  /** The default colour, as one packed pixel. */
  ink: number;
  /** Whether a shape with no colours of its own is filled, and not outlined. */
  fill = false;
  /** @internal */
  readonly image: Image;

  constructor(im: Image, mode: Mode | null = null) {
    writablePixelsOf(im);
    this.image = im;
    this.mode = mode ?? im.mode;
    if (this.mode !== im.mode && !(this.mode === "RGBA" && im.mode === "RGB")) {
      throw new ValueError(
        `cannot draw in mode ${show(mode)} on a ${im.mode} image; leave the mode out, or convert the image`,
      );
    }
    this.ink = this.mode === "I" || this.mode === "F" ? toInk(1, this.mode) : toInk(-1, this.mode);
  }

  /** The memory that is drawn on. Its `size` is that of the image. */
  get im(): Pixels {
    return this.pixels;
  }

  /** @internal */
  get pixels(): Pixels {
    return this.image.im;
  }

  /** @internal The ink of a colour. On a P image, an RGB colour is given a palette entry. */
  inkOf(color: ColorLike): number {
    const value = resolveColor(color, this.mode);
    const palette = this.mode === "P" ? this.image.palette : null;
    return toInk(
      palette && typeof value !== "number" ? palette.getcolor(value, this.image) : value,
      this.mode,
    );
  }
}
