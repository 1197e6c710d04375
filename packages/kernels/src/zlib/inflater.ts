import { OSError } from "@pillow-ts/platform";
import { inflateKernel } from "../../generated/index.ts";

/** Decompresses one zlib stream, piece by piece. */
export interface Inflater {
  /**
   * Goes on until `input` is used up, `output` is full or the stream ends; past its end, both counts are 0.
   * Damage is an OSError, and loses the output of that call. Bytes after those produced may be overwritten.
   */
  inflate(input: Uint8Array, output: Uint8Array): [consumed: number, produced: number];
  /** Frees the stream's memory at once. Without it, the garbage collector does so later. */
  close(): void;
}

const INPUT_BYTES = 1 << 16;
/** Input that finds no room in the output is copied again, so a small output gets little more than its size. */
const INPUT_SURPLUS = 512;
const WINDOW_BYTES = 32768;
const MAX_WANTED = 1 << 20;

/** By the kernel's status, from 1 on. */
const DAMAGE = [
  "has no zlib header",
  "needs a preset dictionary",
  "has a block of unknown type",
  "has a stored block whose length is damaged",
  "has an impossible table of codes",
  "has a code that means nothing",
  "refers to bytes before its start",
  "fails its checksum",
];

interface Stream {
  /** The pieces of the kernel's memory that hold it, while another stream has the kernel. */
  parked?: [address: number, bytes: Uint8Array][];
}

/** Engines allow few WebAssembly memories, so all streams take turns in one. */
class SharedKernel {
  readonly kernel = inflateKernel.instantiate();
  readonly input = this.kernel.reserve(INPUT_BYTES);
  readonly #buffer = this.kernel.reserve(this.kernel.run.bufferBytes());
  #current?: Stream;

  switchTo(stream: Stream): void {
    if (stream === this.#current) return;
    const { run, u8 } = this.kernel;
    if (this.#current) {
      const window = Math.max(this.#buffer, run.outputEnd() - WINDOW_BYTES);
      this.#current.parked = [
        [0, u8.slice(0, run.stateBytes())],
        [window, u8.slice(window, run.outputEnd())],
      ];
    }
    if (stream.parked) for (const [address, bytes] of stream.parked) u8.set(bytes, address);
    else run.start(this.#buffer);
    this.#current = stream;
  }

  forget(stream: Stream): void {
    if (stream === this.#current) this.#current = undefined;
  }
}

let shared: SharedKernel | undefined;

class KernelInflater implements Inflater {
  #stream?: Stream = {};

  inflate(input: Uint8Array, output: Uint8Array): [number, number] {
    if (!this.#stream) return [0, 0];
    shared ??= new SharedKernel();
    shared.switchTo(this.#stream);
    const { run, u8 } = shared.kernel;
    for (let consumed = 0, produced = 0; ;) {
      const wanted = Math.min(output.length - produced, MAX_WANTED);
      const piece = input.subarray(consumed, consumed + Math.min(wanted + INPUT_SURPLUS, INPUT_BYTES));
      u8.set(piece, shared.input);
      const start = run.makeRoom();
      const used = run.inflate(shared.input, piece.length, wanted);
      const status = run.status();
      if (status > 0) {
        throw new OSError(`the file is damaged: its compressed data ${DAMAGE[status - 1]}`);
      }
      const made = u8.subarray(start, run.outputEnd());
      output.set(made, produced);
      consumed += used;
      produced += made.length;
      if (status === 0 || used + made.length === 0) return [consumed, produced];
    }
  }

  close(): void {
    if (this.#stream) shared?.forget(this.#stream);
    this.#stream = undefined;
  }
}

/** Starts on a zlib stream that arrives, or is wanted, in pieces. */
export function createInflater(): Inflater {
  return new KernelInflater();
}
