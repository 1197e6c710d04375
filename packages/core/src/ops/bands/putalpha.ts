import { bandsKernel } from "@pillow-ts/kernels";
import { checkInteger } from "../../arguments/check.ts";
import { clampByte } from "../../arithmetic.ts";
import { ValueError } from "../../errors.ts";
import { Image } from "../../image.ts";
import type { Mode } from "../../modes/layout.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { mapPixels, rowsPerStrip } from "../../storage/strips.ts";
import { mismatch, pixelsOf, writablePixelsOf } from "../access.ts";
import { convertPixels } from "../convert/index.ts";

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
  if (mode) return convertPixels(pixels, mode);
  throw new ValueError(`cannot add alpha to mode ${im.mode}; convert it to RGB or L first`);
}

export function putalpha(im: Image, alpha: Image | number): void {
  const plane = alpha instanceof Image ? pixelsOf(alpha) : null;
  const level = plane ? 0 : clampByte(checkInteger(alpha, "alpha, unless it is an image,"));
  if (plane && plane.mode !== "L" && plane.mode !== "1") {
    throw new ValueError(`illegal image mode ${plane.mode} for alpha; use L or 1, such as getchannel("A")`);
  }
  im.load();
  if (plane && (plane.width !== im.width || plane.height !== im.height)) throw mismatch(im, plane);

  const target = withAlphaBand(im);
  const bilevel = plane?.mode === "1" ? (alpha as Image).convert("L").im : null;
  const kernel = bandsKernel.acquire();
  const constant = kernel.place(new Uint8Array(rowsPerStrip(im.width, im.height) * im.width).fill(level));
  mapPixels(kernel, plane ? [target, bilevel ?? plane] : [target], target, (count, output, pixels, samples) =>
    kernel.run.insertBand(pixels, samples ?? constant, output, count),
  );
  bilevel?.release();
  im.im = target;
}
