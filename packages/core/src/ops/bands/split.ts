import { bandsKernel } from "@pillow-ts/kernels";
import { checkInteger, show } from "../../arguments/check.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { allocateUncleared, duplicate } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { rowsPerStrip, visitStrips } from "../../storage/strips.ts";
import { derive, pixelsOf } from "../access.ts";

/** Copies bands, by index, each into pixels of its own. */
export function extractBands(source: Pixels, bands: readonly number[]): Pixels[] {
  const { width, height, layout } = source;
  if (source.bands === 1) return [duplicate(source)];
  const planes = bands.map(() => allocateUncleared("L", width, height));
  const kernel = bandsKernel.acquire();
  const output = kernel.reserve(rowsPerStrip(width, height) * width);
  visitStrips(kernel, [source], source, (top, rows, [input]) => {
    bands.forEach((band, i) => {
      kernel.run.extractBand(input, layout.bandOffsets[band], output, rows * width);
      planes[i].writeRows(top, rows, kernel.u8, output);
    });
  });
  return planes;
}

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
      `The image has no channel ${show(channel)}; mode ${im.mode} has ${bandNames.join(", ")}`,
    );
  }
  if (sampleType !== "uint8")
    throw new ValueError(`image has wrong mode: ${im.mode} has no 8-bit channels; use copy()`);
  return derive(im, extractBands(source, [band])[0]);
}
