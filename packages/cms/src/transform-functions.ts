import { type Args, bind, checkImage, type Image, type Mode, show } from "@pillow-ts/core";
import { checkFlags, checkRange } from "./cms-transform.ts";
import { Flags, Intent } from "./constants.ts";
import { reporting } from "./errors.ts";
import { asProfile, type ProfileSource } from "./profile.ts";
import { ImageCmsTransform } from "./transform.ts";

interface Rendering {
  /** By default perceptual. */
  renderingIntent?: Intent;
  /** By default none, or `SOFTPROOFING` for a proof. */
  flags?: Flags;
}

interface BuildOptions extends Rendering {
  /** The mode of the images that it takes. */
  inMode: Mode;
  /** The mode of the images that it gives. */
  outMode: Mode;
}

interface ProofOptions extends BuildOptions {
  /** How the imitated device is shown on the output. By default absolute colorimetric. */
  proofRenderingIntent?: Intent;
}

interface ApplyOptions {
  /** Whether to change the image itself and return null. False by default. */
  inPlace?: boolean;
}

interface ConvertOptions extends Rendering, ApplyOptions {
  /** By default the image's mode. */
  outputMode?: Mode | null;
}

const BUILD = {
  name: "buildTransform",
  positional: ["inMode", "outMode", "renderingIntent", "flags"],
  required: 2,
} as const;
const PROOF = {
  name: "buildProofTransform",
  positional: ["inMode", "outMode", "renderingIntent", "proofRenderingIntent", "flags"],
  required: 2,
} as const;
const APPLY = { name: "applyTransform", positional: ["inPlace"] } as const;
const CONVERT = {
  name: "profileToProfile",
  positional: ["renderingIntent", "outputMode", "inPlace", "flags"],
} as const;

/** The options of a call that is sure to return an image. */
type Copying<Options> = Omit<Options, "inPlace"> & {
  /** With true, the image itself is changed and the result is null. False by default. */
  inPlace?: false;
};

function build(
  input: ProfileSource,
  output: ProfileSource,
  options: ProofOptions,
  proof?: ProfileSource,
): ImageCmsTransform {
  const { inMode, outMode, renderingIntent = Intent.PERCEPTUAL, proofRenderingIntent } = options;
  const { flags = proof === undefined ? Flags.NONE : Flags.SOFTPROOFING } = options;
  return reporting(() => {
    checkRange(renderingIntent, Intent.ABSOLUTE_COLORIMETRIC, "renderingIntent");
    checkFlags(flags);
    return new ImageCmsTransform(input, output, inMode, outMode, {
      intent: renderingIntent,
      proof,
      proof_intent: proofRenderingIntent,
      flags,
    });
  });
}

/** Builds a transform from one profile and mode to another. */
export function buildTransform(
  inputProfile: ProfileSource,
  outputProfile: ProfileSource,
  ...args: Args<BuildOptions, typeof BUILD.positional>
): ImageCmsTransform {
  return build(inputProfile, outputProfile, bind<BuildOptions>(BUILD, args));
}

/** Builds a transform that shows on the output device how the proof device, such as a press, would render an image. */
export function buildProofTransform(
  inputProfile: ProfileSource,
  outputProfile: ProfileSource,
  proofProfile: ProfileSource,
  ...args: Args<ProofOptions, typeof PROOF.positional>
): ImageCmsTransform {
  const options = bind<ProofOptions>(PROOF, args);
  return build(
    inputProfile,
    outputProfile,
    options,
    reporting(() => asProfile(proofProfile)),
  );
}

/** Converts an image with a transform that was built before. */
export function applyTransform(
  im: Image,
  transform: ImageCmsTransform,
  ...args: Args<Copying<ApplyOptions>, typeof APPLY.positional>
): Image;
export function applyTransform(
  im: Image,
  transform: ImageCmsTransform,
  ...args: Args<ApplyOptions, typeof APPLY.positional>
): Image | null;
export function applyTransform(im: Image, transform: ImageCmsTransform, ...args: unknown[]): Image | null {
  const { inPlace } = bind<ApplyOptions>(APPLY, args);
  return reporting(() => {
    if (!(transform instanceof ImageCmsTransform))
      throw new TypeError(`transform must come from buildTransform, not be ${show(transform)}`);
    if (!inPlace) return transform.apply(im);
    transform.apply_in_place(im);
    return null;
  });
}

/** Converts an image from one profile to another. The transform is kept for the next call. */
export function profileToProfile(
  im: Image,
  inputProfile: ProfileSource,
  outputProfile: ProfileSource,
  ...args: Args<Copying<ConvertOptions>, typeof CONVERT.positional>
): Image;
export function profileToProfile(
  im: Image,
  inputProfile: ProfileSource,
  outputProfile: ProfileSource,
  ...args: Args<ConvertOptions, typeof CONVERT.positional>
): Image | null;
export function profileToProfile(
  im: Image,
  inputProfile: ProfileSource,
  outputProfile: ProfileSource,
  ...args: unknown[]
): Image | null {
  const { outputMode, inPlace, ...rendering } = bind<ConvertOptions>(CONVERT, args);
  const inMode = checkImage(im).mode;
  const transform = build(inputProfile, outputProfile, {
    ...rendering,
    inMode,
    outMode: outputMode ?? inMode,
  });
  return applyTransform(im, transform, { inPlace });
}
