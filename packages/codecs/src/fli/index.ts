// Autodesk's FLI and FLC animations. Each frame is a list of chunks that change the colours or the pixels.

import { readAt, toleratingDamage, viewOf } from "@pillow-ts/core/plugin";
import {
  EOFError,
  type Format,
  ImageFile,
  ImagePalette,
  OSError,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { missingPixels, paintingDecoder, readFields } from "../shared/small-format.ts";
import { type Canvas, Chunk, isColorChunk } from "./chunks.ts";

const HEADER_BYTES = 128;
const [FLI, PREFIX, FRAME] = [0xaf11, 0xf100, 0xf1fa];
/** A sound frame has three at most, and each can cost a pass over the picture. */
const MAX_CHUNKS = 16;

/** A FLI or FLC animation. Each frame is a P image with the palette of its moment. */
class FliImageFile extends ImageFile.ImageFile {
  override format = "FLI";
  override format_description = "Autodesk FLI/FLC Animation";
  override _close_exclusive_fp_after_loading = false;

  #count = 1;
  #frame = 0;
  /** Where each frame starts, as far as that is known. */
  #offsets: number[] = [];
  #colors = new Uint8Array(3 * 256);
  #canvas?: Canvas;
  /** How many frames the canvas has seen. */
  #drawn = 0;

  override _open(): void {
    const header = readFields(this.fp, HEADER_BYTES + 6);
    this._mode = "P";
    this._size = [header.getUint16(8, true), header.getUint16(10, true)];
    this.#count = Math.max(1, header.getUint16(6, true));
    // FLI counts in seventieths of a second.
    const isFli = header.getUint16(4, true) === FLI;
    this.info.duration = isFli
      ? Math.floor((1000 * header.getUint16(16, true)) / 70)
      : header.getUint32(16, true);
    const hasPrefix = header.getUint16(HEADER_BYTES + 4, true) === PREFIX;
    this.#offsets = [HEADER_BYTES + (hasPrefix ? header.getUint32(HEADER_BYTES, true) : 0)];
    this._seek(0);
  }

  override get n_frames(): number {
    return this.#count;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    if (frame < this.#frame) this._seek(0);
    while (this.#frame < frame) this._seek(this.#frame + 1);
  }

  /** @internal One step of `seek`: to the first frame or to the next. It follows the colours; pixels wait for `load`. */
  _seek(frame: number): void {
    if (frame !== 0 && frame !== this.#frame + 1)
      throw new ValueError(`frame ${frame} does not follow frame ${this.#frame}; use seek()`);
    const offset = this.#offsets[frame];
    const start = viewOf(readAt(this.fp, offset, 4));
    if (start.byteLength < 4) throw new EOFError(`the FLI file ends before frame ${frame} of ${this.#count}`);
    this.#offsets[frame + 1] = offset + start.getUint32(0, true);
    if (frame === 0) [this.#colors, this.#drawn] = [this.#colors.map((_, i) => i / 3), 0];
    let hasNewColors = frame === 0;
    try {
      for (const [type, read] of this.#chunks(frame)) {
        if (!isColorChunk(type)) continue;
        hasNewColors = true;
        read().changeColors(type, this.#colors);
      }
    } catch (error) {
      // Damage must not hide the frames that follow; `load` reports what spoils the pixels.
      if (!(error instanceof OSError) || error.code) throw error;
    }
    if (hasNewColors) this.palette = ImagePalette.raw("RGB", this.#colors);
    this.#frame = frame;
    this.tile = [["fli", [0, 0, ...this.size], offset, [(pixels: Pixels) => this.#paint(pixels)]]];
  }

  /** The type of each chunk, and a function that reads it. */
  *#chunks(frame: number): Generator<[type: number, read: () => Chunk]> {
    const fields = (offset: number, length: number): DataView => {
      const bytes = readAt(this.fp, offset, length);
      if (bytes.length < length) throw missingPixels("FLI");
      return viewOf(bytes);
    };
    const [start, end] = this.#offsets.slice(frame, frame + 2);
    const header = fields(start, 8);
    const count = header.getUint16(6, true);
    if (header.getUint16(4, true) !== FRAME || end < start + 16)
      throw new OSError(`the FLI file is damaged: frame ${frame} has no sound header`);
    if (count > MAX_CHUNKS)
      throw new OSError(`frame ${frame} of the FLI file exceeds the limit of ${MAX_CHUNKS} chunks`);
    for (let i = 0, at = start + 16; i < count; i++) {
      const chunk = fields(at, 6);
      const [body, length] = [at + 6, Math.min(chunk.getUint32(0, true), end - at) - 6];
      if (length < 0) throw new OSError(`the FLI file is damaged: a chunk lies outside frame ${frame}`);
      yield [chunk.getUint16(4, true), () => new Chunk(readAt(this.fp, body, length))];
      at = body + length;
    }
  }

  #paint(pixels: Pixels): void {
    const { width, height } = pixels;
    const canvas = (this.#canvas ??= { width, height, indices: new Uint8Array(width * height) });
    if (this.#drawn === 0) canvas.indices.fill(0);
    for (; this.#drawn <= this.#frame; this.#drawn++) {
      toleratingDamage(() => {
        for (const [type, read] of this.#chunks(this.#drawn)) read().draw(type, canvas);
      });
    }
    pixels.writeRows(0, height, canvas.indices, 0);
  }
}

export const fli: Format = {
  id: "FLI",
  extensions: [".fli", ".flc"],
  signature: /^.{4}[\x11\x12]\xaf.{6}[\0\x08]\0[\0-\x03]\0/s,
  load: () => ({
    open: FliImageFile,
    decoders: { fli: paintingDecoder() },
  }),
};

/** The FLI and FLC format. */
export const FliImagePlugin = { FliImageFile };

export declare namespace FliImagePlugin {
  type FliImageFile = InstanceType<typeof FliImagePlugin.FliImageFile>;
}
