// PCX, from ZSoft's Technical Reference Manual, and DCX, which is a list of PCX pages.

import {
  checkNumbers,
  concatBytes,
  getPacker,
  getUnpacker,
  readAt,
  show,
  sizeOfFile,
  viewOf,
} from "@pillow-ts/core/plugin";
import {
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  ImagePalette,
  type Mode,
  OSError,
  ValueError,
} from "@pillow-ts/core/public";
import { checkSides, littleEndian } from "./shared/fields.ts";
import { joinPlanes, planesOf, splitPlanes } from "./shared/planes.ts";
import { RowDecoder, type RowLayout, writePieces } from "./shared/rows.ts";
import { packRuns, RunExpander, Runs } from "./shared/run-length.ts";

/** Options for PCX. */
export interface PcxSaveOptions {
  /** By default 100 × 100. */
  dpi?: readonly [x: number, y: number];
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    PCX: PcxSaveOptions;
  }
}

const HEADER_BYTES = 128;
const MANUFACTURER = 10;
/** It comes before the 256 colours that end a file. */
const PALETTE_MARK = 12;
const PALETTE_BYTES = 768;
const MAX_PAGES = 1024;

/** By the bits of a sample and the number of planes. */
const MODES: Partial<Record<string, Mode>> = {
  "1 1": "1",
  "1 2": "P",
  "1 3": "P",
  "1 4": "P",
  "2 1": "P",
  "4 1": "P",
  "8 1": "L",
  "8 3": "RGB",
  "8 4": "RGBA",
};

const greyRamp = (): Uint8Array => new Uint8Array(PALETTE_BYTES).map((_, i) => i / 3);
const roundUpToEven = (count: number): number => count + (count % 2);

type TileArguments = [bits: number, planes: number, stride: number, isPacked: boolean];

/** A PCX file. */
class PcxImageFile extends ImageFile.ImageFile {
  override format = "PCX";
  override format_description = "Paintbrush";

  override _open(): void {
    this.readPage(this.fp.tell());
  }

  /** @internal Describes the picture that lies from `start` to `end`, by default to the end of the file. */
  protected readPage(start: number, end?: number): void {
    const header = readAt(this.fp, start, HEADER_BYTES);
    if (header.length < HEADER_BYTES || header[0] !== MANUFACTURER)
      throw new SyntaxError(`there is no whole PCX header at byte ${start}`);
    const half = (at: number): number => viewOf(header).getUint16(at, true);
    const [width, height] = [half(8) - half(4) + 1, half(10) - half(6) + 1];
    if (width <= 0 || height <= 0)
      throw new SyntaxError(`its header gives the size ${show([width, height])}`);
    const [bits, planes] = [header[3], header[65]];
    const mode = MODES[`${bits} ${planes}`];
    if (!mode) throw new OSError(`the PCX is damaged: no version has ${planes} planes of ${bits} bits`);

    const colors =
      mode === "P" ? header.subarray(16, 64) : mode === "L" ? this.#lastPalette(start, end) : null;
    this.palette = colors && ImagePalette.raw("RGB", colors);
    this._mode = colors ? "P" : mode;
    this._size = [width, height];
    this.info.dpi = [half(12), half(14)];
    const needed = Math.ceil((width * bits) / 8);
    const stride = half(66) >= needed ? half(66) : roundUpToEven(needed);
    const args: TileArguments = [bits, planes, stride, header[2] !== 0];
    this.tile = [["pcx", [0, 0, width, height], start + HEADER_BYTES, args]];
  }

  /** The colours at the end of a page, unless there are none or they are the ramp of greys. */
  #lastPalette(start: number, end = sizeOfFile(this.fp)): Uint8Array | null {
    const at = end - PALETTE_BYTES - 1;
    const tail = readAt(this.fp, at, PALETTE_BYTES + 1);
    if (at < start + HEADER_BYTES || tail[0] !== PALETTE_MARK) return null;
    const colors = tail.subarray(1);
    return colors.every((level, i) => level === Math.floor(i / 3)) ? null : colors;
  }
}

/** A DCX file. Its frames are its pages. */
class DcxImageFile extends PcxImageFile {
  override format = "DCX";
  override format_description = "Intel DCX";
  override _close_exclusive_fp_after_loading = false;

  #offsets: number[] = [];
  #frame = 0;

  override _open(): void {
    this.fp.read(4);
    this.#offsets = [];
    while (this.#offsets.length < MAX_PAGES) {
      const offset = viewOf(this.fp.read(4)).getUint32(0, true);
      if (offset === 0) break;
      this.#offsets.push(offset);
    }
    if (this.#offsets.length === 0) throw new SyntaxError("it has no pages");
    this.#turnTo(0);
  }

  override get n_frames(): number {
    return this.#offsets.length;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    try {
      this.#turnTo(frame);
    } catch (error) {
      throw error instanceof SyntaxError ? new OSError(`cannot read page ${frame}: ${error.message}`) : error;
    }
  }

