/** What becomes of a frame's region before the next frame is drawn. */
export const Disposal = Object.freeze({
  /** It stays. */
  OP_NONE: 0,
  /** It is cleared. */
  OP_BACKGROUND: 1,
  /** It goes back to what it was before the frame. */
  OP_PREVIOUS: 2,
} as const);

/** Whether a frame replaces its region, or is laid over it. */
export const Blend = Object.freeze({
  /** The frame replaces its region. */
  OP_SOURCE: 0,
  /** The frame is laid over its region. */
  OP_OVER: 1,
} as const);

export const METRES_PER_INCH = 0.0254;
export const EXIF_PREFIX = "Exif\0\0";

/** The values behind `PngImagePlugin.MAX_TEXT_CHUNK` and `MAX_TEXT_MEMORY`. */
export const limits = { textChunk: 32 << 20, textMemory: 64 << 20 };

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

/** The key of the text chunk that holds XMP. */
export const XMP_KEY = "XML:com.adobe.xmp";
