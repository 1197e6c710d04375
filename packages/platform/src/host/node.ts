import type { MessagePort } from "node:worker_threads";
import { showPath } from "../arguments/check.ts";
import { ValueError } from "../errors.ts";
import type { Host } from "./host.ts";
import { fs } from "./node/builtins.ts";
import { openDiskFile } from "./node/disk-file.ts";
import { readVariable } from "./node/environment.ts";
import { fileVersion, listFiles } from "./node/folders.ts";
import { heapHasRoom } from "./node/heap.ts";
import { anchor } from "./node/locate.ts";
import { findProgram, launch, run, runAsync, temporaryPath } from "./node/programs.ts";
import { streamFile } from "./node/stream-file.ts";
import { withOSError } from "./node/system-error.ts";
import { createFileAsync, writeFile, writeFileAsync } from "./node/write-file.ts";

function toPath(path: string | URL): string {
  if (typeof path === "string" && !/^(file|https?):\/\//.test(path)) return path;
  if (String(path).startsWith("file:"))
    return withOSError("find", String(path), () => process.getBuiltinModule("node:url").fileURLToPath(path));
  throw new ValueError(`${showPath(String(path))} is not a file; fetch it yourself and pass the bytes`);
}

let closedPort: MessagePort | undefined;

/** Node 20 has no `ArrayBuffer.transfer`, but it drops at once what is transferred to a closed port. */
function free(buffer: ArrayBuffer): void {
  if (!closedPort)
    (closedPort = new (process.getBuiltinModule("node:worker_threads").MessageChannel)().port1).close();
  closedPort.postMessage(null, [buffer]);
}

/** Just under the most that glibc adapts to. */
const LARGEST_HEAP_BLOCK = (32 << 20) - 65536;
let keepsFreedPages = process.platform !== "linux";

/**
 * glibc keeps free memory up to twice the largest block that it has seen freed, and returns the rest to the system.
 * The garbage collector frees several images at once, so the next ones would fault all their pages in again.
 * Freeing one block that was never touched lifts that limit to 64 MB.
 */
function keepFreedPages(): void {
  if (keepsFreedPages) return;
  keepsFreedPages = true;
  if (/^(0|false|off|no)$/i.test(readVariable("PILLOW_KEEP_FREED_PAGES")?.trim() ?? "")) return;
  try {
    free(Buffer.allocUnsafeSlow(LARGEST_HEAP_BLOCK).buffer);
  } catch {
    // Under a tight cap on memory, there are no pages to spare anyway.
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
  readVariable,
  warn,
  // For a small array, the detour through Buffer costs more than clearing does. A Buffer has its own upper limit.
  unclearedBytes: (length) =>
    length < 32768 || length >= 2 ** 32
      ? new Uint8Array(length)
      : new Uint8Array(Buffer.allocUnsafeSlow(length).buffer),
  free,
  keepFreedPages,
  heapHasRoom,
  sameBytes: (a, b) => Buffer.compare(a, b) === 0,
  unpackBrotli: (packed, maxOutputLength) =>
    process.getBuiltinModule("node:zlib").brotliDecompressSync(packed, { maxOutputLength }),
  toPath,
  anchor,
  openFile: openDiskFile,
  readFile(path) {
    const { buffer, byteOffset, length } = withOSError("read", path, () => fs.readFileSync(path));
    return new Uint8Array(buffer, byteOffset, length);
  },
  writeFile,
  streamFile,
  writeFileAsync,
  createFileAsync,
  temporaryPath,
  findProgram,
  launch,
  run,
  runAsync,
  print: (bytes) => process.stdout.write(bytes),
  listFiles,
  fileVersion,
  system: process.platform,
};
