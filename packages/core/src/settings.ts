import { DecompressionBombError } from "./errors.ts";
import { warn } from "./platform/index.ts";

/** The values behind `Image.MAX_IMAGE_PIXELS` and `ImageFile.LOAD_TRUNCATED_IMAGES`. */
export const settings: { maxImagePixels: number | null; loadTruncatedImages: boolean } = {
  maxImagePixels: Math.floor(2 ** 30 / 4 / 3),
  loadTruncatedImages: false,
};

/** Warns above `Image.MAX_IMAGE_PIXELS`, and throws above twice that. Call it before allocating. */
export function checkPixelLimit(width: number, height: number): void {
  const limit = settings.maxImagePixels;
  const count = Math.max(1, width) * Math.max(1, height);
  if (limit === null || count <= limit) return;
  const advice = "it could be a decompression bomb. Raise Image.MAX_IMAGE_PIXELS if you trust it";
  const describe = (bound: number): string =>
    `Image size ${width}x${height} (${count} pixels) exceeds the limit of ${bound} pixels; ${advice}`;
  if (count > 2 * limit) throw new DecompressionBombError(describe(2 * limit));
  warn(describe(limit), "DecompressionBombWarning");
}
