import { fs } from "./builtins.ts";
import { writeAt } from "./descriptor.ts";
import { HeldFile } from "./held-file.ts";

/** Gives a file new content in place, so that it keeps everything else. */
export function overwrite(path: string, bytes: Uint8Array): void {
  // Linux may refuse O_CREAT on another user's file in a sticky folder, though the file is writable.
  const descriptor = fs.openSync(path, fs.existsSync(path) ? fs.constants.O_WRONLY : "w");
  try {
    const old = fs.fstatSync(descriptor);
    HeldFile.outlive(old, "content");
    // What needs new room goes first, so that a full disk is met while the old content is still whole.
    try {
      writeAt(descriptor, old.size, bytes.subarray(old.size));
    } catch (error) {
      fs.ftruncateSync(descriptor, old.size);
      throw error;
    }
    writeAt(descriptor, 0, bytes.subarray(0, old.size));
    if (bytes.length < old.size) fs.ftruncateSync(descriptor, bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
}
