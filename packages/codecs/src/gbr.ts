// GIMP's "GBR" brush format, versions 1 and 2: big-endian numbers, a name, and grey or RGBA rows.

import { type Format, ImageFile } from "@pillow-ts/core/public";
import { readFields, untilZero } from "./shared/small-format.ts";

const MAGIC = 0x47494d50;

/** A GIMP brush. `info` has its name as `comment`, and from version 2 on its `spacing`. */
class GbrImageFile extends ImageFile.ImageFile {
  override format = "GBR";
  override format_description = "GIMP brush file";

  override _open(): void {
    const header = readFields(this.fp, 20);
    const [headerBytes, version, width, height, depth] = [0, 4, 8, 12, 16].map((at) => header.getUint32(at));
    const nameBytes = headerBytes - (version === 1 ? 20 : 28);
    if (nameBytes < 0) throw new SyntaxError(`its header has only ${headerBytes} bytes`);
    if (depth !== 1 && depth !== 4)
      throw new SyntaxError(`its pixels have ${depth} bytes, where 1 and 4 are read`);
    if (version === 2) {
      const more = readFields(this.fp, 8);
      if (more.getUint32(0) !== MAGIC) throw new SyntaxError('its header lacks the word "GIMP"');
      this.info.spacing = more.getUint32(4);
    }
    this.info.comment = untilZero(this.fp.read(nameBytes));
    this._mode = depth === 1 ? "L" : "RGBA";
    this._size = [width, height];
    this.tile = [["raw", [0, 0, width, height], headerBytes, this.mode]];
  }
}

export const gbr: Format = {
  id: "GBR",
  extensions: [".gbr"],
  signature: /^\0\0..\0\0\0[\x01\x02]\0...\0/s,
  load: () => ({ open: GbrImageFile }),
};

/** The GIMP brush format. */
export const GbrImagePlugin = { GbrImageFile };

export declare namespace GbrImagePlugin {
  type GbrImageFile = InstanceType<typeof GbrImagePlugin.GbrImageFile>;
}
