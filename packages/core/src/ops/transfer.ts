import { Block, duplicate, layoutOf, type Mode, Pixels } from "@pillow-ts/pixels";
import { show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { ImagePalette, type PaletteMode } from "../palette/image-palette.ts";
import type { ImageInfo } from "../types.ts";
import { pixelsOf, wrap } from "./access.ts";

/** An image on its way to another thread. It is for `postMessage`, not for storage: its fields may change. */
export interface ImageMessage {
  /** The image's mode. */
  readonly mode: Mode;
  /** The image's width and height. */
  readonly size: readonly [width: number, height: number];
  /** @internal */
  readonly info: ImageInfo;
  /** @internal */
  readonly palette: [PaletteMode, Uint8Array] | null;
  /** @internal */
  readonly stride: number;
  /** @internal */
  readonly rowsPerBlock: number;
  /** @internal */
  readonly blocks: Uint8Array[];
}

export function toTransferable(im: Image): [message: ImageMessage, transfer: ArrayBuffer[]] {
  // Borrowed memory is not ours to give away, even where we may write to it.
  if (pixelsOf(im).borrowed) im.im = duplicate(im.im);
  const pixels = im.im;
  // What cannot be cloned must fail here, while the image is still whole.
  const info = structuredClone(im.info);
  const { mode, size, stride, rowsPerBlock } = pixels;
  const blocks = pixels.surrender().map((block) => block.bytes);
  im.close();
  const message = { mode, size, info, palette: im.palette?.getdata() ?? null, stride, rowsPerBlock, blocks };
  return [message, blocks.map((bytes) => bytes.buffer as ArrayBuffer)];
}

export function fromTransferable(message: ImageMessage): Image {
  if (!Array.isArray(message?.blocks))
    throw new TypeError(`expected a message from toTransferable, not ${show(message)}`);
  const { mode, size, stride, rowsPerBlock, blocks, palette, info } = message;
  const held = blocks.reduce((sum, bytes) => sum + bytes.length, 0);
  if (held !== stride * size[1] || stride < size[0] * layoutOf(mode).pixelSize) {
    throw new ValueError(
      "this message no longer holds its pixels: it was transferred, or made into an image",
    );
  }
  // The blocks leave the message, so that two images never own the same memory.
  const chain = { blocks: blocks.splice(0).map((bytes) => new Block(bytes)), stride, rowsPerBlock };
  const im = wrap(new Pixels(mode, size[0], size[1], chain));
  im.info = info;
  im.palette = palette && new ImagePalette(...palette);
  return im;
}
