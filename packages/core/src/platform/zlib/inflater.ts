import { type InflateFunctions, inflateKernel, type Kernel } from "@pillow-ts/kernels";
import { OSError } from "../../errors.ts";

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

class KernelInflater implements Inflater {
  /** It is borrowed on first use, since a caller may make an inflater long before it has any data. */
  #kernel?: Kernel<InflateFunctions>;
  #inputAddress = 0;
  #isClosed = false;

  inflate(input: Uint8Array, output: Uint8Array): [number, number] {
    if (this.#isClosed) return [0, 0];
    const { run, u8 } = this.#kernel ?? this.#start();
    for (let consumed = 0, produced = 0; ;) {
      const wanted = Math.min(output.length - produced, MAX_WANTED);
      const piece = input.subarray(consumed, consumed + Math.min(wanted + INPUT_SURPLUS, INPUT_BYTES));
      u8.set(piece, this.#inputAddress);
      const start = run.makeRoom();
      const used = run.inflate(this.#inputAddress, piece.length, wanted);
      const status = run.status();
      if (status > 0) {
        throw new OSError(
          `broken data stream when reading image file: its compressed data ${DAMAGE[status - 1]}`,
        );
      }
      const made = u8.subarray(start, run.outputEnd());
      output.set(made, produced);
      consumed += used;
      produced += made.length;
      if (status === 0 || used + made.length === 0) return [consumed, produced];
    }
  }

  close(): void {
    if (this.#kernel) inflateKernel.giveBack(this.#kernel);
    this.#kernel = undefined;
    this.#isClosed = true;
  }

  #start(): Kernel<InflateFunctions> {
    const kernel = inflateKernel.borrow();
    this.#inputAddress = kernel.reserve(INPUT_BYTES);
    kernel.run.start();
    return (this.#kernel = kernel);
  }
}

/** Starts on a zlib stream that arrives, or is wanted, in pieces. */
export function createInflater(): Inflater {
  return new KernelInflater();
}
