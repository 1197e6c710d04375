// IFUNC image memory: lines of "name: value" up to a Ctrl-Z, perhaps a colour table, and frames from the bottom up.
// No specification is public; the types are those that Pillow reads and writes.

import {
  checkFrameCount,
  checkInteger,
  decodeLatin1,
  encodeLatin1,
  getUnpacker,
  show,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  ImagePalette,
  type Mode,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { decoderOf, missingPixels, splitFileName } from "./shared/small-format.ts";

export interface ImSaveOptions {
  /** The number of frames that the header states, for a caller who appends the others. By default 1. */
  frames?: number;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    IM: ImSaveOptions;
  }
}

const [COMMENT, DATE, EQUIPMENT, LUT, NAME] = ["Comment", "Date", "Digitalization equipment", "Lut", "Name"];
const [FRAMES, SCALE, SIZE, MODE] = [
  "File size (no of images)",
  "Scale (x,y)",
  "Image size (x*y)",
  "Image type",
];
const END_OF_HEADER = "\x1a";
const MAX_HEADER_BYTES = 16384;
const TABLE_BYTES = 3 * 256;

/** How a frame is stored: in a raw mode, in a plane for each of several raw modes, or in so many bits a sample. */
type Storage = string | readonly string[] | number;

/** The first type of each mode is the one that is written. */
const TYPES: readonly (readonly [names: string, mode: Mode, storage: Storage])[] = [
  ["0 1|L 1|B1", "1", "1"],
  ["Greyscale|Grayscale", "L", "L"],
  ["LA|PA", "LA", "LA;L"],
  ["RGB", "RGB", "RGB;L"],
  ["RGBA", "RGBA", "RGBA;L"],
  ["RGBX", "RGB", "RGBX;L"],
  ["CMYK", "CMYK", "CMYK;L"],
  ["YCC", "YCbCr", "YCbCr;L"],
  ["L 16", "I;16", "I;16"],
  ["L 16L|L*16L", "I;16L", "I;16L"],
  ["L 16B|L*16B", "I;16B", "I;16B"],
  ["L 32S|L*32S|L 32 S", "I", "I;32S"],
  ["L 32F|L*32F", "F", "F;32F"],
  ["L 8|L*8", "F", "F;8"],
  ["L 8S|L*8S", "F", "F;8S"],
  ["L*16", "F", "F;16"],
  ["L 16S|L*16S", "F", "F;16S"],
  ["L 32|L*32|L 32 F", "F", "F;32"],
  ["B2", "P", "P;2"],
  ["B4", "P", "P;4"],
  ["X 24", "RGB", "RGB"],
  ["RGB3|RYB3", "RGB", ["G", "R", "B"]],
];

function parseType(type: string): [Mode, Storage] {
  const name = type.trim().replace(/ image$/, "");
  const known = TYPES.find(([names]) => names.split("|").includes(name));
  if (known) return [known[1], known[2]];
  const bits = Number(/^L\*(\d+)$/.exec(name)?.[1]);
  if (bits >= 2 && bits < 32) return ["F", bits];
  throw new SyntaxError(`its type ${show(type)} is not one that is read`);
}

/** The value of a number in a header. */
function number(text: string): number {
  if (text.trim() && !Number.isNaN(Number(text))) return Number(text);
  throw new ValueError(`the IM header has ${show(text)} where a number should be`);
}

