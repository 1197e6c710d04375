import { RuntimeError } from "@pillow-ts/core/public";

/** A PDF is damaged, encrypted or beyond a limit. */
export class PdfFormatError extends RuntimeError {
  override name = "PdfFormatError";
}

/** Throws a PdfFormatError with the message unless the condition holds. */
export function check_format_condition(condition: unknown, error_message: string): void {
  if (!condition) throw new PdfFormatError(error_message);
}

export function damaged(fault: string): PdfFormatError {
  return new PdfFormatError(`the PDF is damaged: ${fault}. A tool such as qpdf may be able to repair it`);
}

export function beyondLimit(what: string, limit: number): PdfFormatError {
  return new PdfFormatError(`the PDF exceeds the limit of ${limit} ${what}; split it into smaller files`);
}
