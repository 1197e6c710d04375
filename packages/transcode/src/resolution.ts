// The resolution that a result states.

import { ExifTags, type Image, type Size } from "@pillow-ts/core/public";
import type { Job } from "./job.ts";
import { isTagged } from "./tags.ts";

/** Less is a placeholder, such as 1 to the inch or to the centimetre. */
const LEAST_DPI = 10;
/** No scanner comes near this. A microscope does, but only TIFF holds its figures. */
const MOST_DPI = 50_000;
const POINTS_PER_INCH = 72;
/** The sides of a PDF page that readers accept, in points. */
const SHORTEST_PAGE = 3;
const LONGEST_PAGE = 14_400;
const RESOLUTION_OPTIONS = ["dpi", "resolution", "x_resolution", "y_resolution"];

/** As in Pillow, a JPEG whose EXIF has no resolution claims 72. */
function isAssumed(file: Image): boolean {
  const { jfif_unit, exif } = file.info;
  const isJpeg = file.format === "JPEG" || file.format === "MPO";
  return (
    isJpeg && !!exif && jfif_unit !== 1 && jfif_unit !== 2 && !file.getexif().has(ExifTags.Base.XResolution)
  );
}

/** The file's own resolution, if it is asked for and can be true. */
export function statedDpi(file: Image, { target, request }: Job): Size | undefined {
  if (!request.metadata?.includes("dpi") || isAssumed(file)) return undefined;
  const [x, y = x] = [file.info.dpi].flat().map(Number);
  const most = isTagged(file) && target.id === "TIFF" ? 2 ** 32 : MOST_DPI;
  return Math.min(x, y) >= LEAST_DPI && Math.max(x, y) < most ? [x, y] : undefined;
}

/** Without a resolution a pixel is a point, unless that too gives a page that readers refuse. */
function pageDpi([width, height]: Size, dpi: Size | undefined): Size {
  const isAccepted = (pixels: number, density: number): boolean => {
    const points = (pixels * POINTS_PER_INCH) / density;
    return points >= SHORTEST_PAGE && points <= LONGEST_PAGE;
  };
  if (dpi && isAccepted(width, dpi[0]) && isAccepted(height, dpi[1])) return dpi;
  const pixelsPerPoint = Math.max(
    Math.min(1, Math.min(width, height) / SHORTEST_PAGE),
    Math.max(width, height) / LONGEST_PAGE,
  );
  return [POINTS_PER_INCH * pixelsPerPoint, POINTS_PER_INCH * pixelsPerPoint];
}

/** The `dpi` option for a picture of that size, unless the caller gives a resolution or the format holds none. */
export function dpiOption(size: Size, dpi: Size | undefined, { target, request }: Job): Size | undefined {
  if (
    !target.options.includes("dpi") ||
    RESOLUTION_OPTIONS.some((name) => name in request.saveOptions && target.options.includes(name))
  )
    return undefined;
  return target.id === "PDF" ? pageDpi(size, dpi) : dpi;
}
