import { extractBands } from "@pillow-ts/pixels";
import { checkInteger, show, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive, pixelsOf } from "../access.ts";

export function split(im: Image): Image[] {
  const source = pixelsOf(im);
  return extractBands(source, [...source.layout.bandNames.keys()]).map((plane) => derive(im, plane));
}

export function getchannel(im: Image, channel: number | string): Image {
  const source = pixelsOf(im);
  const { bandNames, sampleType } = source.layout;
  const band = typeof channel === "string" ? bandNames.indexOf(channel) : checkInteger(channel, "channel");
  if (band < 0 || band >= bandNames.length) {
    throw new ValueError(
      `${show(channel)} is no band of mode ${im.mode}; use one of ${bandNames.join(", ")}, or its index`,
    );
  }
  if (sampleType !== "uint8") throw new ValueError(`mode ${im.mode} has no 8-bit channels; use copy()`);
  return derive(im, extractBands(source, [band])[0]);
}
