import { concatBytes, encodeLatin1, show } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, ImageFile, type Mode, OSError } from "@pillow-ts/core/public";
import { checkSides, littleEndian } from "../shared/fields.ts";
import { blockBytesOf, encodeBlocks } from "./blocks.ts";
import { BGRA_MASKS, DDPF, DDSCAPS, DDSD, HEADER_BYTES, MAGIC } from "./header.ts";

/** Options for DDS. */
export interface DdsSaveOptions {
  /** A block compression. By default there is none. `"BC5"` keeps the red and green of an RGB image. */
  pixel_format?: "DXT1" | "DXT3" | "DXT5" | "BC2" | "BC3" | "BC5" | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    DDS: DdsSaveOptions;
  }
}

/** Those with a DXGI number are written with the header of DirectX 10. */
const COMPRESSIONS: Record<string, [kind: number, dxgi?: number]> = {
  DXT1: [1],
  DXT3: [2],
  DXT5: [3],
  BC2: [2, 74],
  BC3: [3, 77],
  BC5: [5, 83],
};
const RAW_MODES: Partial<Record<Mode, string>> = { L: "L", LA: "LA", RGB: "BGR", RGBA: "BGRA" };
const TEXTURE_2D = 3;

/** `pixelFormat` is the flags, the code, the bits and the masks. */
function header(im: Image, lengthFlag: number, length: number, pixelFormat: Uint8Array[]): Uint8Array {
  const flags = DDSD.CAPS | DDSD.HEIGHT | DDSD.WIDTH | DDSD.PIXELFORMAT | lengthFlag;
  const bytes = new Uint8Array(MAGIC.length + HEADER_BYTES);
  bytes.set(
    concatBytes([encodeLatin1(MAGIC), littleEndian(4, HEADER_BYTES, flags, im.height, im.width, length)]),
  );
  bytes.set(concatBytes([littleEndian(4, 32), ...pixelFormat]), 76);
  bytes.set(littleEndian(4, DDSCAPS.TEXTURE), 108);
  return bytes;
}

function savePlain(im: Image, fp: BinaryWriter, rawmode: string): void {
  const [isGrey, hasAlpha] = [rawmode.startsWith("L"), rawmode.endsWith("A")];
  const flags = (isGrey ? DDPF.LUMINANCE : DDPF.RGB) | (hasAlpha ? DDPF.ALPHAPIXELS : 0);
  const masks = (isGrey ? [0xff, 0, 0, 0xff00] : BGRA_MASKS).slice(0, hasAlpha ? 4 : 3);
  const pixelFormat = littleEndian(4, flags, 0, 8 * rawmode.length, ...masks);
  fp.write(header(im, DDSD.PITCH, im.width * rawmode.length, [pixelFormat]));
  ImageFile._save(im, fp, [["raw", null, 0, rawmode]]);
}

function saveBlocks(im: Image, fp: BinaryWriter, name: unknown): void {
  if (typeof name !== "string" || !Object.hasOwn(COMPRESSIONS, name))
    throw new OSError(
      `DDS is not written with pixel_format ${show(name)}; use ${Object.keys(COMPRESSIONS).join(", ")}`,
    );
  const [kind, dxgi] = COMPRESSIONS[name];
  if (kind === 5 && im.mode !== "RGB")
    throw new OSError(`BC5 cannot hold mode ${im.mode}; convert it to RGB first`);
  const length = Math.ceil(im.width / 4) * Math.ceil(im.height / 4) * blockBytesOf(kind);
  fp.write(
    header(im, DDSD.LINEARSIZE, length, [littleEndian(4, DDPF.FOURCC), encodeLatin1(dxgi ? "DX10" : name)]),
  );
  if (dxgi) fp.write(littleEndian(4, dxgi, TEXTURE_2D, 0, 1, 1));
  const colors = im.mode.startsWith("L") ? im.convert("RGBA") : im;
  for (const blocks of encodeBlocks(colors.im, kind)) fp.write(blocks);
}

export function save(im: Image, fp: BinaryWriter): void {
  const rawmode = RAW_MODES[im.mode];
  if (!rawmode) throw new OSError(`DDS cannot hold mode ${im.mode}; convert it to RGB, RGBA, L or LA first`);
  checkSides(im, "DDS");
  if (im.encoderinfo.pixel_format) saveBlocks(im, fp, im.encoderinfo.pixel_format);
  else savePlain(im, fp, rawmode);
}
