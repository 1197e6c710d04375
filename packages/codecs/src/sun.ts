// Sun's rasterfile(5): eight big-endian numbers, a colour map in planes, and rows padded to 16 bits.

import { checkRowCount, getUnpacker } from "@pillow-ts/core/plugin";
import { type Format, ImageFile, ImagePalette, type Mode } from "@pillow-ts/core/public";
import { RowDecoder, type RowLayout } from "./shared/rows.ts";
import { RunExpander, Runs } from "./shared/run-length.ts";
import { readFields } from "./shared/small-format.ts";

const [BYTE_ENCODED, RGB_ORDER, LAST_TYPE] = [2, 3, 5];
const RGB_MAP = 1;

function layoutOf(depth: number, type: number, hasMap: boolean): [mode: Mode, rawmode: string] {
  const order = type === RGB_ORDER ? "RGB" : "BGR";
  const indexed = hasMap ? "P" : "L";
  if (depth === 1) return hasMap ? ["P", "P;1"] : ["1", "1;I"];
  if (depth === 4) return [indexed, `${indexed};4`];
  if (depth === 8) return [indexed, indexed];
  if (depth === 24 || depth === 32) return ["RGB", depth === 24 ? order : `X${order}`];
  throw new SyntaxError(`its depth is ${depth}, where 1, 4, 8, 24 and 32 are read`);
}

/** A Sun raster file. */
class SunImageFile extends ImageFile.ImageFile {
  override format = "SUN";
  override format_description = "Sun Raster File";

  override _open(): void {
    const header = readFields(this.fp, 32);
    const [width, height, depth, type, mapType, mapBytes] = [1, 2, 3, 5, 6, 7].map((i) =>
      header.getUint32(4 * i),
    );
    const [mode, rawmode] = layoutOf(depth, type, mapBytes > 0);
    if (type > LAST_TYPE) throw new SyntaxError(`its type is ${type}, where 0 to ${LAST_TYPE} are read`);
    if (mapBytes > 0 && (mapType !== RGB_MAP || mapBytes > 3 * 256))
      throw new SyntaxError(`its colour map, of type ${mapType} and ${mapBytes} bytes, is not one of RGB`);
    if (mode === "P") this.palette = ImagePalette.raw("RGB;L", this.fp.read(mapBytes));
    this._mode = mode;
    this._size = [width, height];
    if (type === BYTE_ENCODED) checkRowCount(height, "SUN");
    const stride = 2 * Math.ceil((width * depth) / 16);
    this.tile = [
      [type === BYTE_ENCODED ? "sun_rle" : "raw", [0, 0, width, height], 32 + mapBytes, [rawmode, stride]],
    ];
  }
}

/** Runs may span rows, and cover their padding too. */
class RunDecoder extends RowDecoder {
  protected override layout(): RowLayout {
    const [rawmode, rowBytes] = this.args as [string, number];
    return { rowBytes, expander: new RunExpander(Runs.SUN), paint: getUnpacker(this.mode, rawmode).convert };
  }
}

export const sun: Format = {
  id: "SUN",
  extensions: [".ras"],
  signature: /^\x59\xa6\x6a\x95/,
  load: () => ({ open: SunImageFile, decoders: { sun_rle: RunDecoder } }),
};

/** The Sun raster format. */
export const SunImagePlugin = { SunImageFile };

export declare namespace SunImagePlugin {
  type SunImageFile = InstanceType<typeof SunImagePlugin.SunImageFile>;
}
