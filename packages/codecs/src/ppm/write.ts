import { encodeLatin1 } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, ImageFile, type Mode, OSError } from "@pillow-ts/core/public";

/** The magic number, the raw mode, and the header's line after the size. */
const ENCODINGS: Partial<Record<Mode, [magic: string, rawmode: string, range: string]>> = {
  "1": ["P4", "1;I", ""],
  L: ["P5", "L", "255\n"],
  I: ["P5", "I;16B", "65535\n"],
  "I;16": ["P5", "I;16B", "65535\n"],
  RGB: ["P6", "RGB", "255\n"],
  RGBA: ["P6", "RGB", "255\n"],
  F: ["Pf", "F;32F", "-1.0\n"],
};

export function save(im: Image, fp: BinaryWriter): void {
  const encoding = ENCODINGS[im.mode];
  if (!encoding) throw new OSError(`PPM cannot hold mode ${im.mode}; convert it to RGB or L first`);
  const [magic, rawmode, range] = encoding;
  fp.write(encodeLatin1(`${magic}\n${im.width} ${im.height}\n${range}`));
  ImageFile._save(im, fp, [["raw", null, 0, [rawmode, 0, im.mode === "F" ? -1 : 1]]]);
}
