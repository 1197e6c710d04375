import { OSError } from "@pillow-ts/core/public";
import { Coefficients } from "../coefficients.ts";
import { BLOCK_BYTES, type Frame, type Scan } from "../frame.ts";
import { estimateMissing, type Progress } from "./estimate.ts";
import type { Input, Pausing } from "./input.ts";
import { Painter, type Target } from "./painter.ts";
import { type DecodeKernel, ScanReader } from "./scan-reader.ts";
import { damaged } from "./segments.ts";
import type { Tables } from "./tables.ts";

/** Each scan costs a pass over the picture, however few its bytes. Encoders write about ten. */
const MAX_SCANS = 256;
/** A few arithmetic-coded bytes can stand for every coefficient of a scan. */
const MAX_ARITHMETIC_SCANS = 32;

/** A frame being decoded. A file of one scan is painted as it is read, and any other after its last scan. */
export class Picture {
  readonly #kernel: DecodeKernel;
  readonly #frame: Frame;
  readonly #reader: ScanReader;
  readonly #coefficients: Coefficients;
  readonly #painter: Painter;
  readonly #quantizers: number[];
  readonly #zigzagSteps: number;
  readonly #progress: Progress[];
  /** The components whose AC coefficients cannot change a draft, and so are passed over. */
  readonly #isMeanOnly: boolean[];
  /** The last row of MCUs that the latest scan had data for. */
  #lastGoodRow = 0;
  #scans = 0;

  constructor(
    kernel: DecodeKernel,
    input: Input,
    frame: Frame,
    firstScan: Scan,
    target: Target,
    mayBeCutShort: boolean,
  ) {
    const hasSeveralScans = frame.isProgressive || firstScan.members.length < frame.components.length;
    this.#kernel = kernel;
    this.#frame = frame;
    this.#reader = new ScanReader(kernel, input, frame);
    this.#painter = new Painter(kernel, frame, target);
    this.#quantizers = frame.components.map(() => kernel.place(new Uint8Array(BLOCK_BYTES)));
    this.#zigzagSteps = kernel.reserve(BLOCK_BYTES);
    this.#progress = frame.components.map(() => ({
      missingBits: new Int8Array(64).fill(-1),
      missingBefore: new Int8Array(64),
    }));
    // What is guessed for a file that is cut short depends on the row where its last scan ends.
    const maySkip = frame.isProgressive ? !mayBeCutShort : !frame.isArithmetic;
    this.#isMeanOnly = frame.components.map((_, index) => maySkip && !this.#painter.needsDetail(index));
    this.#coefficients = new Coefficients(
      kernel,
      frame,
      hasSeveralScans,
      frame.isProgressive,
      this.#isMeanOnly,
    );
  }

  get isPainted(): boolean {
    return !this.#coefficients.isWhole;
  }

  /** Whether it is known, with no end marker, that nothing is missing. */
  get isComplete(): boolean {
    return this.isPainted && !this.#reader.isStarved;
  }

  /** Decodes a scan, or as much of it as comes before `shouldStop`. */
  *readScan(scan: Scan, tables: Tables, shouldStop: () => boolean): Pausing {
    const limit = this.#frame.isArithmetic ? MAX_ARITHMETIC_SCANS : MAX_SCANS;
    if (++this.#scans > limit) {
      throw new OSError(`the JPEG has more than ${limit} scans; it could be a decompression bomb`);
    }
    for (const { component } of scan.members) {
      const progress = this.#progress[component];
      progress.steps ??= this.#fixQuantizer(component, tables);
      if (this.#scans > 1) progress.missingBefore.set(progress.missingBits);
      progress.missingBits.fill(scan.lowBit, scan.start, scan.end + 1);
    }
    const [columns, rows] = this.#frame.gridOf(scan);
    this.#reader.begin(scan, tables, this.#coefficients);
    if (scan.start > 0 && this.#isMeanOnly[scan.members[0].component]) return;
    const rowsPerMcu = scan.members.length > 1 ? 1 : this.#frame.components[scan.members[0].component].down;
    for (let row = 0; row < rows; row++) {
      if (!this.#reader.isStarved) this.#lastGoodRow = Math.floor(row / rowsPerMcu);
      yield* this.#reader.readRow(row, columns);
      if (this.#reader.isStarved && shouldStop()) return;
      if (this.#coefficients.isWhole) continue;
      this.#painter.paint(this.#coefficients, row, this.#quantizers);
      this.#coefficients.clear();
    }
  }

  paint(): void {
    if (this.#scans === 1) for (const { missingBefore } of this.#progress) missingBefore.fill(-1);
    if (this.#frame.isProgressive)
      estimateMissing(this.#kernel, this.#frame, this.#coefficients, this.#progress, this.#lastGoodRow);
    for (let row = 0; row < this.#frame.rows; row++)
      this.#painter.paint(this.#coefficients, row, this.#quantizers);
  }

  /** A component keeps the table that was in force at its first scan. */
  #fixQuantizer(component: number, tables: Tables): Uint16Array {
    const id = this.#frame.components[component].quantizer;
    const steps = tables.quantization[id];
    if (!steps) throw damaged(`quantization table ${id} is missing`);
    this.#kernel.i16.set(steps, this.#zigzagSteps / 2);
    this.#kernel.run.orderQuantizer(this.#zigzagSteps, this.#quantizers[component]);
    return steps;
  }
}
