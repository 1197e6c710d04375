import type { ImageInfo, Size } from "@pillow-ts/core/public";
import type { Metadata } from "./metadata.ts";

/** What the chunks that were read so far say. */
export class ChunkSummary {
  readonly #metadata: Metadata;
  /** What becomes the image's `info`. */
  readonly im_info: ImageInfo;

  /** @internal */
  constructor(metadata: Metadata, info: ImageInfo) {
    this.#metadata = metadata;
    this.im_info = info;
  }

  /** The size in the header. */
  get im_size(): Size {
    return this.#metadata.size;
  }

  /** The mode, or `""` if no header has named one. */
  get im_mode(): string {
    return this.#metadata.format?.mode ?? "";
  }

  /** The PLTE chunk, or null. */
  get im_palette(): [rawmode: "RGB", data: Uint8Array] | null {
    const { palette } = this.#metadata;
    return palette ? ["RGB", palette] : null;
  }

  /** The text, by keyword. */
  get im_text(): Record<string, string> {
    return this.#metadata.texts.text;
  }

  /** The frames that an acTL chunk announces, or null. */
  get im_n_frames(): number | null {
    return this.#metadata.frameCount ?? null;
  }
}
