import { decodeLatin1 } from "@pillow-ts/core/plugin";
import { ImageFile, type Mode, ValueError } from "@pillow-ts/core/public";
import { readInteger, readToken } from "./tokens.ts";

const BITMAP = "image/x-portable-bitmap";
const GRAYMAP = "image/x-portable-graymap";
const PIXMAP = "image/x-portable-pixmap";

const KINDS = new Map<string, { mode: Mode; mime?: string; plain?: boolean }>([
  ["P1", { mode: "1", mime: BITMAP, plain: true }],
  ["P2", { mode: "L", mime: GRAYMAP, plain: true }],
  ["P3", { mode: "RGB", mime: PIXMAP, plain: true }],
  ["P4", { mode: "1", mime: BITMAP }],
  ["P5", { mode: "L", mime: GRAYMAP }],
  ["P6", { mode: "RGB", mime: PIXMAP }],
  ["Pf", { mode: "F" }],
  // Extensions that Ghostscript and old versions of PIL write.
  ["P0CMYK", { mode: "CMYK" }],
  ["PyCMYK", { mode: "CMYK" }],
  ["PyP", { mode: "P" }],
  ["PyRGBA", { mode: "RGBA" }],
]);

/** A PBM, PGM, PPM or PFM file. */
export class PpmImageFile extends ImageFile.ImageFile {
  override format = "PPM";
  override format_description = "Pbmplus image";

  override _open(): void {
    const [magic] = decodeLatin1(this.fp.read(6)).split(/[\s#]/);
    const kind = KINDS.get(magic);
    if (!kind) throw new SyntaxError(`its magic number ${JSON.stringify(magic)} is not known`);
    this.fp.seek(magic.length);
    this._mode = kind.mode;
    this.custom_mimetype = kind.mime ?? null;
    this._size = [readInteger(this.fp, "width"), readInteger(this.fp, "height")];
    const [codec, args] = this.#readEncoding(kind.plain ?? false);
    this.tile = [[codec, [0, 0, ...this.size], this.fp.tell(), args]];
  }

  #readEncoding(plain: boolean): [codec: string, args: unknown[]] {
    if (this.mode === "1") return plain ? ["ppm_plain", [1]] : ["raw", ["1;I"]];
    if (this.mode === "F") {
      const scale = Number(readToken(this.fp, "scale"));
      if (!scale || !Number.isFinite(scale))
        throw new ValueError(
          `the PFM header has ${scale} as its scale, where a number such as 1 or -1 gives the byte order`,
        );
      this.info.scale = Math.abs(scale);
      return ["raw", [scale < 0 ? "F;32F" : "F;32BF", 0, -1]];
    }
    const maxval = readInteger(this.fp, "maxval");
    if (maxval < 1 || maxval > 65535)
      throw new ValueError(`the PPM maxval must be from 1 to 65535, but is ${maxval}`);
    if (this.mode === "L" && maxval > 255) this._mode = "I";
    if (plain) return ["ppm_plain", [maxval]];
    if (this.mode === "I" && maxval === 65535) return ["raw", ["I;16B"]];
    return maxval === 255 ? ["raw", [this.mode]] : ["ppm", [maxval]];
  }
}
