import type { BinaryReader, BinaryWriter } from "../io/streams.ts";

/** A file on disk, open for reading. */
export interface DiskFile extends BinaryReader {
  /** Gives the descriptor back. A later read opens the file again. */
  close(): void;
}

export interface ProgramLimits {
  readonly input: Uint8Array;
  /** The most bytes that it may write. */
  readonly maxBytes: number;
  /** In milliseconds. */
  readonly timeLimit: number;
  /** The only environment variables that it gets to see. */
  readonly variables: Readonly<Record<string, string | undefined>>;
}

export interface ProgramResult {
  readonly ending: "done" | "failed" | "not started" | "out of time" | "too much output";
  readonly output: Uint8Array;
  /** What it wrote to standard error. */
  readonly messages: Uint8Array;
}

/** Runs a program to its end, without a shell, and with an empty folder for its temporary files. */
export type RunProgram = (program: string, args: readonly string[], limits: ProgramLimits) => ProgramResult;

/** What differs between Node and a browser. Failures of the file system are OSErrors. */
export interface Host {
  readonly readVariable: (name: string) => string | undefined;
  readonly warn: (message: string, category: string) => void;
  /** Bytes that may hold anything, which saves a pass over them. The caller must write every one. */
  readonly unclearedBytes: (length: number) => Uint8Array<ArrayBuffer>;
  /** Frees a buffer now, where the runtime allows, and leaves it empty. */
  readonly free: (buffer: ArrayBuffer) => void;
  /** Asks the allocator to hold on to the pages of a few freed images, where it can be asked. */
  readonly keepFreedPages: () => void;
  /** Whether arrays and objects of this size fit in the engine's heap. Overfilling it ends the process. */
  readonly heapHasRoom: (bytes: number) => boolean;
  /** Compares large arrays quickly. */
  readonly sameBytes: (a: Uint8Array, b: Uint8Array) => boolean;
  /** The runtime's own decoder, if it has one. More than `maxBytes` of output is an error. */
  readonly unpackBrotli: ((packed: Uint8Array, maxBytes: number) => Uint8Array) | null;
  /** The path that a string or a `file:` URL names. */
  readonly toPath: (path: string | URL) => string;
  /** A path that names the same file after the working folder has changed. */
  readonly anchor: (path: string) => string;
  readonly openFile: (path: string) => DiskFile;
  readonly readFile: (path: string) => Uint8Array;
  /** Replaces the file with what `produce` writes, or leaves it untouched if that fails. */
  readonly writeFile: (path: string, produce: (writer: BinaryWriter) => void) => void;
  /** Aborting closes the file, even while a read waits. */
  readonly streamFile: (path: string, signal: AbortSignal) => AsyncIterable<Uint8Array>;
  readonly writeFileAsync: (path: string, bytes: Uint8Array, signal?: AbortSignal) => Promise<void>;
  /** Makes a new file, whole or not at all. Whatever has the name by then stays, and the error's code is EEXIST. */
  readonly createFileAsync: Host["writeFileAsync"];
  readonly temporaryPath: (name: string) => string;
  readonly findProgram: (name: string) => string | null;
  /** Starts a program without a shell, and says whether it started. */
  readonly launch: (program: string, args: readonly string[]) => boolean;
  /** A pool's worker replaces it, since a thread that waits for a program cannot be ended. */
  run: RunProgram;
  /** `run` without the wait. Aborting kills the program and removes its folder, before `abort` returns. */
  readonly runAsync: (signal: AbortSignal, ...call: Parameters<RunProgram>) => Promise<ProgramResult>;
  /** Writes to standard output. */
  readonly print: (bytes: Uint8Array) => void;
  /** The paths of all files below a folder, in order, less what cannot be read. Null if the folder cannot be. */
  readonly listFiles: (folder: string) => string[] | null;
  /** A text that changes whenever a file does. Null if there is no such file, or it is too soon to tell. */
  readonly fileVersion: (path: string) => string | null;
  /** Node's `process.platform`, or `"browser"`. */
  readonly system: string;
}
