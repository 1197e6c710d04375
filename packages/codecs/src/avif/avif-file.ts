import { warn } from "@pillow-ts/core/plugin";
import { ImageFile } from "@pillow-ts/core/public";
import type { Paint } from "../isobmff/paint.ts";
import { paintPicture } from "./decode.ts";
import { type Header, readHeader } from "./frames.ts";

/** The value behind `AvifImagePlugin.SUPPORTED`. */
export const settings = { isSupported: true };

/** An AVIF file: a still picture, or a sequence. */
export class AvifImageFile extends ImageFile.ImageFile {
  override format = "AVIF";
  override format_description = "AVIF image";

  #header!: Header;
  #frame = 0;

  override _open(): void {
    if (!settings.isSupported) {
      warn("an AVIF file was refused, because AvifImagePlugin.SUPPORTED is false");
      throw new SyntaxError("AvifImagePlugin.SUPPORTED is false");
    }
    this.#header = readHeader(this.fp);
    this.info = this.#header.info;
    this._close_exclusive_fp_after_loading = !this.is_animated;
    this.#enter(0);
  }

  override get n_frames(): number {
    return this.#header.times.length;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (this._seek_check(frame)) this.#enter(frame);
  }

  #enter(frame: number): void {
    const header = this.#header;
    const { region, times } = header;
    const paint: Paint = (fp, pixels) => paintPicture(fp, header.pictureAt(frame), region, pixels);
    this.#frame = frame;
    this._mode = header.mode;
    this._size = [region[2] - region[0], region[3] - region[1]];
    this.tile = [["avif", null, 0, [paint]]];
    this.info.timestamp = times[frame].timestamp;
    this.info.duration = times[frame].duration;
  }
}
