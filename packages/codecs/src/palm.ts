// The BitmapType of the "Palm OS Programmer's API Reference": a big-endian header, perhaps colours, and even rows.

import { getPacker, show } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Format, type Image, OSError } from "@pillow-ts/core/public";
import { bigEndian, checkSides } from "./shared/fields.ts";

export interface PalmSaveOptions {
  /** The bits to keep of each pixel of an L image. By default, `info.bpp` says how many the values already have. */
  bpp?: 1 | 2 | 4;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    PALM: PalmSaveOptions;
  }
}

const [HAS_COLOR_TABLE, HAS_TRANSPARENCY] = [0x4000, 0x2000];
const NO_COMPRESSION = 0xff;

/** The bits of a pixel in the file, and what each value of the image becomes. In grey, 0 is white. */
function depthOf(im: Image): [bits: number, levels?: Uint8Array] {
  if (im.mode === "P") return [8];
  if (im.mode !== "1" && im.mode !== "L")
    throw new OSError(`PALM cannot hold mode ${im.mode}; convert it to P or "1" first`);
  const kept = im.mode === "1" ? 1 : (im.encoderinfo as PalmSaveOptions).bpp;
  const bits = kept ?? im.info.bpp;
  if (bits !== 1 && bits !== 2 && bits !== 4)
    throw new OSError(
      `PALM holds mode L with a bpp of 1, 2 or 4, not ${show(bits ?? null)}; pass one, or convert to P`,
    );
  return [
    bits,
    new Uint8Array(256).map((_, value) => ~(kept ? value >> (8 - bits) : value) & ((1 << bits) - 1)),
  ];
}

/** A count, then an index, red, green and blue for each colour. */
function colorTable(colors: readonly number[]): Uint8Array {
  const count = colors.length / 3;
  const entries = Array.from({ length: count }, (_, i) => [i, ...colors.slice(3 * i, 3 * i + 3)]);
  return Uint8Array.from([count >> 8, count, ...entries.flat()]);
}

/** Writes an image as a Palm bitmap. */
function save(im: Image, fp: BinaryWriter): void {
  const [bits, levels] = depthOf(im);
  checkSides(im, "PALM", 0x7fff);
  const { width, height } = im;
  const stride = 2 * Math.ceil((width * bits) / 16);
  const clear = bits === 8 && typeof im.info.transparency === "number" ? im.info.transparency : null;
  const flags = (bits === 8 ? HAS_COLOR_TABLE : 0) | (clear === null ? 0 : HAS_TRANSPARENCY);
  const version = clear !== null ? 2 : bits > 1 ? 1 : 0;
  fp.write(bigEndian(2, width, height, stride, flags));
  fp.write(Uint8Array.of(bits, version, 0, 0, clear ?? 0, NO_COMPRESSION, 0, 0));
  if (bits === 8) fp.write(colorTable(im.getpalette() ?? []));

  const isBilevel = im.mode === "1";
  const packer = isBilevel ? getPacker("1", "1;I") : getPacker("P", bits === 8 ? "P" : `P;${bits}`);
  const data = new Uint8Array(stride * height);
  const line = new Uint8Array(width);
  for (let y = 0; y < height; y++) {
    line.set(im.im.row(y));
    if (levels && !isBilevel) for (let x = 0; x < width; x++) line[x] = levels[line[x]];
    packer.convert(line, data.subarray(y * stride), width);
  }
  fp.write(data);
}

export const palm: Format = {
  id: "PALM",
  extensions: [".palm"],
  mime: "image/palm",
  writes: { modes: ["1", "P"], options: ["bpp"] },
  load: () => ({ save }),
};

/** The Palm pixmap format, which is only written. */
export const PalmImagePlugin = { _save: save };
