// Blizzard's textures. A header lists up to 16 mipmaps, which hold a JPEG without its tables, palette indices that are
// followed by a plane of alpha, DXT blocks, or plain pixels.

import {
  checkRowCount,
  concatBytes,
  encodeLatin1,
  getUnpacker,
  hasSignature,
  readAt,
  show,
  truncatedError,
  viewOf,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  NotImplementedError,
  OSError,
  ValueError,
} from "@pillow-ts/core/public";
import { BlockDecoder } from "./dds/blocks.ts";
import { decodeEmbeddedJpeg } from "./jpeg/embedded.ts";
import { checkSides, littleEndian } from "./shared/fields.ts";

/** Options for BLP. */
export interface BlpSaveOptions {
  /** By default `"BLP2"`. */
  blp_version?: "BLP1" | "BLP2" | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    BLP: BlpSaveOptions;
  }
}

const Content = { JPEG: 0 } as const;
const Encoding = { UNCOMPRESSED: 1, DXT: 2, UNCOMPRESSED_RAW_BGRA: 3 } as const;
const AlphaEncoding = { DXT1: 0, DXT3: 1, DXT5: 7 } as const;
const MIPMAPS = 16;
const PALETTE_BYTES = 1024;

/** The file is no BLP, or of a kind that is not known. */
class BLPFormatError extends NotImplementedError {
  override name = "BLPFormatError";
}

/** Where the largest mipmap lies. The decoders start at the palette, or at the tables of the JPEG. */
type TileArguments = [offset: number, length: number, alphaBits: number];

/** A BLP file. The image is its largest mipmap. */
class BlpImageFile extends ImageFile.ImageFile {
  override format = "BLP";
  override format_description = "Blizzard Mipmap Format";

  override _open(): void {
    const start = this.fp.read(20);
    const isOld = hasSignature(start, "BLP1");
    if (!isOld && !hasSignature(start, "BLP2"))
      throw new BLPFormatError("the file does not start like BLP; Image.open finds its format");
    const header = viewOf(start);
    if (isOld) this.fp.read(8);
    const mipmaps = viewOf(this.fp.read(8 * MIPMAPS));
    const [offset, length] = [mipmaps.getUint32(0, true), mipmaps.getUint32(4 * MIPMAPS, true)];
    const alphaBits = isOld ? header.getUint32(8, true) : header.getUint8(9);
    this._mode = alphaBits > 0 ? "RGBA" : "RGB";
    this._size = [header.getUint32(12, true), header.getUint32(16, true)];
    checkRowCount(this.height, "BLP");

    const box = [0, 0, ...this._size] as const;
    const content = header.getUint32(4, true);
    const encoding = isOld ? Encoding.UNCOMPRESSED : start[8];
    const kind = Object.values<number>(AlphaEncoding).indexOf(start[10]) + 1;
    if (content > 1)
      throw new BLPFormatError(`the BLP has content of kind ${content}, and only 0 and 1 exist`);
    if (content === Content.JPEG || encoding === Encoding.UNCOMPRESSED) {
      const codec = content === Content.JPEG ? "blp_jpeg" : "blp_indexed";
      this.tile = [[codec, box, this.fp.tell(), [offset, length, alphaBits]]];
    } else if (encoding === Encoding.DXT && kind > 0) {
      this.tile = [["bcn", box, offset, [kind, "BLP"]]];
    } else if (encoding === Encoding.UNCOMPRESSED_RAW_BGRA) {
      this.tile = [["raw", box, offset, alphaBits > 0 ? "BGRA" : "BGRX"]];
    } else {
      throw new BLPFormatError(
        `the BLP has encoding ${encoding} with alpha encoding ${start[10]}, which is not known`,
      );
    }
  }
}

/** Some writers count the offset from the wrong place, so that it points into what was just read. */
function readMipmap(fp: BinaryReader, offset: number, length: number): Uint8Array {
  return readAt(fp, Math.max(offset, fp.tell()), length);
}

class JpegDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [consumed: number, status: number] {
    const [offset, length] = this.args as TileArguments;
    const read = (count: number): Uint8Array => ImageFile._safe_read(this.fd, count, "the BLP");
    const tables = read(viewOf(read(4)).getUint32(0, true));
    const scan = readMipmap(this.fd, offset, length);
    const [stream, maxSize] = [concatBytes([tables, scan]), this.im.size];
    // Four components are plain B, G, R and A. Three are coded as usual, with red and blue exchanged.
    let picture = decodeEmbeddedJpeg(stream, { maxSize });
    if (picture.mode === "RGB") picture = decodeEmbeddedJpeg(stream, { maxSize, colorSpace: "YCbCr" });
    if (picture.width < maxSize[0] || picture.height < maxSize[1])
      throw new OSError(`the BLP is damaged: its JPEG is smaller than ${show(maxSize)}`);
    const { im: pixels } = picture.mode === "CMYK" ? picture : picture.convert("RGBA");
    const { convert } = getUnpacker("RGBA", "BGRA");
    for (let y = 0; y < pixels.height; y++) convert(pixels.row(y), this.im.row(y), pixels.width);
    if (scan.length < length) throw truncatedError("the BLP ends within its JPEG");
    return [-1, 0];
  }
}

class IndexedDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [consumed: number, status: number] {
    const [offset, length, bits] = this.args as TileArguments;
    const { width, height } = this.im;
    const colors = new Int32Array(256);
    const table = ImageFile._safe_read(this.fd, PALETTE_BYTES, "the BLP palette");
    getUnpacker("RGBA", "BGRA").convert(table, new Uint8Array(colors.buffer), 256);
    const count = width * height;
    const planeBytes = Math.ceil((count * bits) / 8);
    // Without the plane, alpha is the palette's.
    const hasPlane = [1, 4, 8].includes(bits) && length >= count + planeBytes;
    const wanted = hasPlane ? count + planeBytes : count;
    const data = readMipmap(this.fd, offset, wanted);
    const largest = 2 ** bits - 1;

    for (let y = 0; y < height && (y + 1) * width <= data.length; y++) {
      const [indices, row] = [data.subarray(y * width), this.im.wordRow(y)];
      for (let x = 0; x < width; x++) row[x] = colors[indices[x]];
      for (let x = 0, bit = y * width * bits; hasPlane && x < width; x++, bit += bits) {
        const level = (data[count + Math.floor(bit / 8)] >> (bit & 7)) & largest;
        row[x] = (row[x] & 0xffffff) | ((level * (255 / largest)) << 24);
      }
    }
    if (data.length < wanted) throw truncatedError("the BLP ends before its last pixel");
    return [-1, 0];
  }
}

function save(im: Image, fp: BinaryWriter): void {
  if (im.mode !== "P") throw new ValueError(`BLP is not written in mode ${im.mode}; quantize() it first`);
  checkSides(im, "BLP", 0xffff);
  const indexed = im.copy();
  indexed.apply_transparency();
  const hasAlpha = indexed.palette?.mode === "RGBA";
  const table = new Uint8Array(PALETTE_BYTES);
  const colors = Uint8Array.from(indexed.getpalette("RGBA") ?? []);
  getUnpacker("RGBA", "BGRA").convert(colors, table, colors.length / 4);

  const alphaBits = hasAlpha ? 8 : 0;
  const header = concatBytes(
    im.encoderinfo.blp_version === "BLP1"
      ? [encodeLatin1("BLP1"), littleEndian(4, 1, alphaBits, ...im.size, hasAlpha ? 4 : 5, 0)]
      : [
          encodeLatin1("BLP2"),
          littleEndian(4, 1),
          [Encoding.UNCOMPRESSED, alphaBits, 0, 0],
          littleEndian(4, ...im.size),
        ],
  );
  const mipmaps = new Uint8Array(8 * MIPMAPS);
  mipmaps.set(littleEndian(4, header.length + mipmaps.length + table.length));
  mipmaps.set(littleEndian(4, im.width * im.height * (hasAlpha ? 2 : 1)), 4 * MIPMAPS);
  fp.write(concatBytes([header, mipmaps, table]));
  ImageFile._save(indexed, fp, [["raw", null, 0, "P"]]);
  // The games take alpha from the plane, and Pillow from the palette.
  if (hasAlpha) ImageFile._save(indexed.convert("RGBA"), fp, [["raw", null, 0, "A"]]);
}

export const blp: Format = {
  id: "BLP",
  extensions: [".blp"],
  signature: /^BLP[12]/,
  writes: { modes: ["P"], options: ["blp_version"] },
  load: () => ({
    // Given as a function, so that `new BlpImageFile` makes its own test of the signature, with its own error.
    open: (fp: BinaryReader, filename: string) => new BlpImageFile(fp, filename),
    save,
    decoders: { bcn: BlockDecoder, blp_jpeg: JpegDecoder, blp_indexed: IndexedDecoder },
  }),
};

/** The BLP format, and the constants of its header. */
export const BlpImagePlugin = {
  BlpImageFile,
  BLPFormatError,
  /** The compressions of BLP1. */
  Format: Content,
  /** The encodings of BLP2. */
  Encoding,
  /** The block compressions of BLP2. */
  AlphaEncoding,
};

export declare namespace BlpImagePlugin {
  type BlpImageFile = InstanceType<typeof BlpImagePlugin.BlpImageFile>;
}
