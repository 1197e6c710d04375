// Importing a built-in module makes Node evaluate all its lazy exports, which loads streams and more.
// Asking for it this way saves several milliseconds at every start.

export const fs = process.getBuiltinModule("node:fs");
export const path = process.getBuiltinModule("node:path");
