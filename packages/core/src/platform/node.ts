import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ValueError } from "../errors.ts";
import type { Host } from "./host.ts";
import { writeAtomically } from "./node/atomic-write.ts";
import { openDiskFile } from "./node/disk-file.ts";
import { withOSError } from "./node/system-error.ts";

function toPath(path: string | URL): string {
  if (typeof path === "string" && !/^(file|https?):\/\//.test(path)) return path;
  if (String(path).startsWith("file:")) return withOSError("find", String(path), () => fileURLToPath(path));
  throw new ValueError(`${String(path)} is not a file; fetch it yourself and pass the bytes`);
}

function listFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => join(folder, name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  } catch {
    return [];
  }
}

/** Like Python, say each thing once, so that a loop over files does not flood the log. */
const warned = new Set<string>();

function warn(message: string, category: string): void {
  if (warned.has(message)) return;
  if (warned.size >= 1000) warned.clear();
  warned.add(message);
  process.emitWarning(message, category);
}

export const host: Host = {
  readVariable: (name) => process.env[name],
  warn,
  toPath,
  openFile: openDiskFile,
  readFile(path) {
    const { buffer, byteOffset, length } = withOSError("read", path, () => readFileSync(path));
    return new Uint8Array(buffer, byteOffset, length);
  },
  writeFile: writeAtomically,
  listFiles,
  system: process.platform,
};
