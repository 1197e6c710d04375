// Truevision TGA, from its File Format Specification, version 2.0.

import {
  concatBytes,
  decodeLatin1,
  encodeLatin1,
  getPacker,
  getUnpacker,
  hasSignature,
  readAt,
  sizeOfFile,
  viewOf,
  warn,
} from "@pillow-ts/core/plugin";
import {
  type BinaryWriter,
  type Format,
  Image,
  ImageFile,
  ImagePalette,
  type Mode,
  OSError,
} from "@pillow-ts/core/public";
import { checkSides, littleEndian } from "./shared/fields.ts";
import { RowDecoder, type RowLayout, writePieces } from "./shared/rows.ts";
import { packRuns, RunExpander, Runs } from "./shared/run-length.ts";
import { textBytes } from "./shared/text.ts";

/** Options for TGA. Those that `info` has too default to its values. */
export interface TgaSaveOptions {
  /** `"tga_rle"` compresses with run lengths. By default `info.compression`. */
  compression?: string | null;
  /** When true, the same as `compression: "tga_rle"`. It overrides that option. By default `compression` decides. */
  rle?: boolean;
  /** Up to 255 bytes of your own. Text is written as UTF-8. By default `info.id_section`. */
  id_section?: Uint8Array | string;
  /** Above 0, the top row comes first. By default -1. */
  orientation?: number;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    TGA: TgaSaveOptions;
  }
}

const HEADER_BYTES = 18;
const FOOTER_BYTES = 26;
const FOOTER_SIGNATURE = "TRUEVISION-XFILE.\0";
/** Where the extension area says what the attribute bits of a pixel mean. */
const ATTRIBUTES_AT = 494;
/** Its lower values say that they are absent, to be ignored, or of some other use. */
const Attributes = { NONE: 0, ALPHA: 3, PREMULTIPLIED: 4 } as const;
const MAX_ID_BYTES = 255;

/** Bits of the image type. */
const [INDEXED, COLOR, GREY, RUN_LENGTH] = [1, 2, 3, 8];
/** Bits of the descriptor. */
const [ATTRIBUTE_BITS, RIGHT_TO_LEFT, TOP_DOWN] = [0x0f, 0x10, 0x20];

type Layout = readonly [mode: Mode, kind: number, depth: number, rawmode: string];

/** A mode is written in the first of its layouts. */
const LAYOUTS: readonly Layout[] = [
  ["1", GREY, 1, "1"],
  ["L", GREY, 8, "L"],
  ["LA", GREY, 16, "LA"],
  ["P", INDEXED, 8, "P"],
  ["P", INDEXED, 1, "P;1"],
  ["RGB", COLOR, 24, "BGR"],
  ["RGB", COLOR, 15, "BGR;15"],
  ["RGBA", COLOR, 32, "BGRA"],
  ["RGBA", COLOR, 16, "BGRA;15Z"],
];

const findLayout = (kind: number, depth: number): Layout | undefined =>
  LAYOUTS.find((layout) => layout[1] === kind && layout[2] === depth);

/** The only text that can pass for a header: UTF-16 with a tab or a line break as its second character. */
const WIDE_TEXT = /^(?:[\t-\r -~]\0){9}/;

/** A TGA file. */
class TgaImageFile extends ImageFile.ImageFile {
  override format = "TGA";
  override format_description = "Targa";

  #descriptor = 0;

  override _open(): void {
    const header = this.fp.read(HEADER_BYTES);
    const view = viewOf(header);
    const [idBytes, hasMap, type] = header;
    const [depth, descriptor] = header.subarray(16);
    const layout = findLayout(type & ~RUN_LENGTH, depth);
    if (header.length < HEADER_BYTES || !layout || hasMap > 1 || WIDE_TEXT.test(decodeLatin1(header)))
      throw new SyntaxError("it does not start with a TGA header");
    const [mode, , , rawmode] = layout;
    // Indices without a colour map are shown as levels of grey.
    this._mode = mode === "P" && !hasMap ? "L" : mode;
    this._size = [view.getUint16(12, true), view.getUint16(14, true)];
    this.#descriptor = descriptor;

    const orientation = descriptor & TOP_DOWN ? 1 : -1;
    this.info.orientation = orientation;
    if (type & RUN_LENGTH) this.info.compression = "tga_rle";
    if (idBytes > 0) this.info.id_section = Uint8Array.from(this.fp.read(idBytes));
    if (hasMap) this.#readColorMap(view.getUint16(3, true), view.getUint16(5, true), header[7]);
    const place = [[0, 0, ...this._size], this.fp.tell()] as const;
    const codec = type & RUN_LENGTH ? "tga_rle" : this._mode === mode ? "raw" : "tga";
    this.tile = [
      [codec, ...place, codec === "raw" ? [rawmode, 0, orientation] : [rawmode, orientation, depth]],
    ];
  }

