/** The values behind `Image.MAX_IMAGE_PIXELS` and `ImageFile.LOAD_TRUNCATED_IMAGES`. */
export const settings: { maxImagePixels: number | null; loadTruncatedImages: boolean } = {
  maxImagePixels: Math.floor(2 ** 30 / 4 / 3),
  loadTruncatedImages: false,
};
