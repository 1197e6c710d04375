// For formats whose pictures are files of other formats. They go through those formats' values, and not through
// `Image.open` and `save`, so the others need not be registered.

import { checkPixelLimit, openAs, show } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  BytesIO,
  type DecoderClass,
  type Format,
  Image,
  ImageFile,
  OSError,
  type PixelAccess,
} from "@pillow-ts/core/public";

/** The decoders that the outer format must bring along. */
export function decodersOf(...formats: Format[]): Record<string, DecoderClass> {
  return Object.fromEntries(formats.flatMap((format) => Object.entries(format.load().decoders ?? {})));
}

/** Reads the header of the inner file. `outer` names the format around it. */
export function openEmbedded(
  format: Format,
  source: Uint8Array | BinaryReader,
  outer: string,
): ImageFile.ImageFile {
  try {
    return openAs(format.load().open as typeof ImageFile.ImageFile, source);
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new OSError(`the ${format.id} in this ${outer} file is damaged: ${cause.message}`, { cause });
  }
}

/** An image as a file with default options. */
export function encodeEmbedded(format: Format, im: Image): Uint8Array {
  const [file, { encoderinfo }] = [new BytesIO(), im];
  im.load();
  im.encoderinfo = {};
  try {
    format.load().save?.(im, file, "");
  } finally {
    im.encoderinfo = encoderinfo;
  }
  return file.getvalue();
}

/** The `append_images` of a save, loaded. */
export function appendedImages(im: Image): Image[] {
  return Array.from((im.encoderinfo.append_images ?? []) as Iterable<unknown>, (other) => {
    if (!(other instanceof Image))
      throw new TypeError(`each of append_images must be an Image, not ${show(other)}`);
    other.load();
    return other;
  });
}

/** A picture whose mode and size are known, and whose pixels can wait. */
export interface Pending extends Pick<Image, "mode" | "size"> {
  palette?: Image["palette"];
  decode: () => Image;
}

export const pending = (im: Image): Pending => ({
  mode: im.mode,
  size: im.size,
  palette: im.palette,
  decode: () => im,
});

/** A file that takes its pixels from another image, in place of tiles. */
export class ContainerImageFile extends ImageFile.ImageFile {
  #decode?: () => Image;

  /** @internal Makes this picture the one that `load` gives. */
  protected present({ mode, size, palette = null, decode }: Pending): void {
    checkPixelLimit(...size);
    [this._mode, this._size, this.palette, this.#decode] = [mode, size, palette, decode];
  }

  override load(): PixelAccess {
    if (this.#decode) {
      const inner = this.#decode();
      inner.load();
      [this.im, this.palette, this.#decode] = [inner.im, inner.palette, undefined];
      if (inner.info.transparency === undefined) delete this.info.transparency;
      else this.info.transparency = inner.info.transparency;
    }
    return super.load();
  }

  override close(): void {
    this.#decode = undefined;
    super.close();
  }
}
