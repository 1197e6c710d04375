// Writing to what is not a file: a pipe, a socket or a device. It takes bytes in order, when it is ready for them.

import { fs } from "./builtins.ts";
import { locate } from "./locate.ts";
import { codeOf } from "./system-error.ts";

const MAX_CALL_BYTES = 1 << 20;
const MAX_PAUSE_MS = 50;

export class Pipe {
  readonly #descriptor: number;
  readonly #isBorrowed: boolean;

  constructor(path: string, flags = 0) {
    try {
      this.#descriptor = fs.openSync(path, fs.constants.O_WRONLY | flags);
      this.#isBorrowed = false;
    } catch (error) {
      // A socket, as standard output often is, cannot be opened by name. Nor can another user's pipe.
      const { descriptor } = locate(path);
      if (descriptor === undefined || !["ENXIO", "EACCES"].includes(codeOf(error) ?? "")) throw error;
      this.#descriptor = descriptor;
      this.#isBorrowed = true;
    }
  }

  /** Waits for a reader on a timer. An `open` that waits would hold a thread, and could not be aborted. */
  static async open(path: string, isFifo: boolean, signal?: AbortSignal): Promise<Pipe> {
    for (let tries = 0; ; await pause(tries++, signal)) {
      try {
        return new Pipe(path, fs.constants.O_NONBLOCK);
      } catch (error) {
        if (!isFifo || codeOf(error) !== "ENXIO") throw error;
      }
    }
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      try {
        done += fs.writeSync(this.#descriptor, bytes, done, Math.min(bytes.length - done, MAX_CALL_BYTES));
      } catch (error) {
        if (codeOf(error) !== "EAGAIN") throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }

  async writeAsync(bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
    for (let done = 0, tries = 0; done < bytes.length;) {
      signal?.throwIfAborted();
      const written = await this.#offer(bytes.subarray(done, done + MAX_CALL_BYTES));
      if (written > 0) [done, tries] = [done + written, 0];
      else await pause(tries++, signal);
    }
  }

  close(): void {
    if (!this.#isBorrowed) fs.closeSync(this.#descriptor);
  }

  /** How many of the bytes it took. */
  #offer(bytes: Uint8Array): Promise<number> {
    return new Promise((resolve, reject) => {
      fs.write(this.#descriptor, bytes, (error, written) => {
        if (error && error.code !== "EAGAIN") reject(error);
        else resolve(error ? 0 : written);
      });
    });
  }
}

async function pause(tries: number, signal?: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, Math.min(tries, MAX_PAUSE_MS)));
  signal?.throwIfAborted();
}
