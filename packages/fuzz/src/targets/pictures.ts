// What the targets for image formats share.

import { Image, ImageFile, ImageOps, type Mode, transcode } from "pillow-ts";
import type { Random } from "../../../parity/src/random.ts";
import { isSyntaxError, type Probe } from "../target.ts";

const MOST_FRAMES = 5;
const USUAL_LIMIT = Image.MAX_IMAGE_PIXELS;
const MAX_PIXELS = 100_000;

/** Runs and noise, so that compressors use both their matches and their literals. */
export function picture(
  mode: Mode,
  random: Random,
  size = [random.int(1, 24), random.int(1, 18)] as const,
): Image {
  const length = Image.new(mode, size).tobytes().length;
  let level = 0;
  const bytes = new Uint8Array(length).map(() => (random.chance(0.3) ? (level = random.int(0, 255)) : level));
  const im = Image.frombytes(mode, size, bytes);
  if (mode === "P" || mode === "PA") im.putpalette(random.bytes(3 * random.pick([2, 16, 256])));
  return im;
}

/** Three frames, each of which changes a part of the one before. */
export function frames(mode: Mode, random: Random): Image[] {
  const im = picture(mode, random, [14, 11]);
  return [0, 1, 2].map((step) => {
    im.paste(picture(mode, random, [5, 4]), [4 * step, 2 * step]);
    return im.copy();
  });
}

function parseInPieces(file: Uint8Array, random: Random): ImageFile.ImageFile {
  const parser = new ImageFile.Parser();
  const step = random.int(1, 8) + (file.length >> random.int(1, 5));
  for (let at = 0; at < file.length; at += step) parser.feed(file.subarray(at, at + step));
  return parser.close();
}

/** Metadata from a file reaches conversions and encoders too. */
function convertAndSave(im: ImageFile.ImageFile, probe: Probe, random: Random): void {
  probe(() => im.convert(random.pick(["RGB", "RGBA", "L"] as const)).tobytes());
  probe(() => ImageOps.exif_transpose(im).tobytes());
  const format = random.pick([im.format ?? "PNG", "PNG", "JPEG", "GIF", "TIFF", "WEBP"]);
  const save_all = ["PNG", "GIF", "TIFF", "WEBP", "MPO"].includes(format) && random.chance();
  probe(() => im.toBuffer(format, { save_all }));
  probe(() => im.thumbnail([5, 5]));
  probe(() => im.get_child_images().length);
}

function readFile(file: Uint8Array, probe: Probe, random: Random): void {
  const im = random.chance(0.15) ? parseInPieces(file, random) : Image.open(file);
  try {
    if (random.chance(0.05)) return im.verify();
    if (random.chance(0.2))
      im.draft(random.pick([null, "L", "RGB"] as const), [random.int(1, 9), random.int(1, 9)]);
    probe(() => im.tobytes());
    probe(() => [im.getpalette()?.length, im.getexif().size]);
    probe(() => im.getxmp(), isSyntaxError);
    if (random.chance(0.05)) convertAndSave(im, probe, random);
    const count = Math.min(probe(() => im.n_frames) ?? MOST_FRAMES, MOST_FRAMES);
    // The last step goes back to the first frame.
    for (let step = 1; count > 1 && step <= count; step++) {
      probe(() => im.seek(step % count));
      if (random.chance(0.8)) probe(() => im.tobytes());
    }
  } finally {
    im.close();
  }
}

/** As a server does it: with the usual global limit, so that `maxPixels` alone must hold. */
export function useTranscode(file: Uint8Array, probe: Probe, random: Random): void {
  const options = {
    size: random.pick([null, 8, 64]),
    format: random.pick(["PNG", "PNG", "JPEG", "GIF", "TIFF", "WEBP"]),
    metadata: random.pick(["all", "none", ["exif", "xmp"]] as const),
    maxPixels: MAX_PIXELS,
  };
  const fit = options.size ? random.pick(["inside", "cover", "contain"] as const) : "inside";
  const limit = Image.MAX_IMAGE_PIXELS;
  Image.MAX_IMAGE_PIXELS = USUAL_LIMIT;
  try {
    probe(() => transcode(file, { ...options, fit }).data);
  } finally {
    Image.MAX_IMAGE_PIXELS = limit;
  }
}

export function useImage(file: Uint8Array, probe: Probe, random: Random): void {
  ImageFile.LOAD_TRUNCATED_IMAGES = random.chance(0.3);
  try {
    (random.chance(0.1) ? useTranscode : readFile)(file, probe, random);
  } finally {
    ImageFile.LOAD_TRUNCATED_IMAGES = false;
  }
}
