import { OSError } from "@pillow-ts/core";

/** What is wrong with a font's data. The message follows "cannot use the font …: ". */
export class FontDamage extends Error {}

/** Whether an error is about a font or its file. */
export const isDamage = (error: unknown): error is Error =>
  error instanceof FontDamage || error instanceof OSError;

export const labelOf = (path: string | null): string => (path === null ? "given as bytes" : `"${path}"`);

/**
 * Runs work that reads a font, parts of which are parsed only when used. Damage becomes an OSError that names the
 * font. Any other failure, such as a dependency that does not load, is not the font's and passes as it is.
 */
export function guardFont<T>(path: string | null, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!isDamage(cause)) throw cause;
    throw new OSError(`cannot use the font ${labelOf(path)}: ${cause.message}`, { cause });
  }
}
