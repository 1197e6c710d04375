import { extname } from "node:path";
import { ExifTags, Image, type ImageFile, ImageOps, ImageSequence, type Mode } from "pillow-ts";
import type { Description, Job, Outcome, Output } from "./job.ts";

/** The modes that each format stores as they are. TIFF, and a plugin's format, get the image unchanged. */
const MODES: Partial<Record<string, Mode[]>> = {
  BMP: ["1", "L", "P", "RGB"],
  DIB: ["1", "L", "P", "RGB"],
  GIF: ["1", "L", "P", "RGB", "RGBA"],
  JPEG: ["L", "RGB", "CMYK"],
  MPO: ["L", "RGB", "CMYK"],
  PNG: ["1", "L", "LA", "P", "RGB", "RGBA", "I;16", "I;16B"],
  PPM: ["1", "L", "RGB", "I", "I;16", "F"],
  WEBP: ["RGB", "RGBA"],
};
const SEQUENCE_FORMATS = ["GIF", "PNG", "TIFF", "WEBP"];

const isGrey = (mode: Mode): boolean => Image.getmodebase(mode) === "L";
/** A colour profile describes one of these, and is wrong for the others. */
const colorSpace = (mode: Mode): string =>
  isGrey(mode) ? "grey" : mode === "CMYK" || mode === "LAB" ? mode : "RGB";
const orientationOf = (im: Image): number => Number(im.getexif().get(ExifTags.Base.Orientation) ?? 1);

function toEightBits(im: Image): Image {
  // `convert` would clip 16-bit samples to white.
  if (im.mode.startsWith("I") && (im.mode !== "I" || (im.getextrema()?.[1] as number) > 255)) {
    return im
      .convert("I")
      .point((level) => level / 257 + 0.5)
      .convert("L");
  }
  return im.convert(im.has_transparency_data ? "RGBA" : isGrey(im.mode) ? "L" : "RGB");
}

function suit(im: Image, format: string, background: string): Image {
  const modes = MODES[format];
  const hasAlpha = modes?.includes("RGBA");
  if (!modes || (modes.includes(im.mode) && (hasAlpha || !im.has_transparency_data))) return im;
  const plain = toEightBits(im);
  if (plain.mode !== "RGBA" || hasAlpha) return modes.includes(plain.mode) ? plain : plain.convert("RGB");
  const flat = Image.new("RGB", plain.size, background);
  flat.paste(plain, plain);
  flat.info = plain.info;
  return flat;
}

function shrink(im: Image, [width, height]: readonly number[]): Image {
  // Indices cannot be averaged, and nor can a colour that stands for transparency.
  const isCoded = ["1", "P", "PA"].includes(im.mode) || im.info.transparency !== undefined;
  const smooth = isCoded ? toEightBits(im) : im.mode.startsWith("I;16") ? im.convert("I") : im;
  // Shrinking comes before turning, so that a JPEG can be decoded small.
  smooth.thumbnail(orientationOf(im) >= 5 ? [height, width] : [width, height], Image.Resampling.LANCZOS);
  return smooth.mode === "I" && im.mode !== "I" ? smooth.convert("I;16") : smooth;
}

function write(im: ImageFile.ImageFile, { path, size, quality, background }: Output): void {
  const format = Image.registered_extensions()[extname(path).toLowerCase()];
  // The other pictures of an MPO are previews and depth maps, not frames.
  const isSequence = SEQUENCE_FORMATS.includes(format) && im.format !== "MPO" && im.is_animated;
  const space = colorSpace(im.mode);
  const prepare = (frame: Image): Image =>
    suit(ImageOps.exif_transpose(size ? shrink(frame, size) : frame), format, background);
  const frames = isSequence
    ? Array.from(new ImageSequence.Iterator(im), (frame) => prepare(frame.copy()))
    : [prepare(im)];
  const [first, ...others] = frames;
  const { icc_profile, exif, dpi, loop } = first.info;
  first.save(path, {
    icc_profile: colorSpace(first.mode) === space ? icc_profile : null,
    ...(quality === undefined ? {} : { quality }),
    // A thumbnail leaves the camera's details and the place behind.
    ...(size ? { exif: new Uint8Array(0) } : { ...(exif && { exif }), ...(dpi && { dpi }) }),
    ...(isSequence && {
      save_all: true,
      append_images: others,
      duration: frames.map((frame) => frame.info.duration ?? 100),
      ...(format === "GIF"
        ? { disposal: 2, ...(im.format === "GIF" || loop !== 1 ? { loop } : {}) }
        : { loop: loop ?? 1 }),
    }),
  });
}

function describe(im: ImageFile.ImageFile): Description {
  const { filename: file, format, mode, width, height, n_frames: frames } = im;
  return {
    file,
    format,
    mode,
    width,
    height,
    frames,
    orientation: orientationOf(im),
    profile: Boolean(im.info.icc_profile),
  };
}

export default function work({ input, output }: Job): Outcome {
  let im;
  try {
    im = Image.open(input);
    const description = describe(im);
    if (output) write(im, output);
    return { description };
  } catch (error) {
    return { error: (error as Error).message };
  } finally {
    im?.close();
  }
}
