import { getPacker, getUnpacker } from "@pillow-ts/pixels";
import { ValueError } from "@pillow-ts/platform";
import { ImagePalette, toByteArray } from "./image-palette.ts";

/** A palette from colours in a raw mode, such as `"BGRX"` or `"RGB;L"`. */
export function raw(rawmode: string, data: ArrayLike<number>): ImagePalette {
  const mode = rawmode.startsWith("CMYK") ? "CMYK" : rawmode.includes("A") ? "RGBA" : "RGB";
  const bytes = toByteArray(data, "palette");
  const unpacker = getUnpacker(mode, rawmode);
  const count = Math.floor(bytes.length / unpacker.rawBytes(1));
  if (count > 256)
    throw new ValueError(`a palette holds at most 256 colors, not ${count}; check the raw mode`);
  const entries = new Uint8Array(4 * count);
  unpacker.convert(bytes, entries, count);
  const packed = new Uint8Array(mode.length * count);
  getPacker(mode, mode).convert(entries, packed, count);
  return new ImagePalette(mode, packed);
}
