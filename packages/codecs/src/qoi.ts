// The Quite OK Image format, from Dominic Szablewski's specification, version 1.0. A pixel is one integer here, with
// red in its lowest byte.

import { checkRowCount, concatBytes, encodeLatin1, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Format, type Image, ImageFile, ValueError } from "@pillow-ts/core/public";
import { bigEndian, checkSides } from "./shared/fields.ts";
import { writePieces } from "./shared/rows.ts";

/** Options for QOI. */
export interface QoiSaveOptions {
  /** `"sRGB"` marks the colours as such. By default, all bands are marked as linear. */
  colorspace?: string | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    QOI: QoiSaveOptions;
  }
}

const HEADER_BYTES = 14;
/** The lowest first byte of each kind of chunk. Those below `SMALL_STEP` name a pixel that was seen. */
const SMALL_STEP = 0x40;
const GREEN_STEP = 0x80;
const RUN = 0xc0;
const NEW_COLOR = 0xfe;
const NEW_PIXEL = 0xff;
const LONGEST_RUN = 62;
const OPAQUE = 0xff << 24;

const slotOf = (pixel: number): number =>
  (3 * (pixel & 0xff) + 5 * (pixel >> 8) + 7 * (pixel >> 16) + 11 * (pixel >> 24)) & 63;

/** Adds to each colour band, wrapping round. */
const stepped = (pixel: number, red: number, green: number, blue: number): number =>
  (pixel & OPAQUE) |
  ((pixel + red) & 0xff) |
  ((pixel + (green << 8)) & 0xff00) |
  ((pixel + (blue << 16)) & 0xff0000);

/** A QOI file. */
class QoiImageFile extends ImageFile.ImageFile {
  override format = "QOI";
  override format_description = "Quite OK Image";

  override _open(): void {
    const header = viewOf(this.fp.read(HEADER_BYTES));
    this._size = [header.getUint32(4), header.getUint32(8)];
    this._mode = header.getUint8(12) === 3 ? "RGB" : "RGBA";
    checkRowCount(this.height, "QOI");
    this.tile = [["qoi", [0, 0, ...this._size], this.fp.tell()]];
  }
}

class QoiDecoder extends ImageFile.PyDecoder {
  readonly #seen = new Int32Array(64);
  #pixel = OPAQUE;
  /** How often the pixel has yet to be written. */
  #repeats = 0;
  #x = 0;
  #y = 0;

