import type { Format } from "@pillow-ts/core/public";
import { check_format_condition, PdfFormatError } from "./errors.ts";
import * as objects from "./objects.ts";
import { DATE_FIELDS, JPEG2000_OPTIONS, JPEG_OPTIONS, TEXT_FIELDS } from "./options.ts";
import * as parser from "./parser.ts";
import { MODES, save, saveAll } from "./save.ts";
import { decode_text, encode_text } from "./text.ts";

export type { PdfSaveOptions } from "./options.ts";

export const pdf: Format = {
  id: "PDF",
  extensions: [".pdf"],
  mime: "application/pdf",
  writes: {
    modes: MODES,
    frames: "pages",
    appends: true,
    options: [
      ...["append", "resolution", "dpi", "icc_profile"],
      ...[...TEXT_FIELDS, ...DATE_FIELDS, ...JPEG_OPTIONS, ...JPEG2000_OPTIONS],
    ],
  },
  load: () => ({ save, saveAll }),
};

/** The PDF format, which is only written. Ports import this name for its side effect; here it holds the writers. */
export const PdfImagePlugin = {
  /** Writes one page. */
  _save: save,
  /** Writes a page for each frame. */
  _save_all: saveAll,
};

/** Reads the structure and the fields of a PDF, and adds objects to it. */
export const PdfParser = {
  IndirectObjectDef: objects.IndirectObjectDef,
  IndirectReference: objects.IndirectReference,
  PdfBinary: objects.PdfBinary,
  PdfDict: objects.PdfDict,
  PdfFormatError,
  PdfName: objects.PdfName,
  PdfParser: parser.PdfParser,
  PdfStream: objects.PdfStream,
  check_format_condition,
  decode_text,
  encode_text,
  pdf_repr: objects.pdf_repr,
};

export declare namespace PdfParser {
  type IndirectObjectDef = objects.IndirectObjectDef;
  type IndirectReference = objects.IndirectReference;
  type PdfBinary = objects.PdfBinary;
  type PdfDict = objects.PdfDict;
  type PdfFormatError = InstanceType<typeof PdfParser.PdfFormatError>;
  type PdfName = objects.PdfName;
  type PdfParser = parser.PdfParser;
  type PdfStream = objects.PdfStream;
  type PdfValue = objects.PdfValue;
}
