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

export const host: Host = {
  readVariable: () => undefined,
  warn: (message, category) => console.warn(`${category}: ${message}`),
  unclearedBytes: (length) => new Uint8Array(length),
  free: (buffer) => (buffer as { transfer?(length: number): void }).transfer?.(0),
  keepFreedPages() {},
  // A page cannot ask. Chromium's heap ends at 4 GB, and its arrays take half the room of Node's.
  heapHasRoom: (bytes) => bytes < 6e9,
  toPath: String,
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
  listFiles: () => [],
  system: "browser",
};
