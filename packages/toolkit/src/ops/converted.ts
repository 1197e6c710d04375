import { checkImage, type Image, type Mode } from "@pillow-ts/core";

/** Calls `use` with the image in `mode`. A copy made for that is closed afterwards. */
export function withConverted<T>(image: Image, mode: Mode, use: (converted: Image) => T): T {
  if (checkImage(image).mode === mode) return use(image);
  const converted = image.convert(mode);
  try {
    return use(converted);
  } finally {
    converted.close();
  }
}
