import { ImageFile, ImagePalette, OSError } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import type { Paint } from "../isobmff/paint.ts";
import { LEVELS_AT, Marker, MAX_LEVELS, sizeOf, subsample } from "./codestream.ts";
import { paintCodestream } from "./decode.ts";
import { type Header, readHeader } from "./header.ts";
import type { Detail } from "./openjpeg.ts";

function toPalette(entries: number[][], isCmyk: boolean): ImagePalette.ImagePalette {
  const mode = entries[0].length !== 4 ? "RGB" : isCmyk ? "CMYK" : "RGBA";
  return new ImagePalette.ImagePalette(
    mode,
    entries.slice(0, 256).flatMap((entry) => entry.slice(0, mode.length)),
  );
}

/**
 * A JPEG 2000 file. As in Pillow, a number that is assigned to `reduce` before loading leaves out so many of the
 * highest resolutions, each of which halves the size. It hides the method of that name.
 */
export class Jpeg2KImageFile extends ImageFile.ImageFile {
  override format = "JPEG2000";
  override format_description = "JPEG 2000 (ISO 15444)";
  /** `"j2k"` for a bare codestream, and `"jp2"` for one in boxes. */
  codec: "j2k" | "jp2" = "jp2";
  /** How many quality layers `load` decodes. By default 0, which is all. */
  layers = 0;

  #header!: Header;

  override _open(): void {
    const header = (this.#header = readHeader(this.fp));
    const paint: Paint = (fp, pixels) => paintCodestream(fp, header, this.#detail(), pixels);
    this.codec = header.brand === null ? "j2k" : "jp2";
    if (header.brand === "jpx ") this.custom_mimetype = "image/jpx";
    if (header.palette && header.mode.startsWith("P"))
      this.palette = toPalette(header.palette, header.isCmyk);
    this._mode = header.mode;
    this._size = header.size;
    this.info = header.info;
    this.tile = [["jpeg2k", null, 0, [paint]]];
  }

  override load_prepare(): void {
    const { main } = this.#header;
    const { reduce } = this.#detail();
    if (main) {
      const levels = main.segments.get(Marker.COD)?.[LEVELS_AT[Marker.COD]] ?? 0;
      const size = sizeOf(subsample(main.area, 2 ** reduce));
      if (reduce > levels || size.includes(0))
        throw new OSError(
          `reduce is ${reduce}, but this JPEG 2000 file has only ${levels} smaller resolutions`,
        );
      this._size = size;
    }
    super.load_prepare();
  }

  #detail(): Detail {
    const reduce: unknown = Reflect.get(this, "reduce");
    return {
      reduce: typeof reduce === "function" ? 0 : checkField(reduce, MAX_LEVELS, "reduce"),
      layers: checkField(this.layers, 65535, "layers"),
    };
  }
}
