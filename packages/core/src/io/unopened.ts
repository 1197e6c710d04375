let depth = 0;

/** Runs a function that constructs an `ImageFile` from a reader, and whose caller sees to `_open`. */
export function unopened<File>(construct: () => File): File {
  depth++;
  try {
    return construct();
  } finally {
    depth--;
  }
}

export const isCallerOpening = (): boolean => depth > 0;
