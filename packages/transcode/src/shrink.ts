// Decodes no more of a picture than its layout needs, and resizes it.

import { ImageCms } from "@pillow-ts/cms";
import { resizeWithFilter } from "@pillow-ts/core/plugin";
import { type Box, Image, type Mode, type Size } from "@pillow-ts/core/public";
import { lanczosAfterAveraging } from "./lanczos.ts";
import type { Layout } from "./layout.ts";
import { toSmoothMode } from "./modes.ts";

export interface Decoded {
  im: Image;
  /** The size of the picture in `im`, whose last row and column may be partly outside it. */
  extent: Size;
  /** Whether its pixels are averages of the file's. */
  isAveraged: boolean;
  /** Whether it has been cropped and resized across already. */
  hasFinalWidth: boolean;
}

/** A file that can make itself a strip of `rows`, and have `load` fill that over and over. */
interface Streamable {
  draftStrips?(rows: number, take: (rows: number) => void): boolean;
}

/** A file that may have inks with transparency, which no mode holds, and so converts them as it loads. */
interface Inked {
  draftInks?(toRgb: (inks: Image) => Image): void;
}

/** A draft that is nearer than this to the final size shows its blocks, as jagged edges. */
const DRAFT_GAP = 1.25;
/** Averaging blocks down to this many times the final size, before Lanczos takes over, does not show. */
const REDUCING_GAP = 2.5;
/** A picture of more pixels is shrunk as it is decoded, where its format can do that. */
const MAX_WHOLE_PIXELS = 1 << 22;
const STRIP_PIXELS = 1 << 19;
const EPSILON = 1e-6;

const factorFor = (from: number, to: number): number => Math.max(1, Math.floor(from / to / REDUCING_GAP));

/** Returns `next`, after closing what it was made from unless that is `kept`. */
function replace(im: Image, next: Image, kept: Image): Image {
  if (im !== next && im !== kept) im.close();
  return next;
}

/** Each strip is shrunk to its final width at once, and by a whole factor downwards. Null if the file has no strips. */
function decodeInStrips(file: Image & Streamable, { share, size }: Layout): Decoded | null {
  const [width, height] = file.size;
  const across = factorFor(width * share[0], size[0]);
  const down = Math.min(factorFor(height * share[1], size[1]), Math.ceil(MAX_WHOLE_PIXELS / width));
  const margin = (width * (1 - share[0])) / 2;
  const create = (mode: Mode): Image => Image.new(mode, [size[0], Math.ceil(height / down)]);
  let im: Image | undefined;
  let top = 0;
  const isStreamed = file.draftStrips?.(down * Math.ceil(STRIP_PIXELS / width / down), (rows) => {
    let strip = toSmoothMode(file);
    strip = replace(strip, strip.reduce([across, down], [0, 0, width, rows]), file);
    const box: Box = [margin / across, 0, (width - margin) / across, strip.height];
    strip = replace(strip, strip.resize([size[0], strip.height], Image.Resampling.LANCZOS, box), file);
    (im ??= create(strip.mode)).paste(strip, [0, top]);
    top += strip.height;
    strip.close();
  });
  if (!isStreamed) return null;
  file.load();
  // A file that is cut short may not fill one strip.
  im ??= create("RGB");
  im.info = { ...file.info };
  delete im.info.transparency;
  return { im, extent: [size[0], height / down], isAveraged: false, hasFinalWidth: true };
}

export function decode(file: Image & Inked, layout: Layout): Decoded {
  file.draftInks?.((inks) => ImageCms.toSRGB(inks));
  const { share, size } = layout;
  const [width, height] = [size[0] / share[0], size[1] / share[1]];
  const [fullWidth, fullHeight] = file.size;
  const isSmaller = 2 * width <= fullWidth && 2 * height <= fullHeight;
  const streamed = isSmaller && fullWidth * fullHeight > MAX_WHOLE_PIXELS && decodeInStrips(file, layout);
  if (streamed) return streamed;
  const least: Size = [Math.ceil(width * DRAFT_GAP), Math.ceil(height * DRAFT_GAP)];
  const box = isSmaller ? file.draft(null, least)?.[1] : null;
  file.load();
  const isAveraged = box != null && file.width < fullWidth;
  return { im: file, extent: box ? [box[2], box[3]] : file.size, isAveraged, hasFinalWidth: false };
}

export function resize({ im, extent, isAveraged, hasFinalWidth }: Decoded, { share, size }: Layout): Image {
  const [width, height] = [extent[0] * (hasFinalWidth ? 1 : share[0]), extent[1] * share[1]];
  const [x, y] = [(extent[0] - width) / 2, (extent[1] - height) / 2];
  if (Math.abs(width - size[0]) + Math.abs(height - size[1]) < EPSILON) {
    const [left, top] = [Math.floor(x + EPSILON), Math.floor(y + EPSILON)];
    return im.crop([left, top, left + size[0], top + size[1]]);
  }
  const [across, down] = [factorFor(width, size[0]), factorFor(height, size[1])];
  const box: Box = [x / across, y / down, (extent[0] - x) / across, (extent[1] - y) / down];
  const reduced = across * down > 1 ? im.reduce([across, down]) : im;
  const scale = Math.min(width / across / size[0], height / down / size[1]);
  const result =
    (isAveraged || Math.min(across, down) > 1) && scale > 1
      ? resizeWithFilter(reduced, size, box, lanczosAfterAveraging(scale))
      : reduced.resize(size, Image.Resampling.LANCZOS, box);
  return replace(reduced, result, im);
}
