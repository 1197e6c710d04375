import type { Size } from "@pillow-ts/core/public";

/** What a worker does with one file. Without an output, it only describes the file. */
export interface Job {
  input: string;
  output?: Output;
}

export interface Output {
  path: string;
  /** The box that a thumbnail fits in. */
  size?: Size;
  quality?: number;
  /** What shows through where a format has no transparency. */
  background: string;
}

export interface Description {
  file: string;
  format: string | null;
  mode: string;
  width: number;
  height: number;
  frames: number;
  /** The EXIF orientation, from 1 to 8. */
  orientation: number;
  profile: boolean;
}

export type Outcome = { description: Description } | { error: string };
