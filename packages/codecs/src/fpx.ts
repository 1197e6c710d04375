// Kodak's "FlashPix Format Specification", version 1.0: an OLE file that holds a picture at several resolutions, each
// in tiles that are raw, of one colour, or JPEG streams with shared tables.

import { getUnpacker, viewOf } from "@pillow-ts/core/plugin";
import { type Format, ImageFile, type Mode, OSError, type Pixels, ValueError } from "@pillow-ts/core/public";
import { decodeEmbeddedJpeg } from "./jpeg/embedded.ts";
import { CompoundFile, OLE_SIGNATURE } from "./ole/compound-file.ts";
import { readProperties } from "./ole/properties.ts";
import { littleEndian } from "./shared/fields.ts";
import { missingPixels, paintingDecoder, readFields } from "./shared/small-format.ts";

const STORE = "Data Object Store 000001";
const CONTENTS = `${STORE}/\x05Image Contents`;
/** The ids of properties. The last two have the number of a resolution, or of a table, in their third byte. */
const [RESOLUTIONS, COLORS, JPEG_TABLES] = [0x01000000, 0x02000002, 0x03000001];
/** Each stream starts with this much that its offsets do not count. */
const PREAMBLE_BYTES = 28;
const TILE = 64;
const [RAW, ONE_COLOR, JPEG] = [0, 1, 2];

/** By the colour space of the first channel (grey, PhotoYCC or RGB) and the number of channels. */
const LAYOUTS: Partial<Record<string, [mode: Mode, rawmode: string]>> = {
  "0,1": ["L", "L"],
  "1,1": ["L", "L"],
  "1,2": ["LA", "LA"],
  "2,3": ["RGB", "YCC;P"],
  "2,4": ["RGBA", "YCCA;P"],
  "3,3": ["RGB", "RGB"],
  "3,4": ["RGBA", "RGBA"],
};

/** The colour property counts subimages and channels, and then gives each channel a number and a space. */
function layoutOf(colors: unknown): [mode: Mode, rawmode: string] {
  if (!(colors instanceof Uint8Array) || colors.length < 12)
    throw new OSError("the FPX file does not state its colours");
  const [channels, space] = [viewOf(colors).getUint32(4, true), colors[10]];
  const layout = LAYOUTS[`${space},${channels}`];
  if (layout) return layout;
  throw new OSError(
    `the FPX file has ${channels} bands in colour space ${space}; grey, PhotoYCC and RGB are read`,
  );
}

function plainTile(color: Uint8Array): Uint8Array {
  const samples = new Uint8Array(TILE * TILE * color.length);
  samples.set(color);
  for (let filled = color.length; filled < samples.length; filled *= 2) samples.copyWithin(filled, 0, filled);
  return samples;
}

/** The highest resolution of a FlashPix file, without its viewing transform. */
class FpxImageFile extends ImageFile.ImageFile {
  override format = "FPX";
  override format_description = "FlashPix";
  /** The file's streams. */
  ole!: CompoundFile;

  #properties = new Map<number, number | Uint8Array>();
  #rawmode = "L";

  override _open(): void {
    this.ole = new CompoundFile(this.fp);
    if (!this.ole.exists(CONTENTS))
      throw new SyntaxError("it is another kind of OLE file, such as an Office document");
    this.#properties = readProperties(this.ole.openstream(CONTENTS).read());
    const highest = Number(this.#properties.get(RESOLUTIONS)) - 1;
    [this._mode, this.#rawmode] = layoutOf(this.#properties.get(COLORS | (highest << 16)));

    const subimage = `${STORE}/Resolution ${String(highest).padStart(4, "0")}/Subimage 0000`;
    const stream = this.ole.openstream(`${subimage} Header`);
    const header = readFields(stream, PREAMBLE_BYTES + 36);
    const [width, height, tileWidth, tileHeight, tableOffset, entryBytes] = [1, 2, 4, 5, 7, 8].map((i) =>
      header.getUint32(PREAMBLE_BYTES + 4 * i, true),
    );
    if (tileWidth !== TILE || tileHeight !== TILE)
      throw new ValueError(
        `the FPX file has tiles of ${tileWidth}x${tileHeight}, where they must be ${TILE}x${TILE}`,
      );
    this._size = [width, height];
    stream.seek(PREAMBLE_BYTES + tableOffset);
    const table = viewOf(stream.read());
    const paint = (pixels: Pixels): void =>
      this.#paint(pixels, table, Math.max(16, entryBytes), this.ole.openstream(`${subimage} Data`).read());
    this.tile = [["fpx", [0, 0, width, height], 0, [paint]]];
  }

  #paint(pixels: Pixels, table: DataView, entryBytes: number, data: Uint8Array): void {
    const { width, height, pixelSize } = pixels;
    const unpacker = getUnpacker(this.mode, this.#rawmode);
    const stride = unpacker.rawBytes(TILE);
    for (let top = 0, at = 0; top < height; top += TILE) {
      for (let left = 0; left < width; left += TILE, at += entryBytes) {
        if (at + 16 > table.byteLength) throw missingPixels("FPX");
        const [offset, length, method, details] = [0, 4, 8, 12].map((field) =>
          table.getUint32(at + field, true),
        );
        // No sound tile is near this long, and tiles may share their bytes.
        const stored = data
          .subarray(PREAMBLE_BYTES + offset)
          .subarray(0, Math.min(length, 4 * TILE * stride));
        const samples = this.#expandTile(stored, method, details, pixels.bands);
        if (samples.length < TILE * stride) throw missingPixels("FPX");
        for (let y = 0; y < TILE && top + y < height; y++) {
          const row = pixels.row(top + y).subarray(left * pixelSize);
          unpacker.convert(samples.subarray(y * stride), row, Math.min(TILE, width - left));
        }
      }
    }
  }

  /** The bytes of `details` are the one colour; or for JPEG, the third says if RGB became YCbCr and the fourth picks tables. */
  #expandTile(stored: Uint8Array, method: number, details: number, bands: number): Uint8Array {
    if (method === RAW) return stored;
    if (method === ONE_COLOR) return plainTile(littleEndian(4, details).subarray(0, bands));
    if (method !== JPEG)
      throw new OSError(`the FPX file has a tile with compression ${method}; 0 to 2 are read`);
    const isConverted = ((details >> 16) & 255) !== 0 && this.#rawmode.startsWith("RGB");
    if (isConverted && bands === 4)
      throw new OSError("the FPX file has JPEG tiles of YCbCr with opacity, which are not read");
    const tables = this.#properties.get(JPEG_TABLES | ((details >>> 24) << 16));
    const tile = decodeEmbeddedJpeg(stored, {
      tables: tables instanceof Uint8Array ? tables : null,
      colorSpace: isConverted ? "YCbCr" : "raw",
      maxSize: [TILE, TILE],
    });
    if (tile.im.bands === bands) return tile.tobytes();
    throw new OSError(`the FPX file is damaged: a tile has ${tile.im.bands} bands, not ${bands}`);
  }
}

export const fpx: Format = {
  id: "FPX",
  extensions: [".fpx"],
  signature: OLE_SIGNATURE,
  load: () => ({ open: FpxImageFile, decoders: { fpx: paintingDecoder() } }),
};

/** The FlashPix format. */
export const FpxImagePlugin = { FpxImageFile };

export declare namespace FpxImagePlugin {
  type FpxImageFile = InstanceType<typeof FpxImagePlugin.FpxImageFile>;
}
