import { showPath } from "../arguments/check.ts";
import { OSError } from "../errors.ts";
import type { Host, ProgramResult } from "./host.ts";

function noFileSystem(path: string): never {
  throw new OSError(
    `cannot reach ${showPath(path)}: there is no file system here. Pass bytes, and save with toBuffer`,
  );
}

const notStarted = (): ProgramResult => ({
  ending: "not started",
  output: new Uint8Array(0),
  messages: new Uint8Array(0),
});

/** Four bytes at a time where alignment allows. */
function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const words = (a.byteOffset | b.byteOffset) & 3 ? 0 : a.length >> 2;
  if (words > 0) {
    const [x, y] = [a, b].map(({ buffer, byteOffset }) => new Int32Array(buffer, byteOffset, words));
    for (let i = 0; i < words; i++) if (x[i] !== y[i]) return false;
  }
  for (let i = 4 * words; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export const host: Host = {
  readVariable: () => undefined,
  warn: (message, category) => console.warn(`${category}: ${message}`),
  unclearedBytes: (length) => new Uint8Array(length),
  free: (buffer) => (buffer as { transfer?(length: number): void }).transfer?.(0),
  keepFreedPages() {},
  // A page cannot ask. Chromium's heap ends at 4 GB, and its arrays take half the room of Node's.
  heapHasRoom: (bytes) => bytes < 6e9,
  sameBytes,
  unpackBrotli: null,
  toPath: String,
  anchor: String,
  openFile: noFileSystem,
  readFile: noFileSystem,
  writeFile: noFileSystem,
  streamFile: noFileSystem,
  writeFileAsync: noFileSystem,
  createFileAsync: noFileSystem,
  temporaryPath: noFileSystem,
  findProgram: () => null,
  launch: () => false,
  run: notStarted,
  runAsync: () => Promise.resolve(notStarted()),
  print: (bytes) => console.log(new TextDecoder().decode(bytes)),
  listFiles: () => null,
  fileVersion: () => null,
  system: "browser",
};
