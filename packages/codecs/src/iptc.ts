// News photos in the IPTC's "Digital Newsphoto Parameter Record", and the captions inside JPEG and TIFF files.

import {
  concatBytes,
  ImageFileDirectory_v2,
  iptcDatasets,
  type IptcInfo,
  parseIptc,
} from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  ExifTags,
  type Format,
  Image,
  ImageFile,
  type Mode,
  OSError,
  type Pixels,
} from "@pillow-ts/core/public";
import { decoderOf, missingPixels } from "./shared/small-format.ts";

export type { IptcInfo };

const [WIDTH, HEIGHT, LAYERS, SEQUENCE, METHOD, DATA] = ["3,20", "3,30", "3,60", "3,65", "3,120", "8,10"];
const COMPRESSION: Readonly<Partial<Record<number, "raw" | "jpeg">>> = { 1: "raw", 5: "jpeg" };
const COLOR_MODES: Partial<Record<number, Mode>> = { 3: "RGB", 4: "CMYK" };
const PHOTOSHOP_RESOURCE = 0x0404;

/** A news photo. A file of a colour picture holds one of its bands. `info` has the datasets. */
class IptcImageFile extends ImageFile.ImageFile {
  override format = "IPTC";
  override format_description = "IPTC/NAA";

  override _open(): void {
    const bytes = this.fp.read();
    const data = [...iptcDatasets(bytes)].find(({ key }) => key === DATA);
    if (!data) throw new SyntaxError("it holds no picture");
    const fields = Object.assign(this.info, parseIptc(bytes));
    const field = (key: string): Uint8Array => [fields[key]].flat()[0] ?? new Uint8Array(0);
    const number = (key: string): number =>
      field(key)
        .subarray(-4)
        .reduce((sum, byte) => 256 * sum + byte, 0);

    const [layers = 0, isComponent] = field(LAYERS);
    const mode = isComponent ? COLOR_MODES[layers] : layers === 1 && "L";
    const band = mode === "L" ? null : (field(SEQUENCE)[0] ?? 1) - 1;
    if (!mode || (band !== null && (band < 0 || band >= layers)))
      throw new SyntaxError(`its ${layers} layers are neither grey nor one band of RGB or CMYK`);
    const compression = COMPRESSION[number(METHOD)];
    if (!compression)
      throw new OSError(`the IPTC picture has compression ${number(METHOD)}; 1 (none) and 5 (JPEG) are read`);
    this._mode = mode;
    this._size = [number(WIDTH), number(HEIGHT)];
    this.tile = [["iptc", [0, 0, ...this.size], data.offset, [compression, band]]];
  }
}

function decodeJpeg(data: Uint8Array, { width, height }: Pixels): Uint8Array {
  const jpeg = Image.open(data, { formats: ["JPEG"] });
  if (jpeg.mode === "L" && jpeg.width === width && jpeg.height === height) return jpeg.tobytes();
  throw new OSError(
    `the IPTC file holds a JPEG of ${jpeg.mode} ${jpeg.size.join("x")}, not one band of ${width}x${height}`,
  );
}

function readBand(pixels: Pixels, fp: BinaryReader, compression: string, band: number | null): void {
  const { width, height, pixelSize } = pixels;
  const data = concatBytes(
    [...iptcDatasets(fp.read())].filter(({ key }) => key === DATA).map(({ value }) => value),
  );
  const samples = compression === "jpeg" ? decodeJpeg(data, pixels) : data;
  for (let y = 0, at = 0; y < height; y++) {
    if (at + width > samples.length) throw missingPixels("IPTC");
    const row = pixels.row(y);
    if (band === null) row.set(samples.subarray(at, (at += width)));
    else for (let to = band; to < row.length; to += pixelSize) row[to] = samples[at++];
  }
}

/** The IPTC datasets of a JPEG, TIFF or IPTC file, or null if it has none. */
function getiptcinfo(im: Image): IptcInfo | null {
  if (im instanceof IptcImageFile)
    return Object.fromEntries(Object.entries(im.info).filter(([key]) => /^\d+,\d+$/.test(key))) as IptcInfo;
  const { tag_v2: tags } = im as { tag_v2?: unknown };
  const bytes =
    tags instanceof ImageFileDirectory_v2
      ? tags.bytesOf(ExifTags.Base.IPTCNAA)
      : (im.info.photoshop as Record<number, unknown> | undefined)?.[PHOTOSHOP_RESOURCE];
  return bytes instanceof Uint8Array ? parseIptc(bytes) : null;
}

export const iptc: Format = {
  id: "IPTC",
  extensions: [".iim"],
  // A marker, an early record, a dataset and a short length.
  signature: /^\x1c[\x01-\x03].[\0-\x07]/s,
  load: () => ({ open: IptcImageFile, decoders: { iptc: decoderOf(readBand) } }),
};

/** The IPTC format. */
export const IptcImagePlugin = {
  IptcImageFile,
  getiptcinfo,
  /** The kinds of pixel data, by their numbers in a file. */
  COMPRESSION,
};

export declare namespace IptcImagePlugin {
  type IptcImageFile = InstanceType<typeof IptcImagePlugin.IptcImageFile>;
}
