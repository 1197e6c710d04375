// "SPIDER Image and Volume File Format": records of 32-bit floats in either byte order, the first of them a header.

import { checkFrameCount, show, viewOf, warn } from "@pillow-ts/core/plugin";
import {
  type BinaryWriter,
  EOFError,
  FileNotFoundError,
  type Format,
  type Image,
  ImageFile,
  type Source,
} from "@pillow-ts/core/public";
import { checkSides } from "./shared/fields.ts";
import { readFields } from "./shared/small-format.ts";

/** The places of the header's numbers, from 0. */
const Field = {
  slices: 0,
  height: 1,
  records: 2,
  form: 4,
  width: 11,
  headerRecords: 12,
  headerBytes: 21,
  recordBytes: 22,
  stack: 23,
  images: 25,
  imageNumber: 26,
} as const;
const FLAT_IMAGE = 1;

/** 1 for a whole number, and 0 for anything else. */
function isInt(value: unknown): number {
  return Number(Number.isInteger(value));
}

/** A SPIDER image, or a stack in which each image has a header of its own. */
class SpiderImageFile extends ImageFile.ImageFile {
  override format = "SPIDER";
  override format_description = "Spider 2D image";
  /** Above 0 for a stack. */
  istack = 0;
  /** The current image's number in its stack, from 1; or 0 outside a stack. */
  imgnumber = 0;
  /** 1 if the file is big-endian. */
  bigendian = 0;
  /** @internal */
  headerBytes = 0;

  #count = 1;
  #frame = 0;

  override _open(): void {
    const header = readFields(this.fp, 4 * (Field.imageNumber + 1));
    this.bigendian = Number(header.getFloat32(4 * Field.form) === FLAT_IMAGE);
    const get = (name: keyof typeof Field): number => header.getFloat32(4 * Field[name], !this.bigendian);
    const [width, height, headerBytes] = [get("width"), get("height"), get("headerBytes")];
    const isSound =
      [width, height, headerBytes].every((value) => Number.isSafeInteger(value) && value > 0) &&
      headerBytes === get("headerRecords") * get("recordBytes");
    if (get("form") !== FLAT_IMAGE || !isSound)
      throw new SyntaxError("its header does not describe a flat image");
    [this.istack, this.imgnumber, this.headerBytes] = [get("stack"), get("imageNumber"), headerBytes];
    this.#count = this.istack === 0 ? 1 : get("images");
    if (!(this.istack >= 0 && isInt(this.#count) && this.#count > 0))
      throw new SyntaxError("it is an indexed or empty stack, which is not read");
    checkFrameCount(this.#count, "SPIDER");
    this._mode = "F";
    this._size = [width, height];
    this._close_exclusive_fp_after_loading = this.#count === 1;
    this.#enter(0);
  }

  override get n_frames(): number {
    return this.#count;
  }

  override tell(): number {
    return this.#frame;
  }

  /** Moves within a stack. Any other file refuses even frame 0, as in Pillow. */
  override seek(frame: number): void {
    if (this.istack === 0) throw new EOFError(`there is no frame ${frame}: this SPIDER file is not a stack`);
    if (this._seek_check(frame)) this.#enter(frame);
  }

  /** An L image in which the least value is 0, and the greatest is `depth`, by default 255. */
  convert2byte(depth = 255): Image {
    const [least, greatest] = this.getextrema<[number, number]>();
    const scale = greatest > least ? depth / (greatest - least) : 1;
    const stretched = this.point((value: number) => value * scale - least * scale);
    const bytes = stretched.convert("L");
    stretched.close();
    return bytes;
  }

  #enter(frame: number): void {
    const { headerBytes, width, height } = this;
    const offset = this.istack ? 2 * headerBytes + frame * (headerBytes + 4 * width * height) : headerBytes;
    this.tile = [["raw", [0, 0, width, height], offset, this.bigendian ? "F;32BF" : "F;32F"]];
    this.#frame = frame;
    if (this.istack) this.imgnumber = frame + 1;
  }
}

/** The length of a file's header if it is a SPIDER image, and otherwise 0. */
function isSpiderImage(filename: Source): number {
  try {
    const im = new SpiderImageFile(filename);
    im.close();
    return im.headerBytes;
  } catch (error) {
    if (error instanceof SyntaxError) return 0;
    throw error;
  }
}

/** Each file as `convert2byte` gives it, with `info.filename`. One that is missing or not SPIDER gets a warning. */
function loadImageSeries(filelist: readonly string[] | null = null): Image[] | null {
  if (!filelist?.length) return null;
  return filelist.flatMap((filename) => {
    let im: SpiderImageFile | undefined;
    try {
      im = new SpiderImageFile(filename);
      const bytes = im.convert2byte();
      bytes.info.filename = filename;
      return [bytes];
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof FileNotFoundError)) throw error;
      warn(`${show(filename)} is left out of the series: ${error.message}`);
      return [];
    } finally {
      im?.close();
    }
  });
}

function save(im: Image, fp: BinaryWriter): void {
  // A float holds whole numbers up to this exactly.
  checkSides(im, "SPIDER", 2 ** 24);
  const { width, height } = im;
  const recordBytes = 4 * width;
  const headerRecords = Math.ceil(1024 / recordBytes);
  const headerBytes = headerRecords * recordBytes;
  const values = {
    slices: 1,
    height,
    records: height,
    form: FLAT_IMAGE,
    width,
    headerRecords,
    headerBytes,
    recordBytes,
  };
  const header = new Uint8Array(headerBytes);
  for (const [name, value] of Object.entries(values))
    viewOf(header).setFloat32(4 * Field[name as keyof typeof values], value, true);
  const floats = im.mode === "F" ? im : im.convert("F");
  fp.write(header);
  ImageFile._save(floats, fp, [["raw", null, 0, "F;32F"]]);
  if (floats !== im) floats.close();
}

export const spider: Format = {
  id: "SPIDER",
  extensions: [".spi", ".spider"],
  // One slice, and then the form of a flat image. Both are the float 1.
  signature: /^(\0\0\x80[?\xbf]|[?\xbf]\x80\0\0)/,
  header: /^.{16}(\0\0\x80\?|\?\x80\0\0)/s,
  writes: { modes: ["F"] },
  load: () => ({ open: SpiderImageFile, save }),
};

/** The SPIDER format. */
export const SpiderImagePlugin = { SpiderImageFile, isInt, isSpiderImage, loadImageSeries };

export declare namespace SpiderImagePlugin {
  type SpiderImageFile = InstanceType<typeof SpiderImagePlugin.SpiderImageFile>;
}
