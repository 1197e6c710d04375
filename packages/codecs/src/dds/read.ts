import { checkRowCount, decodeLatin1, equalBytes, show, viewOf } from "@pillow-ts/core/plugin";
import { ImageFile, ImagePalette, type Mode, NotImplementedError, OSError } from "@pillow-ts/core/public";
import { BGRA_MASKS, DDPF, HEADER_BYTES, MAGIC } from "./header.ts";

type Encoding = readonly [mode: Mode, codec: string, args: unknown];

const blocks = (mode: Mode, kind: number, name: string): Encoding => [mode, "bcn", [kind, name]];
const raw = (mode: Mode, rawmode: string = mode): Encoding => [mode, "raw", rawmode];

const fourCharacterCodes = (): [codes: string[], Encoding][] => [
  [["DXT1"], blocks("RGBA", 1, "DXT1")],
  [["DXT3"], blocks("RGBA", 2, "DXT3")],
  [["DXT5"], blocks("RGBA", 3, "DXT5")],
  [["BC4U", "ATI1"], blocks("L", 4, "BC4")],
  [["BC4S"], blocks("L", 4, "BC4S")],
  [["BC5U", "ATI2"], blocks("RGB", 5, "BC5")],
  [["BC5S"], blocks("RGB", 5, "BC5S")],
];

/** The numbers of a layout are those of its typeless, its plain and its sRGB form. */
const dxgiFormats = (): [numbers: number[], Encoding][] => [
  [[27, 28, 29], raw("RGBA")],
  [[90, 87, 91], raw("RGBA", "BGRA")],
  [[53, 56], raw("I;16")],
  [[60, 61], raw("L")],
  [[65], raw("L")],
  [[70, 71, 72], blocks("RGBA", 1, "BC1")],
  [[73, 74, 75], blocks("RGBA", 2, "BC2")],
  [[76, 77, 78], blocks("RGBA", 3, "BC3")],
  [[79, 80], blocks("L", 4, "BC4")],
  [[81], blocks("L", 4, "BC4S")],
  [[82, 83], blocks("RGB", 5, "BC5")],
  [[84], blocks("RGB", 5, "BC5S")],
  [[94, 95], blocks("RGB", 6, "BC6H")],
  [[96], blocks("RGB", 6, "BC6HS")],
  [[97, 98, 99], blocks("RGBA", 7, "BC7")],
];

function unread(what: string): NotImplementedError {
  return new NotImplementedError(
    `this DDS has ${what}, which is not read; export it as BC1 to BC7 or as 8-bit RGBA`,
  );
}

function maskedColors(bits: number, masks: number[], width: number): Encoding {
  const hasGaps = (mask: number): boolean => /10+1/.test(mask.toString(2));
  if (![8, 16, 24, 32].includes(bits) || masks.some(hasGaps))
    throw new OSError(`the DDS is damaged: pixels of ${bits} bits cannot have the masks ${show(masks)}`);
  const mode = masks.length === 4 ? "RGBA" : "RGB";
  if (bits >= 8 * masks.length && equalBytes(masks, BGRA_MASKS.slice(0, masks.length)))
    return raw(mode, mode === "RGBA" ? "BGRA" : bits === 24 ? "BGR" : "BGRX");
  if (bits === 32 && equalBytes(masks, [0xff, 0xff00, 0xff0000, 0xff000000])) return raw("RGBA");
  return [mode, "dds_rgb", [{ bits, masks }, (width * bits) / 8, 1]];
}

function greys(bits: number, hasAlpha: boolean): Encoding {
  if (bits === 8) return raw("L");
  if (bits === 16) return raw(hasAlpha ? "LA" : "I;16");
  throw new OSError(`the DDS is damaged: it has grey pixels of ${bits} bits`);
}

/** A DirectDraw Surface. The image is its first surface, at the largest size. */
export class DdsImageFile extends ImageFile.ImageFile {
  override format = "DDS";
  override format_description = "DirectDraw Surface";

  override _open(): void {
    this.fp.read(MAGIC.length);
    const header = ImageFile._safe_read(this.fp, HEADER_BYTES, "the DDS header");
    const word = (at: number): number => viewOf(header).getUint32(at, true);
    if (word(0) !== HEADER_BYTES)
      throw new OSError(`the DDS is damaged: its header claims ${word(0)} bytes, not ${HEADER_BYTES}`);
    this._size = [word(12), word(8)];
    checkRowCount(this.height, "DDS");

    const [flags, bits] = [word(76), word(84)];
    const hasAlpha = (flags & DDPF.ALPHAPIXELS) !== 0;
    let encoding: Encoding;
    if (flags & DDPF.RGB)
      encoding = maskedColors(bits, [88, 92, 96, 100].slice(0, hasAlpha ? 4 : 3).map(word), this.width);
    else if (flags & DDPF.LUMINANCE) encoding = greys(bits, hasAlpha);
    else if (flags & DDPF.PALETTEINDEXED8) encoding = this.#readPalette();
    else if (flags & DDPF.FOURCC) encoding = this.#readCode(decodeLatin1(header.subarray(80, 84)));
    else if (flags & DDPF.ALPHA) encoding = greys(bits, false);
    else throw unread(`the pixel format flags 0x${flags.toString(16)}`);
    const [mode, codec, args] = encoding;
    this._mode = mode;
    this.tile = [[codec, [0, 0, ...this._size], this.fp.tell(), args]];
  }

  #readPalette(): Encoding {
    this.palette = ImagePalette.raw("RGBA", ImageFile._safe_read(this.fp, 1024, "the DDS palette"));
    return raw("P");
  }

  #readCode(code: string): Encoding {
    if (code === "DX10") return this.#readExtension();
    const found = fourCharacterCodes().find(([codes]) => codes.includes(code));
    if (!found) throw unread(`the pixel format ${show(code)}`);
    return found[1];
  }

  #readExtension(): Encoding {
    const number = viewOf(ImageFile._safe_read(this.fp, 20, "the DDS header")).getUint32(0, true);
    const found = dxgiFormats().find(([numbers]) => numbers.includes(number));
    if (!found) throw unread(`DXGI format ${number}`);
    if (number === found[0][2]) this.info.gamma = 1 / 2.2;
    return found[1];
  }
}
