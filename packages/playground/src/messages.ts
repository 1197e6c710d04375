/** What the page asks of the worker. */
export interface Job {
  code: string;
  /** The user's picture, which stands in for the sample `photo.jpg`. */
  photo: Blob | null;
}

/** A file that a recipe saved. */
export interface SavedFile {
  name: string;
  contents: Blob;
  /** The same picture in a format that browsers show, or null if the file is no picture. */
  preview: Blob | null;
  /** Such as its format, mode and size. */
  facts: string[];
}

export interface LogLine {
  level: "log" | "warn" | "error";
  text: string;
}

/** What the worker answers. */
export interface Outcome {
  files: SavedFile[];
  log: LogLine[];
  /** What stopped the recipe, and on which of its lines if that is known. */
  failure: { message: string; line: number | null } | null;
  milliseconds: number;
}
