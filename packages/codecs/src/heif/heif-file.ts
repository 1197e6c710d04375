import { checkPixelLimit } from "@pillow-ts/core/plugin";
import { ImageFile, OSError, type Pixels } from "@pillow-ts/core/public";
import { readContainer } from "../isobmff/container.ts";
import type { Item } from "../isobmff/items.ts";
import type { Paint } from "../isobmff/paint.ts";
import { firstCoded } from "../isobmff/picture.ts";
import { isolate } from "./isolate.ts";
import { paintStill } from "./libheif.ts";
import { hasAlpha, infoOf, listPictures, uprightSize } from "./pictures.ts";

export const SIGNATURE = /^....ftyp(he[iv][cxms]|mif[12]|msf1|miaf)/s;

function unpremultiply(pixels: Pixels): void {
  for (let y = 0; y < pixels.height; y++) {
    const row = pixels.row(y);
    for (let at = 0; at < row.length; at += 4) {
      const alpha = row[at + 3];
      if (alpha === 0 || alpha === 255) continue;
      for (let band = at; band < at + 3; band++) row[band] = Math.min(255, (255 * row[band]) / alpha + 0.5);
    }
  }
}

/** A HEIC or HEIF file. Its pictures are frames, and it opens at the primary one. */
export class HeifImageFile extends ImageFile.ImageFile {
  override format = "HEIF";
  override format_description = "HEIF container";

  #pictures!: Item[];
  #primary?: Item;
  #frame = 0;

  override _open(): void {
    const { brands, items } = readContainer(this.fp, SIGNATURE);
    this.#pictures = listPictures(items);
    this.#primary = items.primary;
    if (brands[0].startsWith("hei")) this.custom_mimetype = "image/heic";
    this._close_exclusive_fp_after_loading = !this.is_animated;
    this.#enter(this.#pictures.findIndex((item) => item === items.primary));
  }

  override get n_frames(): number {
    return this.#pictures.length;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    try {
      checkPixelLimit(...uprightSize(this.#pictures[frame]));
      this.#enter(frame);
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw cause;
      throw new OSError(`cannot read picture ${frame} of this HEIF file: ${cause.message}`, { cause });
    }
  }

  #enter(frame: number): void {
    const item = this.#pictures[frame];
    const size = uprightSize(item);
    if (size.includes(0)) throw new SyntaxError(`its header gives the size ${size.join("x")}`);
    const mode = hasAlpha(item) ? "RGBA" : "RGB";
    const paint: Paint = (fp, pixels) => {
      paintStill(isolate(fp, item, size), pixels);
      if (mode === "RGBA" && [item, firstCoded(item)].some(({ links }) => links.has("prem")))
        unpremultiply(pixels);
    };
    this.info = { ...infoOf(this.fp, item), primary: item === this.#primary };
    this.#frame = frame;
    this._mode = mode;
    this._size = size;
    this.tile = [["heif", null, 0, [paint]]];
  }
}
