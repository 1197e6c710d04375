import type { Source } from "@pillow-ts/core/public";
import { engine } from "./late.ts";
import type { TranscodeOptions, TranscodeResult } from "./options.ts";

export type { MetadataKind, TranscodeOptions, TranscodeResult } from "./options.ts";

/**
 * Turns any image file into a thumbnail, or into another format: upright, in the right colours, with its animation,
 * and without the place and the camera unless `metadata` asks for them.
 *
 * @example
 * ```ts
 * const { data, format, size } = transcode("photo.jpg", { size: 400, format: "webp", quality: 80 });
 * ```
 */
export function transcode(source: Source, options: TranscodeOptions = {}): TranscodeResult {
  return engine.run(source, options);
}
