import {
  allocateUncleared,
  type Args,
  bind,
  type Image,
  ImagePointHandler,
  type Mode,
  pixelsOf,
  wrap,
  writablePixelsOf,
} from "@pillow-ts/core";
import { buildProofTransform, buildTransform, type CmsTransform } from "./cms-transform.ts";
import { type Flags, Intent } from "./constants.ts";
import { asProfile, type ImageCmsProfile, type ProfileSource } from "./profile.ts";

interface TransformOptions {
  /** The mode of the images that it takes. */
  input_mode: Mode;
  /** The mode of the images that it gives. */
  output_mode: Mode;
  /** By default perceptual. */
  intent?: Intent;
  /** The device to imitate. By default none. */
  proof?: ProfileSource | null;
  /** By default absolute colorimetric. */
  proof_intent?: Intent;
  /** By default none. */
  flags?: Flags;
}

const TRANSFORM = {
  name: "ImageCmsTransform",
  positional: ["input_mode", "output_mode", "intent", "proof", "proof_intent", "flags"],
  required: 2,
} as const;

interface ApplyOptions {
  /** The image to fill, of the same size. By default a new one. */
  imOut?: Image | null;
}

const APPLY = { name: "apply", positional: ["imOut"] } as const;

/** A conversion from one profile and mode to another, for any number of images. `Image.point` takes it too. */
export class ImageCmsTransform extends ImagePointHandler {
  /** The mode of the images that it takes. */
  readonly input_mode: Mode;
  /** The mode of the images that it gives. */
  readonly output_mode: Mode;
  /** The profile that its results carry. */
  readonly output_profile: ImageCmsProfile;
  /** The part that works on pixels. */
  readonly transform: CmsTransform;

  constructor(
    input: ProfileSource,
    output: ProfileSource,
    ...args: Args<TransformOptions, typeof TRANSFORM.positional>
  ) {
    super();
    const options = bind<TransformOptions>(TRANSFORM, args);
    const {
      input_mode,
      output_mode,
      intent,
      proof,
      proof_intent = Intent.ABSOLUTE_COLORIMETRIC,
      flags,
    } = options;
    this.input_mode = input_mode;
    this.output_mode = output_mode;
    const from = asProfile(input).profile;
    this.output_profile = asProfile(output);
    const to = this.output_profile.profile;
    this.transform =
      proof == null
        ? buildTransform(from, to, input_mode, output_mode, intent, flags)
        : buildProofTransform(
            from,
            to,
            asProfile(proof).profile,
            input_mode,
            output_mode,
            intent,
            proof_intent,
            flags,
          );
  }

  /** The same as `input_mode`. */
  get inputMode(): Mode {
    return this.input_mode;
  }

  /** The same as `output_mode`. */
  get outputMode(): Mode {
    return this.output_mode;
  }

  /** The same as `apply`. */
  point(im: Image): Image {
    return this.apply(im);
  }

  /** Converts an image. The result has the output profile as its `info.icc_profile`. */
  apply(im: Image, ...args: Args<ApplyOptions, typeof APPLY.positional>): Image {
    const { imOut } = bind<ApplyOptions>(APPLY, args);
    const { width, height } = pixelsOf(im);
    const result = imOut ?? wrap(allocateUncleared(this.output_mode, width, height));
    const target = writablePixelsOf(result, "imOut");
    this.transform.apply(im.im, target);
    result.info.icc_profile = this.output_profile.tobytes();
    // These described the colours that have just been replaced.
    delete result.info.cicp;
    delete result.info.cicpFirst;
    return result;
  }

  /** Converts an image in its own memory, and returns it. The two modes must be the same. */
  apply_in_place(im: Image): Image {
    return this.apply(im, im);
  }
}
