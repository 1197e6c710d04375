import { DecompressionBombError, MemoryError, OSError, ValueError } from "@pillow-ts/core";

export const labelOf = (path: string | null): string => (path === null ? "given as bytes" : `"${path}"`);

/** Runs work that reads a font, parts of which are parsed only when used. Any failure becomes an OSError that names it. */
export function guardFont<T>(path: string | null, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (
      cause instanceof DecompressionBombError ||
      cause instanceof MemoryError ||
      cause instanceof ValueError
    )
      throw cause;
    const isOurs = cause instanceof OSError || (cause instanceof Error && cause.name === "Error");
    throw new OSError(
      `cannot use the font ${labelOf(path)}: ${isOurs ? cause.message : "its data is damaged"}`,
      {
        cause,
      },
    );
  }
}
