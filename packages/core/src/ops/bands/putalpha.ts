import { mismatch, type Mode, type Pixels, setAlphaBand } from "@pillow-ts/pixels";
import { checkInteger, clampByte, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { isImage, pixelsOf, writablePixelsOf } from "../access.ts";
import { color } from "../../late.ts";

const WITH_ALPHA: Partial<Record<Mode, Mode>> = {
  "1": "LA",
  CMYK: "RGBA",
  L: "LA",
  La: "LA",
  P: "PA",
  RGBa: "RGBA",
};

function withAlphaBand(im: Image): Pixels {
  const pixels = writablePixelsOf(im);
  if (im.mode === "RGB" || im.mode === "RGBX") return pixels.relabel("RGBA");
  if (["LA", "PA", "RGBA"].includes(im.mode)) return pixels;
  const mode = WITH_ALPHA[im.mode];
  if (mode) return color.convertPixels(pixels, mode);
  throw new ValueError(`cannot add alpha to mode ${im.mode}; convert it to RGB or L first`);
}

export function putalpha(im: Image, alpha: Image | number): void {
  const plane = isImage(alpha) ? pixelsOf(alpha) : null;
  const level = plane ? 0 : clampByte(checkInteger(alpha, "alpha, unless it is an image,"));
  if (plane && plane.mode !== "L" && plane.mode !== "1") {
    throw new ValueError(
      `an image of mode ${plane.mode} cannot serve as alpha; use L or 1, such as getchannel("A")`,
    );
  }
  im.load();
  if (plane && (plane.width !== im.width || plane.height !== im.height)) throw mismatch(im, plane);

  const target = withAlphaBand(im);
  const bilevel = plane?.mode === "1" ? (alpha as Image).convert("L").im : null;
  setAlphaBand(target, bilevel ?? plane ?? level);
  bilevel?.release();
  im.im = target;
}
