import {
  checkNumber,
  checkNumbers,
  encodeLatin1,
  frameOptions,
  framesToSave,
  show,
} from "@pillow-ts/core/plugin";
import { type Image, type Mode, type SaveHandler, ValueError } from "@pillow-ts/core/public";
import { checkSides } from "../shared/fields.ts";
import { spell } from "./objects.ts";
import { DATE_FIELDS, type PdfSaveOptions, TEXT_FIELDS } from "./options.ts";
import { PdfParser } from "./parser.ts";
import { writePicture } from "./pictures.ts";
import { dateOf, parseDate } from "./text.ts";

export const MODES: readonly Mode[] = ["1", "L", "LA", "P", "RGB", "RGBA", "CMYK"];
const POINTS_PER_INCH = 72;

function checkDate(value: unknown, option: string): Date {
  if (value instanceof Date) return value;
  if (Array.isArray(value) && value.length > 0 && value.every(Number.isInteger))
    return dateOf(value as number[]);
  // Without the test, "2024-05-06" would pass for New Year in the time zone -05.
  const date = typeof value === "string" && /^(D:\d{4}|\d{8})/.test(value) && parseDate(value);
  if (date) return date;
  throw new TypeError(`${option} must be a Date or an array such as [2024, 1, 31], not ${show(value)}`);
}

function describe({ info }: PdfParser, options: PdfSaveOptions, defaults: PdfSaveOptions): void {
  for (const option of [...TEXT_FIELDS, ...DATE_FIELDS]) {
    const value: unknown = options[option] === undefined ? defaults[option] : options[option];
    if (value == null || value === "") continue;
    const key = option[0].toUpperCase() + option.slice(1);
    if (option.endsWith("Date")) info.set(key, checkDate(value, option));
    else if (typeof value === "string" || value instanceof Uint8Array) info.set(key, value);
    else throw new TypeError(`${option} must be a string, not ${show(value)}`);
  }
}

function pageSize(im: Image, { dpi, resolution }: PdfSaveOptions): number[] {
  const both = dpi ? null : checkNumber(resolution ?? POINTS_PER_INCH, "resolution");
  const density = both === null ? checkNumbers(dpi, 2, "dpi") : [both, both];
  if (!density.every((value) => value > 0 && value < Infinity))
    throw new ValueError(`${dpi ? "dpi" : "resolution"} must be above 0, not ${show(dpi ?? both)}`);
  return im.size.map((side, axis) => (side * POINTS_PER_INCH) / density[axis]);
}

function addPage(pdf: PdfParser, im: Image, options: PdfSaveOptions, isFirst: boolean): void {
  if (!MODES.includes(im.mode))
    throw new ValueError(`PDF cannot hold mode ${im.mode}; convert it to one of ${MODES.join(", ")} first`);
  checkSides(im, "PDF");
  const [width, height] = pageSize(im, options);
  if (isFirst) pdf.write_header();
  const image = writePicture(pdf, im, options);
  // An image fills the unit square, which is stretched over the page.
  const stream = encodeLatin1(`q ${spell(width)} 0 0 ${spell(height)} 0 0 cm /image Do Q`);
  const Contents = pdf.write_obj(null, { stream });
  pdf.pages.push(
    pdf.write_page(null, { MediaBox: [0, 0, width, height], Resources: { XObject: { image } }, Contents }),
  );
}

/** Each page is written before the next is asked for, so a document of any length needs the memory of one. */
function writerOf(pagesOf: (im: Image) => Iterable<Image>): SaveHandler {
  return (im, f, filename, existing) => {
    const pdf = new PdfParser({ f, buf: existing ?? new Uint8Array(0) });
    const [title, now] = [filename.replace(/^.*[\\/]/s, "").replace(/(.)\.[^.]*$/s, "$1"), new Date()];
    describe(pdf, im.encoderinfo, existing ? {} : { title, creationDate: now, modDate: now });
    for (const page of pagesOf(im))
      addPage(pdf, page, frameOptions(im, page), !existing?.length && pdf.pages.length === 0);
    pdf.write_catalog();
    pdf.write_xref_and_trailer();
  };
}

export const save: SaveHandler = /* @__PURE__ */ writerOf((im) => [im]);
export const saveAll: SaveHandler = /* @__PURE__ */ writerOf(framesToSave);
