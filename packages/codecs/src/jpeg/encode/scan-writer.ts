import type { JpegEncodeFunctions, Kernel } from "@pillow-ts/kernels";
import type { BinaryWriter } from "@pillow-ts/core/public";
import type { Coefficients } from "../coefficients.ts";
import { type Scan, ScanKind } from "../frame.ts";
import { Marker, segment, uint16 } from "../markers.ts";
import { standardHuffmanTable } from "../standard-tables.ts";
import { assignCodes, optimalTable } from "./huffman.ts";
import { huffmanSegment, scanSegment } from "./segments.ts";
import { type Settings, StreamType } from "./settings.ts";

export type EncodeKernel = Kernel<JpegEncodeFunctions>;

const SLOTS = 8;
const SYMBOLS = 256;
/** The most MCUs that are encoded at a time, and a bound on their bits: seven blocks of 256 bytes each. */
const BATCH_MCUS = 128;
const BATCH_BYTES = BATCH_MCUS * 7 * 256;
/** Output goes to the file in pieces of about this size. */
const PIECE_BYTES = 1 << 20;

/** Writes scans, each with the tables and the header that it needs. */
export class ScanWriter {
  readonly #kernel: EncodeKernel;
  readonly #settings: Settings;
  readonly #coefficients: Coefficients;
  readonly #fp: BinaryWriter;
  readonly #tables: number;
  readonly #bitsTop: number;
  readonly #output: number;
  #outputEnd: number;
  #declaredInterval = 0;

  constructor(kernel: EncodeKernel, settings: Settings, coefficients: Coefficients, fp: BinaryWriter) {
    this.#kernel = kernel;
    this.#settings = settings;
    this.#coefficients = coefficients;
    this.#fp = fp;
    this.#tables = kernel.reserve(SLOTS * SYMBOLS * 4);
    this.#bitsTop = kernel.reserve(BATCH_BYTES) + BATCH_BYTES;
    this.#output = this.#outputEnd = kernel.reserve(PIECE_BYTES + 2 * BATCH_BYTES);
  }

  /** `prepareRow` runs before each row of MCUs, for coefficients that are made as they are needed. */
  write(scan: Scan, prepareRow?: (row: number) => void): void {
    const { frame, optimizes, restartMcus, restartRows, streamType } = this.#settings;
    const interval = Math.min(restartRows * frame.gridOf(scan)[0], 65535) || restartMcus;
    const slots = this.#slotsOf(scan);
    if (optimizes && slots.size > 0) {
      for (const slot of slots) this.#entriesOf(slot).fill(0);
      this.#walk(scan, interval, true);
    }
    for (const slot of slots) {
      const standard = optimizes ? undefined : standardHuffmanTable(slot);
      const definition = standard ?? optimalTable(this.#entriesOf(slot));
      assignCodes(definition, this.#entriesOf(slot));
      if (optimizes || streamType !== StreamType.PICTURE) this.append(huffmanSegment(slot, definition));
    }
    if (interval !== this.#declaredInterval) this.append(segment(Marker.DRI, uint16(interval)));
    this.#declaredInterval = interval;
    this.append(scanSegment(this.#settings, scan));
    this.#walk(scan, interval, false, prepareRow);
  }

  /** Adds a marker or a short segment. */
  append(bytes: ArrayLike<number>): void {
    this.#kernel.u8.set(bytes, this.#outputEnd);
    this.#advanceTo(this.#outputEnd + bytes.length);
  }

  flush(): void {
    this.#fp.write(this.#kernel.u8.slice(this.#output, this.#outputEnd));
    this.#outputEnd = this.#output;
  }

  #advanceTo(address: number): void {
    this.#outputEnd = address;
    if (address - this.#output >= PIECE_BYTES) this.flush();
  }

  #slotsOf(scan: Scan): Set<number> {
    const slots = new Set<number>();
    for (const { dcSlot, acSlot } of scan.members) {
      if (this.#settings.frame.kindOf(scan) <= ScanKind.DC_FIRST) slots.add(dcSlot);
      if (scan.end > 0) slots.add(acSlot);
    }
    return slots;
  }

  #entriesOf(slot: number): Int32Array {
    const start = this.#tables / 4 + slot * SYMBOLS;
    return this.#kernel.i32.subarray(start, start + SYMBOLS);
  }

  #walk(scan: Scan, interval: number, isCounting: boolean, prepareRow?: (row: number) => void): void {
    const { run } = this.#kernel;
    const { frame } = this.#settings;
    const [columns, rows] = frame.gridOf(scan);
    const drain = (): void => this.#advanceTo(run.drain(this.#outputEnd));
    run.beginScan(
      frame.kindOf(scan),
      scan.start,
      scan.end,
      scan.lowBit,
      this.#tables,
      isCounting ? 0 : this.#bitsTop,
    );
    this.#coefficients.describe(scan);
    let untilRestart = interval || Infinity;
    for (let row = 0, restarts = 0; row < rows; row++) {
      prepareRow?.(row);
      for (let column = 0; column < columns;) {
        if (untilRestart === 0) {
          run.endSegment();
          drain();
          if (!isCounting) this.append([0xff, Marker.RST0 + (restarts++ % 8)]);
          untilRestart = interval;
        }
        const count = Math.min(columns - column, untilRestart, BATCH_MCUS);
        run.encodeMcus(row, column, (column += count));
        untilRestart -= count;
        drain();
      }
    }
    run.endSegment();
    drain();
  }
}
