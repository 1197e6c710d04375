import { OSError } from "@pillow-ts/core/public";
import { Coefficients } from "../coefficients.ts";
import { BLOCK_BYTES, type Frame, type Scan } from "../frame.ts";
import type { Input, Pausing } from "./input.ts";
import { Painter, type Target } from "./painter.ts";
import { type DecodeKernel, ScanReader } from "./scan-reader.ts";
import { damaged } from "./segments.ts";
import type { Tables } from "./tables.ts";

/** Each scan costs a pass over the picture, however few its bytes. Encoders write about ten. */
export const MAX_SCANS = 256;

/** A frame being decoded. A file of one scan is painted as it is read, and any other after its last scan. */
export class Picture {
  readonly #kernel: DecodeKernel;
  readonly #frame: Frame;
  readonly #reader: ScanReader;
  readonly #coefficients: Coefficients;
  readonly #painter: Painter;
  readonly #quantizers: number[];
  readonly #zigzagSteps: number;
  /** For each coefficient of each component, how many low bits are still to come; -1 before its first scan. */
  readonly #missingBits: Int8Array[];
  #scans = 0;

  constructor(kernel: DecodeKernel, input: Input, frame: Frame, firstScan: Scan, target: Target) {
    const hasSeveralScans = frame.isProgressive || firstScan.members.length < frame.components.length;
    this.#kernel = kernel;
    this.#frame = frame;
    this.#reader = new ScanReader(kernel, input);
    this.#painter = new Painter(kernel, frame, target);
    this.#quantizers = frame.components.map(() => kernel.place(new Uint8Array(BLOCK_BYTES)));
    this.#zigzagSteps = kernel.reserve(BLOCK_BYTES);
    this.#missingBits = frame.components.map(() => new Int8Array(64).fill(-1));
    this.#coefficients = new Coefficients(kernel, frame, hasSeveralScans, frame.isProgressive);
    this.#coefficients.clear();
  }

  get isPainted(): boolean {
    return !this.#coefficients.isWhole;
  }

  /** Whether every bit of every coefficient has been read. */
  get isComplete(): boolean {
    return !this.#reader.isStarved && this.#missingBits.every((bits) => bits.every((count) => count === 0));
  }

  /** Decodes a scan, or as much of it as comes before `shouldStop`. */
  *readScan(scan: Scan, tables: Tables, shouldStop: () => boolean): Pausing {
    if (++this.#scans > MAX_SCANS) {
      throw new OSError(`the JPEG has more than ${MAX_SCANS} scans; it could be a decompression bomb`);
    }
    for (const { component } of scan.members) {
      if (this.#missingBits[component].every((count) => count < 0)) this.#fixQuantizer(component, tables);
      this.#missingBits[component].fill(scan.lowBit, scan.start, scan.end + 1);
    }
    const [columns, rows] = this.#frame.gridOf(scan);
    this.#reader.begin(scan, this.#frame.kindOf(scan), tables, this.#coefficients);
    for (let row = 0; row < rows; row++) {
      yield* this.#reader.readRow(row, columns);
      if (this.#reader.isStarved && shouldStop()) return;
      if (this.#coefficients.isWhole) continue;
      this.#painter.paint(this.#coefficients, row, this.#quantizers);
      this.#coefficients.clear();
    }
  }

  paint(): void {
    for (let row = 0; row < this.#frame.rows; row++) this.#painter.paint(this.#coefficients, row, this.#quantizers);
  }

  /** A component keeps the table that was in force at its first scan. */
  #fixQuantizer(component: number, tables: Tables): void {
    const id = this.#frame.components[component].quantizer;
    const steps = tables.quantization[id];
    if (!steps) throw damaged(`quantization table ${id} is missing`);
    this.#kernel.i16.set(steps, this.#zigzagSteps / 2);
    this.#kernel.run.orderQuantizer(this.#zigzagSteps, this.#quantizers[component]);
  }
}
