// One frame, from the file to what the writer gets. Shrinking comes first, so that the rest has few pixels to do.

import { uprightingTurn } from "@pillow-ts/core/plugin";
import { ExifTags, Image, type ImageFile, type Size } from "@pillow-ts/core/public";
import { settleColors } from "./color.ts";
import { isDeep, toFullRange, withTrueSign } from "./depth.ts";
import type { Job } from "./job.ts";
import { isSameSize, type Layout, layOut, stretchOf, swapped } from "./layout.ts";
import { metadataOptions } from "./metadata.ts";
import { pad, toSmoothMode, toStoredMode } from "./modes.ts";
import type { MetadataKind } from "./options.ts";
import { dpiOption, statedDpi } from "./resolution.ts";
import { decode, resize } from "./shrink.ts";
import { isTagged, numberInTag } from "./tags.ts";
import { holdsTransparency, type Target } from "./target.ts";

type File = ImageFile.ImageFile;

const { ROTATE_90, ROTATE_270, TRANSPOSE, TRANSVERSE } = Image.Transpose;
const SIDEWAYS: readonly unknown[] = [ROTATE_90, ROTATE_270, TRANSPOSE, TRANSVERSE];
const FIRST_SIDEWAYS_ORIENTATION = 5;

/** From `info` alone: a file may have to be decoded to be sure, and a TIFF has its upright size from the start. */
function seemsSideways(file: File): boolean {
  return (
    !isTagged(file) && SIDEWAYS.includes(uprightingTurn(Object.assign(new Image(), { info: file.info })))
  );
}

/** A document that keeps its resolution needs no square pixels, and a fax stays black and white. */
function keepsPixelShape({ target, request }: Job, dpi: Size | undefined): boolean {
  return !!dpi && !request.box && target.frames === "pages" && target.options.includes("dpi");
}

/** Floats and wide integers stay as they are where they can. Some formats take I, but store 16 bits of it. */
function keepsSamples({ mode, format }: File, target: Target): boolean {
  return target.modes.includes(mode) && (mode === "F" || (mode === "I" && format === target.id));
}

/** The current frame of `file` as a new image, whose `encoderinfo` holds those kinds of its metadata. `checkSize` may refuse it first. */
export function render(
  file: File,
  job: Job,
  kinds: readonly MetadataKind[],
  checkSize: (size: Size) => void,
): Image {
  const { target, request, reopen } = job;
  // A TIFF turns its pixels, but not its resolution.
  const turnsItself = numberInTag(file, ExifTags.Base.Orientation) >= FIRST_SIDEWAYS_ORIENTATION;
  const stated = statedDpi(file, job);
  const stretch: Size = keepsPixelShape(job, stated) ? [1, 1] : swapped(stretchOf(file.info), turnsItself);
  const [width, height] = file.size;
  const plan = (isSideways: boolean): Layout =>
    layOut([width * stretch[0], height * stretch[1]], request, isSideways);

  const expected = plan(seemsSideways(file));
  checkSize(expected.canvas);
  let decoded = decode(file, expected);
  const turn = uprightingTurn(file);
  const isSideways = SIDEWAYS.includes(turn);
  const layout = plan(isSideways);
  const { size, canvas } = layout;
  // An orientation that follows the pixels comes too late for that check, and for strips.
  if (!isSameSize(canvas, expected.canvas)) checkSize(canvas);
  if (decoded.hasFinalWidth && !isSameSize(size, expected.size)) decoded = decode(reopen(), layout);

  let { im } = decoded;
  /** Lets go of each step's pixels as soon as the next has its own. */
  function advance(next: Image): void {
    if (next !== im && im !== file) im.close();
    im = next;
  }
  advance(withTrueSign(im, file));
  const isPadded = !isSameSize(size, canvas);
  if (isDeep(im) && (isPadded || !keepsSamples(file, target))) advance(toFullRange(im, file));
  if (!isSameSize(size, decoded.extent)) {
    advance(toSmoothMode(im));
    advance(resize({ ...decoded, im }, layout));
  }
  if (turn !== null) advance(im.transpose(turn));
  if (im === file) advance(im.copy());

  const getsBackground = isPadded || (im.has_transparency_data && !holdsTransparency(target));
  advance(settleColors(im, target, request, getsBackground));
  const profile = im.info.icc_profile;
  if (isPadded) advance(pad(im, swapped(canvas, isSideways), target, request.background));
  advance(toStoredMode(im, target, request.background));

  // Writers take what they are not given from `info`.
  const { transparency } = im.info;
  im.info = transparency == null || im.mode.endsWith("A") ? {} : { transparency };
  if (file.format === target.id && im.mode === file.mode) im.info.compression = file.info.compression;
  const stored = stated && swapped(stated, turnsItself);
  const upright = stored && swapped([stored[0] * stretch[0], stored[1] * stretch[1]], isSideways);
  const dpi = dpiOption(im.size, upright, job);
  im.encoderinfo = metadataOptions(file, { mode: im.mode, dpi, profile }, target, kinds);
  for (const name of Object.keys(request.saveOptions)) Reflect.deleteProperty(im.encoderinfo, name);
  return im;
}