function parseHeader(text: string): Record<string, unknown> {
  const fields = new Map<string, unknown>([
    [MODE, "Greyscale"],
    [SIZE, [512, 512]],
    [FRAMES, 1],
  ]);
  const comments: string[] = [];
  for (const line of text.split(/[\r\n]+/).filter(Boolean)) {
    const [, name, value] = /^([a-z][^:]*):[ \t]*(.*)$/i.exec(line) ?? [];
    if (!name) throw new SyntaxError(`its line ${show(line)} is not of the form "name: value"`);
    const numbers = [FRAMES, SCALE, SIZE].includes(name) ? value.split(/[*,]/).map(number) : [value];
    if (name === COMMENT) comments.push(value);
    fields.set(name, name === COMMENT ? comments : numbers.length > 1 ? numbers : numbers[0]);
  }
  return Object.fromEntries(fields);
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0;

/** An IFUNC image, of one frame or several. Its `info` holds the lines of the header. */
class ImImageFile extends ImageFile.ImageFile {
  override format = "IM";
  override format_description = "IFUNC Image Memory";
  override _close_exclusive_fp_after_loading = false;

  #storage: Storage = "L";
  #start = 0;
  #frame = 0;
  #count = 1;

  override _open(): void {
    const text = decodeLatin1(this.fp.read(MAX_HEADER_BYTES));
    this.#start = text.indexOf(END_OF_HEADER) + 1;
    const lines = text.slice(0, this.#start - 1).split("\0", 1)[0];
    if (this.#start === 0 || !im.header?.test(lines))
      throw new SyntaxError("it has no whole header that names a type or a size");
    const { [SIZE]: size, [FRAMES]: count, [MODE]: type } = Object.assign(this.info, parseHeader(lines));
    if (!Array.isArray(size) || size.length !== 2 || !size.every(isCount) || !isCount(count))
      throw new SyntaxError(`its size is ${show(size)}, with ${show(count)} frames`);
    checkFrameCount((this.#count = count), "IM");
    [this._mode, this.#storage] = parseType(type as string);
    this._size = [size[0], size[1]];
    this.info[MODE] = this.mode;
    if (this.mode === "P") this.palette = new ImagePalette.ImagePalette();
    if (LUT in this.info) this.#readColorTable();
    this._close_exclusive_fp_after_loading = count === 1;
    this.#enter(0);
  }

  override get n_frames(): number {
    return this.#count;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (this._seek_check(frame)) this.#enter(frame);
  }

  #readColorTable(): void {
    this.fp.seek(this.#start);
    const table = this.fp.read(TABLE_BYTES);
    if (table.length < TABLE_BYTES) throw new SyntaxError("its colour table is cut short");
    this.#start += TABLE_BYTES;
    const changesNothing = this.mode !== "P" && table.every((level, i) => level === i % 256);
    if (changesNothing || !["L", "LA", "P"].includes(this.mode)) return;
    if (this.mode !== "P") [this._mode, this.#storage] = this.mode === "L" ? ["P", "P"] : ["PA", "PA;L"];
    this.palette = ImagePalette.raw("RGB;L", table);
  }

  #enter(frame: number): void {
    const { mode, width, height } = this;
    const parts = [this.#storage].flat();
    const [first] = parts;
    const isRaw = typeof first === "string";
    const stride = isRaw ? getUnpacker(mode, first).rawBytes(width) : Math.ceil((width * first) / 8);
    this.tile = parts.map((part, i) => {
      const offset = this.#start + (frame * parts.length + i) * stride * height;
      return [isRaw ? "raw" : "im_bits", [0, 0, width, height], offset, [part, stride, -1]];
    });
    this.#frame = frame;
  }
}

/** Samples that are packed from the lowest bit of each byte up. */
function readBits(pixels: Pixels, fp: BinaryReader, bits: number, stride: number): void {
  const mask = -1 >>> (32 - bits);
  for (let y = pixels.height - 1; y >= 0; y--) {
    const data = fp.read(stride);
    if (data.length < stride) throw missingPixels("IM");
    const bytes = pixels.row(y);
    const row = new Float32Array(bytes.buffer, bytes.byteOffset, pixels.width);
    for (let x = 0, at = 0, used = 0; x < row.length; x++) {
      let value = data[at] >> used;
      for (let got = 8 - used, next = at + 1; got < bits; got += 8) value |= data[next++] << got;
      row[x] = value & mask;
      at += (used + bits) >> 3;
      used = (used + bits) & 7;
    }
  }
}

function save(image: Image, fp: BinaryWriter, filename: string): void {
  const isIndexed = image.mode === "P" || image.mode === "PA";
  const plainMode = image.mode.replace("P", "L");
  const type = TYPES.find(([names, mode]) => (plainMode === "RGBX" ? names : mode) === plainMode);
  if (!type) throw new ValueError(`IM cannot hold mode ${image.mode}; convert it to RGB first`);
  const frames = checkInteger((image.encoderinfo as ImSaveOptions).frames ?? 1, "frames");
  // Readers take lines of up to 100 bytes.
  const [stem, extension] = splitFileName(filename);
  const name = (stem.slice(0, Math.max(0, 92 - extension.length)) + extension).slice(0, 92);
  const lines = [
    `${MODE}: ${type[0].split("|")[0]} image`,
    ...(name ? [`${NAME}: ${name}`] : []),
    `${SIZE}: ${image.width}*${image.height}`,
    `${FRAMES}: ${frames}`,
    ...(isIndexed ? [`${LUT}: 1`] : []),
  ];
  fp.write(encodeLatin1(`${lines.join("\r\n")}\r\n`.padEnd(511, "\0") + END_OF_HEADER));
  if (isIndexed) {
    const colors = image.getpalette() ?? [];
    fp.write(new Uint8Array(TABLE_BYTES).map((_, i) => colors[3 * (i % 256) + (i >> 8)] ?? 0));
  }
  const rawmode = isIndexed ? (type[2] as string).replace("L", "P") : type[2];
  ImageFile._save(image, fp, [["raw", null, 0, [rawmode, 0, -1]]]);
}

export const im: Format = {
  id: "IM",
  extensions: [".im"],
  signature: null,
  header: /^([a-z][^\n:]*:[^\n]*\n\r?)*Image (type: .+ image|size \(x\*y\):)/i,
  writes: {
    modes: [
      "1",
      "L",
      "LA",
      "P",
      "PA",
      "RGB",
      "RGBA",
      "RGBX",
      "CMYK",
      "YCbCr",
      "I",
      "F",
      "I;16",
      "I;16L",
      "I;16B",
    ],
    options: ["frames"],
  },
  load: () => ({ open: ImImageFile, save, decoders: { im_bits: decoderOf(readBits) } }),
};

/** The IFUNC image memory format. */
export const ImImagePlugin = {
  ImImageFile,
  number,
  /** The name of a header field, and its key in `info`. */
  COMMENT,
  /** The name of a header field, and its key in `info`. */
  DATE,
  /** The name of a header field, and its key in `info`. */
  EQUIPMENT,
  /** The name of a header field, and its key in `info`. */
  FRAMES,
  /** The name of a header field, and its key in `info`. */
  LUT,
  /** The name of a header field, and its key in `info`. */
  MODE,
  /** The name of a header field, and its key in `info`. */
  NAME,
  /** The name of a header field, and its key in `info`. */
  SCALE,
  /** The name of a header field, and its key in `info`. */
  SIZE,
};

export declare namespace ImImagePlugin {
  type ImImageFile = InstanceType<typeof ImImagePlugin.ImImageFile>;
}
