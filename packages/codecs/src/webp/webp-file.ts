import { mergedExif, warn } from "@pillow-ts/core/plugin";
import { type BinaryReader, ImageFile, type Pixels } from "@pillow-ts/core/public";
import { Canvas, paintFrame } from "./canvas.ts";
import { type Container, readContainer } from "./container.ts";

/** The value behind `WebPImagePlugin.SUPPORTED`. */
export const settings = { isSupported: true };

type Paint = (fp: BinaryReader, pixels: Pixels) => void;

/** Its argument is the function that paints the current frame. */
export class FrameDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [number, number] {
    (this.args[0] as Paint)(this.fd, this.im);
    return [-1, 0];
  }
}

/** A WebP file. Each frame of an animation is the whole composed picture. */
export class WebPImageFile extends ImageFile.ImageFile {
  override format = "WEBP";
  override format_description = "WebP image";

  #container!: Container;
  #canvas?: Canvas;
  #frame = 0;

  override _open(): void {
    if (!settings.isSupported) {
      warn("a WebP file was refused, because WebPImagePlugin.SUPPORTED is false");
      throw new SyntaxError("WebPImagePlugin.SUPPORTED is false");
    }
    this.#container = readContainer(this.fp);
    this.info = this.#container.info;
    this._close_exclusive_fp_after_loading = !this.is_animated;
    this.#enter(0);
  }

  override get n_frames(): number {
    return this.#container.frames.length;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (this._seek_check(frame)) this.#enter(frame);
  }

  /** The EXIF tags in one object, with those of the Exif directory and the GPS directory, or null. */
  _getexif(): Record<number, unknown> | null {
    return mergedExif(this);
  }

  override close(): void {
    this.#canvas?.close();
    super.close();
  }

  #enter(index: number): void {
    const container = this.#container;
    const frame = container.frames[index];
    const paint: Paint = this.is_animated
      ? (fp, pixels) => (this.#canvas ??= new Canvas(container)).copyFrame(fp, index, pixels)
      : (fp, pixels) => paintFrame(fp, frame, pixels);
    this.#frame = index;
    this._mode = container.hasAlpha ? "RGBA" : "RGB";
    this._size = [container.width, container.height];
    this.tile = [["webp", null, 0, [paint]]];
    this.info.timestamp = frame.timestamp;
    this.info.duration = frame.duration;
  }
}
