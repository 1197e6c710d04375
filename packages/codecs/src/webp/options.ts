import type { ExifSource } from "@pillow-ts/core/plugin";
import type { SequenceSaveOptions } from "@pillow-ts/core/public";

export interface WebPSaveOptions extends SequenceSaveOptions {
  /** Keeps every visible pixel as it is. False by default. */
  lossless?: boolean;
  /** From 0 to 100, by default 80. For a lossless file it is the effort spent. */
  quality?: number;
  /** From 0 to 100. By default 100, which keeps alpha exact in a lossy file. */
  alpha_quality?: number;
  /** From 0 (fastest) to 6 (smallest). By default 4, and 0 for an animation. */
  method?: number;
  /** Keeps the colours of fully transparent pixels. False by default. */
  exact?: boolean;
  /** A colour profile, such as `info.icc_profile`. By default none. */
  icc_profile?: Uint8Array | null;
  /** The result of `getexif`, tags by number, or a block's bytes. By default none. */
  exif?: ExifSource | null;
  /** An XMP packet. By default none. */
  xmp?: Uint8Array | string | null;
  /** Milliseconds for every frame, or for each. By default each frame's `info.duration`, or 0. */
  duration?: number | readonly number[];
  /** How often an animation plays. By default as often as the source, or else 0, for ever. */
  loop?: number;
  /** The canvas colour that an animation suggests to viewers, as RGBA. By default `info.background`. */
  background?: readonly number[];
  /** Tries more ways to encode each frame, and adds no key frames. False by default. */
  minimize_size?: boolean;
  /** Accepted, but key frames are placed by `kmax` alone. By default none. */
  kmin?: number | null;
  /** The most frames from one key frame to the next, or 0 for no limit. By default 17 if lossless, or else 5. */
  kmax?: number | null;
  /** Makes each frame lossy or lossless, whichever is smaller. False by default. */
  allow_mixed?: boolean;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    WEBP: WebPSaveOptions;
  }
}
