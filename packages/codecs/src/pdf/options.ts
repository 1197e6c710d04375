import type { BytesLike, SequenceSaveOptions } from "@pillow-ts/core/public";
import type { JpegSaveOptions } from "../jpeg/options.ts";
import type { Jpeg2KSaveOptions } from "../jpeg2000/options.ts";

/** The options that L, RGB and CMYK pages pass on to JPEG. */
export const JPEG_OPTIONS = [
  "quality",
  "subsampling",
  "qtables",
  "optimize",
  "progressive",
  "keep_rgb",
] as const;
/** The options that ask for LA and RGBA pages in JPEG 2000. */
export const JPEG2000_OPTIONS = ["quality_mode", "quality_layers", "irreversible"] as const;
export const TEXT_FIELDS = ["title", "author", "subject", "keywords", "creator", "producer"] as const;
export const DATE_FIELDS = ["creationDate", "modDate"] as const;

/** A Date; an array of the year, month, day, hour, minute and second in UTC; or a PDF's `"D:20240131"`. */
type PdfDate = Date | readonly number[] | string | null;

/** Options for PDF. */
export interface PdfSaveOptions
  extends
    SequenceSaveOptions,
    Pick<JpegSaveOptions, (typeof JPEG_OPTIONS)[number]>,
    Pick<Jpeg2KSaveOptions, (typeof JPEG2000_OPTIONS)[number]> {
  /** Adds the pages to the PDF at the destination, which must exist. False by default. */
  append?: boolean;
  /** Pixels to the inch, which set the size of the page. By default 72. */
  resolution?: number;
  /** Pixels to the inch, across and down. By default both are `resolution`. */
  dpi?: readonly [x: number, y: number];
  /** The colour profile of the pixels. By default there is none. */
  icc_profile?: BytesLike | null;
  /** In a new file, by default its name without the extension. */
  title?: string | null;
  /** Who made the document. By default none. */
  author?: string | null;
  /** What the document is about. By default none. */
  subject?: string | null;
  /** Words to find it by. By default none. */
  keywords?: string | null;
  /** The program that made the original. By default none. */
  creator?: string | null;
  /** The program that made the PDF. By default none. */
  producer?: string | null;
  /** In a new file, by default now. */
  creationDate?: PdfDate;
  /** In a new file, by default now. */
  modDate?: PdfDate;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    PDF: PdfSaveOptions;
  }
}