  #turnTo(frame: number): void {
    const start = this.#offsets[frame];
    const later = this.#offsets.filter((offset) => offset > start);
    this.readPage(start, later.length > 0 ? Math.min(...later) : undefined);
    this.#frame = frame;
  }
}

/** Each plane gives one bit of the indices, the lowest first. */
function joinBits(planes: readonly Uint8Array[], row: Uint8Array, width: number): void {
  const [a, b, c = new Uint8Array(a.length), d = new Uint8Array(a.length)] = planes;
  for (let x = 0, at = 0; x < width; at++) {
    const bits = a[at] | (b[at] << 8) | (c[at] << 16) | (d[at] << 24);
    // The product gathers the lowest bit of each byte in its top byte.
    for (let shift = 7; shift >= 0 && x < width; shift--)
      row[x++] = Math.imul((bits >> shift) & 0x01010101, 0x01020408) >> 24;
  }
}

class PcxDecoder extends RowDecoder {
  protected layout(): RowLayout {
    const [bits, planes, stride, isPacked] = this.args as TileArguments;
    const join = bits === 8 ? joinPlanes : joinBits;
    return {
      rowBytes: planes * stride,
      expander: isPacked ? new RunExpander(Runs.PCX) : undefined,
      paint:
        planes === 1
          ? getUnpacker(this.mode, bits === 2 || bits === 4 ? `P;${bits}` : this.mode).convert
          : (stored, row, width) => join(planesOf(stored, planes), row, width),
    };
  }
}

function* packedRows(im: Image, planeCount: number, planeBytes: number): Generator<Uint8Array> {
  const planes = planesOf(new Uint8Array(planeCount * planeBytes), planeCount);
  const { convert } = getPacker(im.mode, im.mode);
  const padding = new Uint8Array(planeBytes % 2);
  for (let y = 0; y < im.height; y++) {
    if (planeCount > 1) splitPlanes(im.im.row(y), planes);
    else convert(im.im.row(y), planes[0], im.width);
    for (const plane of planes) {
      yield packRuns(Runs.PCX, plane);
      yield padding;
    }
  }
}

function save(im: Image, fp: BinaryWriter): void {
  if (!pcx.writes?.modes.includes(im.mode))
    throw new ValueError(`PCX is not written in mode ${im.mode}; convert it to RGB, L, P or 1 first`);
  checkSides(im, "PCX", 0xfffe);
  const [version, bits] = im.mode === "1" ? [2, 1] : [5, 8];
  const [planes, planeBytes] = [im.mode === "RGB" ? 3 : 1, Math.ceil((im.width * bits) / 8)];
  const dpi = checkNumbers(im.encoderinfo.dpi ?? [100, 100], 2, "dpi").map(Math.round);
  if (dpi.some((dots) => dots < 0 || dots > 0xffff))
    throw new ValueError(`dpi must be from 0 to 65535 for PCX, not ${show(dpi)}`);

  const header = new Uint8Array(HEADER_BYTES).fill(255, 40, 64);
  header.set([MANUFACTURER, version, 1, bits]);
  header.set(littleEndian(2, im.width - 1, im.height - 1, ...dpi), 8);
  header.set([planes, ...littleEndian(2, roundUpToEven(planeBytes), 1, ...im.size)], 65);
  fp.write(header);
  writePieces(fp, packedRows(im, planes, planeBytes));
  if (bits * planes !== 8) return;
  const colors = im.mode === "P" ? (im.getpalette() ?? []) : greyRamp();
  fp.write(concatBytes([[PALETTE_MARK], colors, new Uint8Array(PALETTE_BYTES - colors.length)]));
}

export const pcx: Format = {
  id: "PCX",
  extensions: [".pcx"],
  mime: "image/x-pcx",
  signature: /^\n[\0\x02-\x05][\0\x01]/,
  writes: { modes: ["1", "L", "P", "RGB"], options: ["dpi"] },
  load: () => ({ open: PcxImageFile, save, decoders: { pcx: PcxDecoder } }),
};

export const dcx: Format = {
  id: "DCX",
  extensions: [".dcx"],
  signature: /^\xb1\x68\xde\x3a/,
  load: () => ({ open: DcxImageFile, decoders: { pcx: PcxDecoder } }),
};

/** The PCX format. */
export const PcxImagePlugin = { PcxImageFile };
/** The DCX format. */
export const DcxImagePlugin = { DcxImageFile };

export declare namespace PcxImagePlugin {
  type PcxImageFile = InstanceType<typeof PcxImagePlugin.PcxImageFile>;
}

export declare namespace DcxImagePlugin {
  type DcxImageFile = InstanceType<typeof DcxImagePlugin.DcxImageFile>;
}
