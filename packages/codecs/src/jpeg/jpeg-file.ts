import { checkNumbers, mergedExif, show } from "@pillow-ts/core/plugin";
import {
  type Box,
  type Image,
  ImageFile,
  type Mode,
  type Size,
  ZeroDivisionError,
} from "@pillow-ts/core/public";
import { isProgressiveMarker, readComponents } from "./decode/segments.ts";
import { Tables } from "./decode/tables.ts";
import { REDUCTIONS } from "./decoder.ts";
import { type Header, readHeader } from "./header.ts";
import { Marker, readUint16 } from "./markers.ts";
import { subsamplingOf } from "./subsampling.ts";
import { dpiFromExif, readMetadata } from "./metadata.ts";
import { type MpIndex, readMpIndex } from "./mp-index.ts";

const MODES: Partial<Record<number, Mode>> = { 1: "L", 3: "RGB", 4: "CMYK" };

/** A JPEG file. */
export class JpegImageFile extends ImageFile.ImageFile {
  override format = "JPEG";
  override format_description = "JPEG (ISO 10918)";
  override decodermaxblock = 1 << 20;
  /** The precision of a sample. */
  bits = 0;
  /** The number of components. */
  layers = 0;
  /** Each component's id, horizontal and vertical sampling factor, and quantisation table. */
  layer: [id: number, across: number, down: number, table: number][] = [];
  /** The quantisation tables by number, each row by row. `save` takes them as `qtables`. */
  quantization: Record<number, number[]> = {};
  /** The last segment of each name: `"APP0"` to `"APP15"`, and `"COM"`. */
  app: Record<string, Uint8Array> = {};
  /** All application segments and comments, in order. */
  applist: [name: string, data: Uint8Array][] = [];

  /** After `draft`, how many times smaller the image decodes, and 0. Empty before. */
  decoderconfig: readonly number[] = [];
  #storesYcc = false;

  override _open(): void {
    this.adoptHeader(readHeader(this.fp), 0);
  }

  /** @internal Describes the stream that starts at `offset`. */
  adoptHeader({ frame, metadata, quantization }: Header, offset: number): void {
    const { marker, body } = frame;
    if (body.length < 6) throw new SyntaxError("its frame header is cut short");
    if (body[0] !== 8) throw new SyntaxError(`it is a ${body[0]}-bit JPEG, and only 8-bit ones can be read`);
    const mode = MODES[body[5]];
    if (!mode) throw new SyntaxError(`it has ${body[5]} components, and only 1, 3 or 4 can be read`);
    this._mode = mode;
    this._size = [readUint16(body, 3), readUint16(body, 1)];
    [this.bits, this.layers] = [body[0], body[5]];
    const components = readComponents(body);
    const tables = new Tables();
    for (const segment of metadata) tables.read(segment.marker, segment.body);
    this.#storesYcc = tables.guessColorSpace(components) === "YCbCr";
    this.layer = components.map(({ id, across, down, quantizer }) => [id, across, down, quantizer]);
    this.quantization = quantization;
    this.applist = metadata.map(({ marker, body }) => [
      marker === Marker.COM ? "COM" : `APP${marker & 15}`,
      body,
    ]);
    this.app = Object.fromEntries(this.applist);
    // Adobe stores CMYK inverted, and other writers have followed.
    this.tile = [["jpeg", [0, 0, ...this._size], offset, [mode === "CMYK" ? "CMYK;I" : mode, ""]]];
    this.decoderconfig = [];

    readMetadata(this.info, metadata, frame.offset);
    if (isProgressiveMarker(marker)) this.info.progressive = this.info.progression = 1;
    if (this.info.exif) this.info.dpi ??= dpiFromExif(this);
  }

  /**
   * Makes `load` decode at 1/2, 1/4 or 1/8 of the size, if that still covers `size`, and a colour file as
   * `"L"` or `"YCbCr"`. Returns the mode and the box of the picture at the new scale, or null if it is too late.
   */
  override draft(mode: Mode | null, size: Size | null): [mode: Mode, box: Box] | null {
    if (this.tile.length !== 1 || this.decoderconfig.length > 0) return null;
    const [width, height] = this._size;
    const reduction = size ? this.#reductionFor(size) : 1;
    if (this._mode === "RGB" && (mode === "L" || (mode === "YCbCr" && this.#storesYcc))) this._mode = mode;
    this._size = [Math.ceil(width / reduction), Math.ceil(height / reduction)];
    const rawmode = this._mode === "CMYK" ? "CMYK;I" : this._mode;
    this.tile = [["jpeg", [0, 0, ...this._size], this.tile[0][2], [rawmode, "", reduction]]];
    this.decoderconfig = [reduction, 0];
    return [this._mode, [0, 0, width / reduction, height / reduction]];
  }

  /** The EXIF tags in one object, with those of the Exif directory and the GPS directory, or null. */
  _getexif(): Record<number, unknown> | null {
    return mergedExif(this);
  }

  /** The multi-picture index, or null. Throws a SyntaxError if it is malformed. */
  _getmp(): MpIndex | null {
    return this.info.mp instanceof Uint8Array ? readMpIndex(this.info.mp) : null;
  }

  #reductionFor(size: Size): number {
    const [width, height] = checkNumbers(size, 2, "size");
    if (width === 0 || height === 0)
      throw new ZeroDivisionError(`cannot draft to the empty size ${show(size)}`);
    const most = Math.min(this.width / width, this.height / height);
    return REDUCTIONS.find((reduction) => reduction <= most) ?? 1;
  }
}

/** The `subsampling` of a colour JPEG: 0, 1 or 2. It is -1 for any other sampling, and any other image. */
export function get_sampling(im: Image): number {
  return im instanceof JpegImageFile ? subsamplingOf(im.layer) : -1;
}