  override decode(buffer: Uint8Array): [consumed: number, status: number] {
    const { xoff, yoff, xsize, ysize } = this.state;
    for (let at = 0; this.#y < ysize; this.#y++, this.#x = 0) {
      at = this.#fillRow(buffer, at, this.im.wordRow(yoff + this.#y).subarray(xoff, xoff + xsize));
      if (this.#x < xsize) return [at, 0];
    }
    return [-1, 0];
  }

  /** Goes on until the row or the whole chunks end. Returns the position in the data. */
  #fillRow(data: Uint8Array, at: number, row: Int32Array): number {
    const seen = this.#seen;
    let [pixel, repeats, x] = [this.#pixel, this.#repeats, this.#x];
    for (; x < row.length; row[x++] = pixel) {
      if (repeats > 0) {
        repeats--;
        continue;
      }
      if (at >= data.length) break;
      const code = data[at];
      if (code < SMALL_STEP) {
        pixel = seen[code];
      } else if (code < GREEN_STEP) {
        pixel = stepped(pixel, ((code >> 4) & 3) - 2, ((code >> 2) & 3) - 2, (code & 3) - 2);
      } else if (code < RUN) {
        if (at + 1 >= data.length) break;
        const green = code - GREEN_STEP - 32;
        const others = data[++at];
        pixel = stepped(pixel, green + (others >> 4) - 8, green, green + (others & 15) - 8);
      } else if (code < NEW_COLOR) {
        repeats = code - RUN;
      } else {
        const length = code === NEW_PIXEL ? 4 : 3;
        if (at + length >= data.length) break;
        const alpha = code === NEW_PIXEL ? data[at + 4] << 24 : pixel & OPAQUE;
        pixel = data[at + 1] | (data[at + 2] << 8) | (data[at + 3] << 16) | alpha;
        at += length;
      }
      at++;
      seen[slotOf(pixel)] = pixel;
    }
    [this.#pixel, this.#repeats, this.#x] = [pixel, repeats, x];
    return at;
  }
}

/** Writes the shortest chunk that leads from one pixel to another. Returns where it ends. */
function writeChange(out: Uint8Array, at: number, from: number, to: number): number {
  const red = ((to - from) << 24) >> 24;
  const green = (((to >> 8) - (from >> 8)) << 24) >> 24;
  const blue = (((to >> 16) - (from >> 16)) << 24) >> 24;
  const redBeyond = (red - green + 8) & 0xff;
  const blueBeyond = (blue - green + 8) & 0xff;
  const keepsAlpha = ((from ^ to) & OPAQUE) === 0;
  if (keepsAlpha && ((red + 2) | (green + 2) | (blue + 2)) >>> 2 === 0) {
    out[at++] = SMALL_STEP | ((red + 2) << 4) | ((green + 2) << 2) | (blue + 2);
  } else if (keepsAlpha && green >= -32 && green < 32 && (redBeyond | blueBeyond) < 16) {
    out[at++] = GREEN_STEP | (green + 32);
    out[at++] = (redBeyond << 4) | blueBeyond;
  } else {
    out[at++] = keepsAlpha ? NEW_COLOR : NEW_PIXEL;
    for (let shift = 0; shift < (keepsAlpha ? 24 : 32); shift += 8) out[at++] = to >> shift;
  }
  return at;
}

class ChunkWriter {
  readonly #seen = new Int32Array(64);
  #previous = OPAQUE;
  #run = 0;

  /** Codes a row into `out`, and returns the length. `alpha` is set in every pixel. */
  writeRow(row: Int32Array, alpha: number, out: Uint8Array): number {
    const seen = this.#seen;
    let [previous, run, at] = [this.#previous, this.#run, 0];
    for (let x = 0; x < row.length; x++) {
      const pixel = row[x] | alpha;
      if (pixel === previous && ++run < LONGEST_RUN) continue;
      if (run > 0) out[at++] = RUN + run - 1;
      run = 0;
      if (pixel === previous) continue;
      const slot = slotOf(pixel);
      if (seen[slot] === pixel) out[at++] = slot;
      else at = writeChange(out, at, previous, pixel);
      previous = seen[slot] = pixel;
    }
    [this.#previous, this.#run] = [previous, run];
    return at;
  }

  /** The run that is still open, and the end marker. */
  end(): Uint8Array {
    return concatBytes([this.#run > 0 ? [RUN + this.#run - 1] : [], bigEndian(4, 0, 1)]);
  }
}

function* pieces(im: Image): Generator<Uint8Array> {
  const isLinear = im.encoderinfo.colorspace !== "sRGB";
  yield concatBytes([encodeLatin1("qoif"), bigEndian(4, ...im.size), [im.im.bands, Number(isLinear)]]);
  const [writer, out] = [new ChunkWriter(), new Uint8Array(5 * im.width + 1)];
  for (let y = 0; y < im.height; y++)
    yield out.subarray(0, writer.writeRow(im.im.wordRow(y), im.mode === "RGB" ? OPAQUE : 0, out));
  yield writer.end();
}

function save(im: Image, fp: BinaryWriter): void {
  if (im.mode !== "RGB" && im.mode !== "RGBA")
    throw new ValueError(`QOI cannot hold mode ${im.mode}; convert it to RGB or RGBA first`);
  checkSides(im, "QOI");
  writePieces(fp, pieces(im));
}

export const qoi: Format = {
  id: "QOI",
  extensions: [".qoi"],
  signature: /^qoif/,
  writes: { modes: ["RGB", "RGBA"], options: ["colorspace"] },
  load: () => ({ open: QoiImageFile, save, decoders: { qoi: QoiDecoder } }),
};

/** The QOI format. */
export const QoiImagePlugin = { QoiImageFile };

export declare namespace QoiImagePlugin {
  type QoiImageFile = InstanceType<typeof QoiImagePlugin.QoiImageFile>;
}
