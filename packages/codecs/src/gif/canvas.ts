import { checkPixelLimit } from "@pillow-ts/core/plugin";
import { Image, type Mode } from "@pillow-ts/core/public";
import { fillRegion } from "../animation/regions.ts";
import type { FrameHeader } from "./blocks.ts";
import { DISPOSE_TO_BACKGROUND } from "./constants.ts";

/** A frame, with the palette that applies to it. Null stands for greys. */
export interface Frame extends FrameHeader {
  colors: Uint8Array | null;
}

export const isColor = (mode: Mode): boolean => mode === "RGB" || mode === "RGBA";

/** The bytes of a pixel that shows an index. */
export function pixelOf(mode: Mode, { colors }: Frame, index: number, alpha: number): number[] {
  if (!isColor(mode)) return [index];
  if (!colors) return [index, index, index, alpha];
  const at = 3 * index < colors.length ? 3 * index : 0;
  return [...colors.subarray(at, at + 3), alpha];
}

/** Gives up indices for colours, with alpha if the first frame had a transparent index. */
export function switchToColor(canvas: Image): void {
  canvas.im = canvas.convert(canvas.info.transparency === undefined ? "RGB" : "RGBA").im;
  canvas.palette = null;
  delete canvas.info.transparency;
}

/** Enlarges the canvas for a frame that reaches past it. */
export function growToFit(canvas: Image, frame: Frame): void {
  const [width, height] = [Math.max(canvas.width, frame.box[2]), Math.max(canvas.height, frame.box[3])];
  if (width === canvas.width && height === canvas.height) return;
  checkPixelLimit(width, height);
  const mode = !isColor(canvas.mode) ? canvas.mode : frame.transparency === undefined ? "RGB" : "RGBA";
  const grown = Image.new(mode, [width, height]);
  if (mode === "RGB") fillRegion(grown.im, [0, 0, width, height], pixelOf(mode, frame, 0, 255));
  grown.paste(canvas, [0, 0]);
  canvas.im = grown.im;
}

/** Returns what undoes a frame that is about to be drawn, if anything is to. */
export function planDisposal(canvas: Image, frame: Frame, isFirst: boolean): (() => void) | undefined {
  const { box, disposal } = frame;
  if (disposal < DISPOSE_TO_BACKGROUND) return undefined;
  if (disposal > DISPOSE_TO_BACKGROUND && !isFirst) {
    const covered = canvas.crop(box);
    return () => {
      canvas.paste(covered, box);
      covered.close();
    };
  }
  const { transparency = frame.transparency, background } = canvas.info;
  const isClear = typeof transparency === "number";
  if (disposal > DISPOSE_TO_BACKGROUND && !isClear) return undefined;
  const index = isClear ? transparency : typeof background === "number" ? background : 0;
  return () => fillRegion(canvas.im, box, pixelOf(canvas.mode, frame, index, isClear ? 0 : 255));
}
