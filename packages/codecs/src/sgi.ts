// Paul Haeberli, "The SGI Image File Format", version 1.00: a plane for each band, with rows from the bottom up.

import { encodeLatin1, getUnpacker, show, viewOf } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type BinaryWriter,
  type Format,
  type Image,
  ImageFile,
  type Mode,
  OSError,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { bigEndian, checkSides } from "./shared/fields.ts";
import { joinPlanes, planesOf } from "./shared/planes.ts";
import { RunExpander, Runs } from "./shared/run-length.ts";
import { decoderOf, missingPixels, readFields, splitFileName } from "./shared/small-format.ts";

export interface SgiSaveOptions {
  /** Bytes for each sample: 1, the default, or 2. */
  bpc?: 1 | 2;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    SGI: SgiSaveOptions;
  }
}

const MAGIC = 474;
const HEADER_BYTES = 512;
const MODE_BY_PLANES: readonly (Mode | undefined)[] = [undefined, "L", "LA", "RGB", "RGBA"];

/** A Silicon Graphics image. Of 16-bit samples, it keeps the high bytes. */
class SgiImageFile extends ImageFile.ImageFile {
  override format = "SGI";
  override format_description = "SGI Image File Format";

  override _open(): void {
    const header = readFields(this.fp, 12);
    if (header.getUint16(0) !== MAGIC)
      throw new ValueError("the file does not start like SGI; Image.open finds its format");
    const [sampleBytes, dimensions] = [header.getUint8(3), header.getUint16(4)];
    const planes = dimensions < 3 ? 1 : header.getUint16(10);
    const mode = MODE_BY_PLANES[planes];
    if (!mode || sampleBytes < 1 || sampleBytes > 2) {
      throw new ValueError(
        `the SGI file has ${planes} planes of ${sampleBytes}-byte samples; 1 to 4 planes of 1 or 2 bytes are read`,
      );
    }
    this._mode = mode;
    this._size = [header.getUint16(6), header.getUint16(8)];
    if (mode === "RGB") this.custom_mimetype = "image/rgb";
    this.tile = [["sgi", [0, 0, ...this.size], HEADER_BYTES, [sampleBytes, header.getUint8(2) === 1]]];
  }
}

/** A count of 0 ends a row, perhaps early. */
function expandRow(data: Uint8Array, sampleBytes: number, row: Uint8Array): Uint8Array {
  const [used, filled] = new RunExpander(Runs.SGI, sampleBytes).fill(data, row);
  const isWhole = filled === row.length || data[used + sampleBytes - 1] % 128 === 0;
  return isWhole ? row.fill(0, filled) : row.subarray(0, filled);
}

function readPlanes(pixels: Pixels, fp: BinaryReader, sampleBytes: number, hasRuns: boolean): void {
  const { width, height, bands } = pixels;
  const data = fp.read();
  // With runs, a table of where each row starts comes first.
  const starts = viewOf(data);
  if (hasRuns && data.length < 8 * height * bands) throw missingPixels("SGI");
  const stride = width * sampleBytes;
  const [expanded, narrowed] = [stride, width].map((length) =>
    planesOf(new Uint8Array(bands * length), bands),
  );
  for (let y = 0; y < height; y++) {
    const planes = expanded.map((scratch, band) => {
      const index = band * height + y;
      const at = hasRuns ? starts.getUint32(4 * index) - HEADER_BYTES : index * stride;
      if (at < 0) throw new OSError("the SGI file is damaged: a row starts inside the header");
      const samples = hasRuns
        ? expandRow(data.subarray(at), sampleBytes, scratch)
        : data.subarray(at, at + stride);
      if (samples.length < stride) throw missingPixels("SGI");
      if (sampleBytes === 1) return samples;
      getUnpacker("L", "L;16B").convert(samples, narrowed[band], width);
      return narrowed[band];
    });
    if (bands === 1) pixels.row(height - 1 - y).set(planes[0]);
    else joinPlanes(planes, pixels.row(height - 1 - y), width);
  }
}

function save(im: Image, fp: BinaryWriter, filename: string): void {
  const { bpc = 1 } = im.encoderinfo as SgiSaveOptions;
  if (!sgi.writes?.modes.includes(im.mode))
    throw new ValueError(`SGI cannot hold mode ${im.mode}; convert it to L, RGB or RGBA first`);
  if (bpc !== 1 && bpc !== 2) throw new ValueError(`bpc must be 1 or 2, not ${show(bpc)}`);
  checkSides(im, "SGI", 0xffff);
  const bands = im.getbands();
  const dimensions = bands.length > 1 ? 3 : Math.min(im.height, 2);
  const header = new Uint8Array(HEADER_BYTES);
  // The last four are the halves of the least and the greatest value.
  header.set(bigEndian(2, MAGIC, bpc, dimensions, ...im.size, bands.length, 0, 0, 0, 255));
  header.set(encodeLatin1(splitFileName(filename)[0].slice(0, 79)), 24);
  fp.write(header);
  for (const band of bands) {
    const plane = im.getchannel(band);
    ImageFile._save(plane, fp, [["raw", null, 0, [bpc === 1 ? "L" : "L;16B", 0, -1]]]);
    plane.close();
  }
}

export const sgi: Format = {
  id: "SGI",
  extensions: [".sgi", ".bw", ".rgb", ".rgba"],
  mime: "image/sgi",
  signature: /^\x01\xda[\0\x01]/,
  writes: { modes: ["L", "RGB", "RGBA"], options: ["bpc"] },
  load: () => ({
    // A function, so that the class judges the signature itself: Pillow's refuses with a ValueError.
    open: (fp: BinaryReader, filename: string) => new SgiImageFile(fp, filename),
    save,
    decoders: { sgi: decoderOf(readPlanes) },
  }),
};

/** The SGI format. */
export const SgiImagePlugin = { SgiImageFile };

export declare namespace SgiImagePlugin {
  type SgiImageFile = InstanceType<typeof SgiImagePlugin.SgiImageFile>;
}