  #readColorMap(first: number, count: number, depth: number): void {
    const rawmode = findLayout(COLOR, depth)?.[3];
    if (!rawmode) throw new SyntaxError(`a TGA colour map cannot have entries of ${depth} bits`);
    const size = Math.ceil(depth / 8);
    const entries = concatBytes([new Uint8Array(first * size), this.fp.read(count * size)]);
    if (this._mode === "P") this.palette = ImagePalette.raw(rawmode, entries.subarray(0, 256 * size));
  }

  override load_end(): void {
    if (this.#descriptor & RIGHT_TO_LEFT) this.im = this.transpose(Image.Transpose.FLIP_LEFT_RIGHT).im;
    if (this._mode === "RGBA" || this._mode === "LA") this.#settleAlpha();
    else if (this.palette?.mode === "RGBA") this.#settleAlphaOfMap();
  }

  #settleAlpha(): void {
    const attributes =
      this.#statedAttributes() ?? (this.#descriptor & ATTRIBUTE_BITS ? Attributes.ALPHA : Attributes.NONE);
    if (attributes < Attributes.ALPHA) this.putalpha(255);
    if (attributes !== Attributes.PREMULTIPLIED) return;
    const premultiplied = this._mode === "LA" ? "La" : "RGBa";
    this.im = Image.frombytes(premultiplied, this._size, this.tobytes()).convert(this._mode).im;
  }

  /** Writers disagree on whether the header's count of attribute bits covers the colour map. */
  #settleAlphaOfMap(): void {
    const isBlank = this.getpalette("RGBA")?.every((level, i) => i % 4 < 3 || level === 0);
    const attributes =
      this.#statedAttributes() ??
      (isBlank && !(this.#descriptor & ATTRIBUTE_BITS) ? Attributes.NONE : Attributes.ALPHA);
    if (attributes < Attributes.ALPHA) this.putpalette(this.getpalette("RGB") ?? []);
  }

  #statedAttributes(): number | undefined {
    const footer = readAt(this.fp, sizeOfFile(this.fp) - FOOTER_BYTES, FOOTER_BYTES);
    const extension = hasSignature(footer, FOOTER_SIGNATURE, 8) ? viewOf(footer).getUint32(0, true) : 0;
    return extension > 0 ? readAt(this.fp, extension + ATTRIBUTES_AT, 1).at(0) : undefined;
  }
}

type TileArguments = [rawmode: string, orientation: number, depth: number];

class PlainDecoder extends RowDecoder {
  protected layout(): RowLayout {
    const [rawmode, orientation] = this.args as TileArguments;
    const { rawBytes, convert } = getUnpacker(rawmode.startsWith("P") ? "P" : this.mode, rawmode);
    return { rowBytes: rawBytes(this.state.xsize), bottomUp: orientation < 0, paint: convert };
  }
}

class RunLengthDecoder extends PlainDecoder {
  protected override layout(): RowLayout {
    const [, , depth] = this.args as TileArguments;
    return { ...super.layout(), expander: new RunExpander(Runs.TGA, Math.ceil(depth / 8)) };
  }
}

function idSection(value: unknown): Uint8Array {
  const bytes = textBytes(value, "id_section");
  if (bytes.length > MAX_ID_BYTES)
    warn(`id_section is cut to the ${MAX_ID_BYTES} bytes that TGA has room for`);
  return bytes.subarray(0, MAX_ID_BYTES);
}

function* packedRows(im: Image, [, , depth, rawmode]: Layout, topDown: boolean): Generator<Uint8Array> {
  const { rawBytes, convert } = getPacker(im.mode, rawmode);
  const stored = new Uint8Array(rawBytes(im.width));
  for (let y = 0; y < im.height; y++) {
    convert(im.im.row(topDown ? y : im.height - 1 - y), stored, im.width);
    yield packRuns(Runs.TGA, stored, depth / 8);
  }
}

function save(im: Image, fp: BinaryWriter): void {
  const layout = LAYOUTS.find(([mode]) => mode === im.mode);
  if (!layout)
    throw new OSError(`TGA cannot hold mode ${im.mode}; convert it to RGB, RGBA, L, LA or P first`);
  checkSides(im, "TGA", 0xffff);
  const [, kind, depth, rawmode] = layout;
  const option = (name: string): unknown =>
    (im.encoderinfo[name] === undefined ? im.info : im.encoderinfo)[name];
  const isPacked = Boolean(im.encoderinfo.rle ?? option("compression") === "tga_rle");
  if (isPacked && depth === 1)
    throw new OSError("TGA has no run lengths for mode 1; convert it to L, or pass rle: false");
  const topDown = Number(option("orientation")) > 0;
  const id = idSection(option("id_section") ?? "");
  const rgb = (kind === INDEXED ? im.getpalette() : null) ?? [];

  fp.write(
    concatBytes([
      [id.length, Number(kind === INDEXED), kind | (isPacked ? RUN_LENGTH : 0)],
      littleEndian(2, 0, rgb.length / 3),
      [kind === INDEXED ? 24 : 0],
      littleEndian(2, 0, 0, ...im.size),
      [depth, (im.mode.endsWith("A") ? 8 : 0) | (topDown ? TOP_DOWN : 0)],
      id,
      rgb.map((_, i) => rgb[i + 2 - 2 * (i % 3)]),
    ]),
  );
  if (isPacked) writePieces(fp, packedRows(im, layout, topDown));
  else ImageFile._save(im, fp, [["raw", null, 0, [rawmode, 0, topDown ? 1 : -1]]]);
  fp.write(concatBytes([littleEndian(4, 0, 0), encodeLatin1(FOOTER_SIGNATURE)]));
}

export const tga: Format = {
  id: "TGA",
  extensions: [".tga", ".icb", ".vda", ".vst"],
  mime: "image/x-tga",
  signature: null,
  writes: {
    modes: ["1", "L", "LA", "P", "RGB", "RGBA"],
    options: ["compression", "rle", "id_section", "orientation"],
  },
  load: () => ({ open: TgaImageFile, save, decoders: { tga: PlainDecoder, tga_rle: RunLengthDecoder } }),
};

/** The TGA format. */
export const TgaImagePlugin = { TgaImageFile };

export declare namespace TgaImagePlugin {
  type TgaImageFile = InstanceType<typeof TgaImagePlugin.TgaImageFile>;
}
