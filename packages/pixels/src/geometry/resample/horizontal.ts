import type { Kernel, ResampleFunctions } from "@pillow-ts/kernels";
import type { Pixels } from "../../storage/pixels.ts";
import { checkScratch, spreadStride } from "../scratch.ts";
import { type Lanes, SLOT_BYTES } from "./lanes.ts";
import type { Windows } from "./windows.ts";

/** What the passes over one range of the target's columns have in common. */
export interface Panel {
  readonly kernel: Kernel<ResampleFunctions>;
  readonly lanes: Lanes;
  readonly left: number;
  readonly width: number;
  /** The most rows in a strip: a multiple of the lanes. */
  readonly stripRows: number;
}

/** Brings strips of the source into scratch, at the width of the panel. */
export interface StripReader {
  readonly address: number;
  readonly stride: number;
  read(top: number, rows: number): void;
}

/** Reads columns of the source as they are, or multiplied by their alpha. */
export function sourceReader(
  { kernel, left, width, stripRows }: Panel,
  source: Pixels,
  premultiply: boolean,
): StripReader {
  const stride = width * source.pixelSize;
  const address = kernel.reserve(checkScratch(stripRows * stride));
  return {
    address,
    stride,
    read(top, rows) {
      source.readRows(top, rows, kernel.u8, address, stride, left, width);
      if (premultiply) kernel.run.premultiply(address, rows * stride);
    },
  };
}

/** Reads the source through the horizontal pass. */
export function resamplingReader(
  panel: Panel,
  source: Pixels,
  premultiply: boolean,
  windows: Windows,
): StripReader {
  const { kernel, lanes, left, width, stripRows } = panel;
  const [firstSlot, endSlot] = [windows.firstSlot(left), windows.endSlot(left + width - 1)];
  const sourceLeft = firstSlot * lanes.pixelsPerSlot;
  const sourceWidth = Math.min(source.width, endSlot * lanes.pixelsPerSlot) - sourceLeft;
  const input = sourceReader(
    { kernel, lanes, left: sourceLeft, width: sourceWidth, stripRows: lanes.count },
    source,
    premultiply,
  );

  // Spreading and transposing run in whole vectors, and so overshoot by up to eight slots or columns.
  const slots = kernel.reserve(checkScratch((endSlot - firstSlot + 8) * SLOT_BYTES));
  const columns = kernel.reserve((width + 8) * 16);
  const table = kernel.place(windows.table(left, width));
  const stride = spreadStride(width * lanes.pixelSize);
  const address = kernel.reserve(stripRows * stride);
  const { bytesAcross, numbersAcross } = kernel.run;
  const { pitch } = windows;
  const { address: from, stride: bytes } = input;
  return {
    address,
    stride,
    read(top, rows) {
      for (let y = 0; y < rows; y += lanes.count) {
        input.read(top + y, Math.min(lanes.count, rows - y));
        const to = address + y * stride;
        if (lanes.isBytes)
          bytesAcross(from, bytes, bytes, to, stride, table, pitch, width, slots, columns, lanes.variant);
        else numbersAcross(from, bytes, bytes, to, stride, table, pitch, width, slots, lanes.variant);
      }
    },
  };
}
