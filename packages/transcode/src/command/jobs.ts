// What the command's workers do. They write no file, so ending one at any moment leaves nothing behind.

import { readFileSync, statSync } from "node:fs";
import { ExifTags, Image, type ImageFile, type Source, transcode, type TranscodeOptions } from "pillow-ts";
import { transfer } from "pillow-ts/pool";

export interface Description {
  format: string | null;
  mode: string;
  width: number;
  height: number;
  frames: number;
  /** The EXIF orientation, from 1 to 8. */
  orientation: number;
  profile: boolean;
}

const ANIMATED_FORMATS: readonly unknown[] = ["GIF", "PNG", "WEBP"];

const isPipe = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFIFO() === true;

function inspect<Result>(source: Source, look: (im: ImageFile.ImageFile) => Result): Result {
  const im = Image.open(source);
  try {
    return look(im);
  } finally {
    im.close();
  }
}

export function describe(source: Source): Description {
  return inspect(source, (im) => {
    const { format, mode, width, height, n_frames: frames } = im;
    const orientation = Number(im.getexif().get(ExifTags.Base.Orientation) ?? 1);
    return { format, mode, width, height, frames, orientation, profile: Boolean(im.info.icc_profile) };
  });
}

/** Unlike `transcode` by itself, the command makes an animation of the pages of a TIFF. */
export function convert(path: Source, options: TranscodeOptions): Uint8Array {
  const mayPlay = options.save_all === undefined && ANIMATED_FORMATS.includes(options.format);
  // A pipe can be read only once.
  const source = mayPlay && typeof path === "string" && isPipe(path) ? readFileSync(path) : path;
  const playsPages = mayPlay && inspect(source, (im) => im.format === "TIFF");
  return transfer(transcode(source, playsPages ? { ...options, save_all: true } : options).data);
}
