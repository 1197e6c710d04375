import { OSError } from "@pillow-ts/core/public";
import type { JpegDecodeFunctions, Kernel } from "@pillow-ts/kernels";
import type { Coefficients } from "../coefficients.ts";
import { type Frame, type Scan, ScanKind } from "../frame.ts";
import { isRestartMarker, Marker } from "../markers.ts";
import { FIRST_AC_SLOT, standardHuffmanTable } from "../standard-tables.ts";
import type { Input, Pausing } from "./input.ts";
import { damaged } from "./segments.ts";
import type { Tables } from "./tables.ts";

export type DecodeKernel = Kernel<JpegDecodeFunctions>;

/** How much of the file is copied to the kernel at a time. Its buffer takes no more. */
const WINDOW_BYTES = 1 << 16;
const TableKind = { DC: 0, AC: 1, AC_REFINEMENT: 2 } as const;
/** By the kind of table (T.81, F.1.4.4). */
const DEFAULT_CONDITIONING = [0x10, 5, 5];

/**
 * An arithmetic decoder reads zeros past the end of its data, so a few bytes could keep it busy for minutes. Each
 * byte pays for this many binary decisions.
 */
const MAX_DECISIONS_PER_BYTE = 1024;
/** Plain areas and regular patterns take next to no bytes, so some decisions are free: a few seconds' worth at most. */
const FREE_DECISIONS_PER_BLOCK = 512;
const MAX_FREE_DECISIONS = 1 << 29;

/** Feeds the entropy-coded data of scans to the kernel, across restart markers and pauses of the input. */
export class ScanReader {
  readonly #kernel: DecodeKernel;
  readonly #input: Input;
  readonly #frame: Frame;
  readonly #definition: number;
  readonly #window: number;
  /** The part of the input that the window holds. */
  #copied = { generation: -1, start: 0, end: 0 };
  #interval = Infinity;
  #untilRestart = Infinity;
  #restarts = 0;
  #decisionsLeft: number;

  constructor(kernel: DecodeKernel, input: Input, frame: Frame) {
    this.#frame = frame;
    this.#kernel = kernel;
    this.#input = input;
    this.#definition = kernel.reserve(16 + 256);
    this.#window = kernel.reserve(WINDOW_BYTES);
    const blocksInMcu = frame.components.reduce((sum, { across, down }) => sum + across * down, 0);
    const blocks = blocksInMcu * frame.columns * frame.rows;
    this.#decisionsLeft = Math.min(FREE_DECISIONS_PER_BLOCK * blocks, MAX_FREE_DECISIONS);
  }

  /** Whether the data ended before the blocks did. Arithmetic codes give no sign of that but the end of the file. */
  get isStarved(): boolean {
    return this.#frame.isArithmetic ? this.#input.ranOut : Boolean(this.#kernel.run.isStarved());
  }

  begin(scan: Scan, tables: Tables, coefficients: Coefficients): void {
    const kind = this.#frame.kindOf(scan);
    const { run } = this.#kernel;
    if (kind === ScanKind.SEQUENTIAL || kind === ScanKind.DC_FIRST) {
      for (const slot of new Set(scan.members.map(({ dcSlot }) => dcSlot))) {
        this.#buildTable(slot, TableKind.DC, tables);
      }
    }
    if (scan.end > 0) {
      for (const slot of new Set(scan.members.map(({ acSlot }) => acSlot))) {
        this.#buildTable(
          slot,
          kind === ScanKind.AC_REFINEMENT ? TableKind.AC_REFINEMENT : TableKind.AC,
          tables,
        );
      }
    }
    run.beginScan(kind, this.#frame.isArithmetic, scan.start, scan.end, scan.lowBit, coefficients.mapOrigin);
    coefficients.describe(scan);
    run.restart();
    run.beginSegment(false);
    this.#untilRestart = this.#interval = tables.restartInterval || Infinity;
    this.#restarts = 0;
  }

  *readRow(row: number, columns: number): Pausing {
    for (let column = 0; column < columns;) {
      if (this.#untilRestart === 0) yield* this.#restart();
      const end = Math.min(columns, column + this.#untilRestart);
      const reached = this.#kernel.run.decodeMcus(row, column, end);
      if (this.#frame.isArithmetic) this.#chargeDecisions();
      this.#untilRestart -= reached - column;
      column = reached;
      if (reached < end) while (!this.#feed()) yield;
    }
  }

  #chargeDecisions(): void {
    this.#decisionsLeft -= this.#kernel.run.takeDecisionCount();
    if (this.#decisionsLeft >= 0) return;
    throw new OSError(
      "the JPEG's arithmetic codes hold far more detail than its few bytes can; it could be a decompression bomb",
    );
  }

  #buildTable(slot: number, kind: number, tables: Tables): void {
    if (this.#frame.isArithmetic) {
      this.#kernel.run.setConditioning(slot, tables.conditioning[slot] ?? DEFAULT_CONDITIONING[kind]);
      return;
    }
    const [name, id] = kind === TableKind.DC ? ["DC", slot] : ["AC", slot - FIRST_AC_SLOT];
    // Frames of motion JPEG leave the standard tables out.
    const definition = tables.huffman[slot] ?? standardHuffmanTable(slot);
    if (!definition) throw damaged(`${name} Huffman table ${id} is missing`);
    this.#kernel.u8.set(definition, this.#definition);
    if (!this.#kernel.run.buildTable(slot, kind, this.#definition)) {
      throw damaged(`${name} Huffman table ${id} is not a valid code`);
    }
    if (kind === TableKind.AC && !this.#frame.isProgressive) this.#kernel.run.buildPairs(slot);
  }

  /** Gives the kernel more bytes, or tells it that there are none. False if that must wait for more input. */
  #feed(): boolean {
    const input = this.#input;
    const { run, u8 } = this.#kernel;
    const { position, generation } = input;
    if (generation !== this.#copied.generation || position + 2 > this.#copied.end) {
      const bytes = input.bytes.subarray(position, position + WINDOW_BYTES);
      u8.set(bytes, this.#window);
      this.#copied = { generation, start: position, end: position + bytes.length };
    }
    input.position += run.append(this.#window + position - this.#copied.start, this.#copied.end - position);
    this.#decisionsLeft += MAX_DECISIONS_PER_BYTE * (input.position - position);
    const isAtEnd = input.isLast && this.#copied.end === input.bytes.length && input.remaining < 2;
    if (!input.isAtMarker && !isAtEnd) return input.position > position;
    input.ranOut ||= isAtEnd;
    run.endSegment();
    return true;
  }

  /**
   * Moves to the next interval. After damage it finds its place again as libjpeg does: a marker one or two ahead
   * means that intervals were lost, and one or two behind is passed over. Any other restart marker will do.
   */
  *#restart(): Pausing {
    const input = this.#input;
    const { run } = this.#kernel;
    const wasStarved = Boolean(run.isStarved());
    const expected = this.#restarts++;
    run.restart();
    this.#untilRestart = this.#interval;
    for (; ; input.skipMarker()) {
      const marker = yield* input.findMarker();
      const ahead = (marker - expected) & 7;
      if (marker < Marker.SOF0 || (isRestartMarker(marker) && ahead >= 6)) continue;
      if (isRestartMarker(marker) && ahead !== 1 && ahead !== 2) {
        input.skipMarker();
        run.beginSegment(false);
        return;
      }
      run.beginSegment(wasStarved);
      run.endSegment();
      // The scan is over, and there is nothing to gain from further intervals.
      if ((wasStarved || this.#frame.isArithmetic) && !isRestartMarker(marker)) this.#untilRestart = Infinity;
      return;
    }
  }
}
