import type { Image } from "../../image.ts";

/** Options of every format that can hold several frames. */
export interface SequenceSaveOptions {
  /** Writes all frames of the image, not only the current one. `append_images` implies it. */
  save_all?: boolean | null;
  /** Images whose frames follow. */
  append_images?: Iterable<Image>;
}
