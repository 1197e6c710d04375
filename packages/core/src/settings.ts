/** The values behind `Image.MAX_IMAGE_PIXELS`, `Image.WARN_POSSIBLE_FORMATS` and `ImageFile.LOAD_TRUNCATED_IMAGES`. */
export const settings: {
  maxImagePixels: number | null;
  warnPossibleFormats: boolean;
  loadTruncatedImages: boolean;
} = {
  maxImagePixels: Math.floor(2 ** 30 / 4 / 3),
  warnPossibleFormats: false,
  loadTruncatedImages: false,
};

/** As they are before a program changes any. */
export const DEFAULT_SETTINGS: Readonly<typeof settings> = { ...settings };
