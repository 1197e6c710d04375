import { type Args, bind, checkImage, Image } from "@pillow-ts/core";
import { SMOOTH } from "../filter/index.ts";
import { withConverted } from "../ops/converted.ts";
import { Stat } from "../stat/index.ts";

interface EnhanceOptions {
  /** 1 changes nothing, 0 takes the quality away, and more than 1 strengthens it. */
  factor: number;
}

const ENHANCE = { name: "enhance", positional: ["factor"], required: 1 } as const;

const hasAlpha = (image: Image): boolean => checkImage(image).getbands().includes("A");

/** Gives `degenerate` the alpha of `image`, so that no factor changes it. */
function keepingAlpha(image: Image, degenerate: Image): Image {
  if (!hasAlpha(image)) return degenerate;
  const alpha = image.getchannel("A");
  degenerate.putalpha(alpha);
  alpha.close();
  return degenerate;
}

/** Blends an image with a version of it that lacks one quality. */
abstract class Enhancer {
  /** The image as it was given. */
  readonly image: Image;
  /** The result for a factor of 0. */
  readonly degenerate: Image;

  constructor(image: Image, degenerate: Image) {
    this.image = image;
    this.degenerate = degenerate;
  }

  /**
   * A new image with the quality scaled by a factor.
   *
   * @example
   * ```ts
   * const vivid = new ImageEnhance.Color(Image.open("photo.jpg")).enhance(1.4);
   * ```
   */
  enhance(...args: Args<EnhanceOptions, typeof ENHANCE.positional>): Image {
    return Image.blend(this.degenerate, this.image, bind<EnhanceOptions>(ENHANCE, args).factor);
  }
}

/** Saturation: 0 is grey. */
export class Color extends Enhancer {
  /** The mode of the grey version. */
  readonly intermediate_mode: "L" | "LA";

  constructor(image: Image) {
    const grey = hasAlpha(image) ? "LA" : "L";
    super(
      image,
      image.mode === grey ? image : withConverted(image, grey, (levels) => levels.convert(image.mode)),
    );
    this.intermediate_mode = grey;
  }
}

/** Distance from the mean: 0 is one flat grey. */
export class Contrast extends Enhancer {
  constructor(image: Image) {
    const mean = Math.trunc(withConverted(image, "L", (levels) => new Stat(levels).mean[0]) + 0.5);
    const grey = Image.new("L", [1, 1], mean).convert(image.mode).getpixel([0, 0]);
    super(image, keepingAlpha(image, Image.new(image.mode, image.size, grey)));
  }
}

/** Distance from black. */
export class Brightness extends Enhancer {
  constructor(image: Image) {
    super(image, keepingAlpha(image, Image.new(checkImage(image).mode, image.size)));
  }
}

/** Fine detail: 0 is smoothed, and 2 is sharpened. */
export class Sharpness extends Enhancer {
  constructor(image: Image) {
    super(image, keepingAlpha(image, checkImage(image).filter(SMOOTH)));
  }
}
