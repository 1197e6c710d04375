import { checkNumbers, concatBytes, equalBytes, show, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryWriter, Image, type Size, ValueError } from "@pillow-ts/core/public";
import { strideOf } from "../bmp/header.ts";
import { dib } from "../bmp/index.ts";
import { png } from "../png/index.ts";
import { appendedImages, encodeEmbedded } from "../shared/embedded.ts";
import { checkSides, littleEndian } from "../shared/fields.ts";
import { ENTRY_BYTES, HEADER_BYTES, LONGEST_SIDE } from "./directory.ts";

/** Options for ICO. */
export interface IcoSaveOptions {
  /**
   * The boxes that the image is scaled to fit. By default, squares of 16, 24, 32, 48, 64, 128 and 256. Those larger
   * than the image, or than 256, are left out.
   */
  sizes?: Iterable<Size>;
  /** Pictures that stand in for the scaled image at their own size. By default none. */
  append_images?: Iterable<Image>;
  /** How each picture is stored. By default `"png"`. */
  bitmap_format?: "png" | "bmp" | null;
}

declare module "@pillow-ts/core/public" {
  interface SaveOptionsByFormat {
    ICO: IcoSaveOptions;
  }
}

const DEFAULT_SIDES = [16, 24, 32, 48, 64, 128, 256];

interface Entry {
  size: Size;
  bits: number;
  data: Uint8Array;
}

function asPng(im: Image): Entry {
  return { size: im.size, bits: 32, data: encodeEmbedded(png, im) };
}

function asBitmap(im: Image): Entry {
  const bitmap = encodeEmbedded(dib, im.has_transparency_data ? im.convert("RGBA") : im);
  const bits = viewOf(bitmap).getUint16(14, true);
  // With 32 bits, alpha takes the place of the mask.
  const data = concatBytes([bitmap, new Uint8Array(bits === 32 ? 0 : strideOf(im.width, 1) * im.height)]);
  viewOf(data).setInt32(8, 2 * im.height, true);
  return { size: im.size, bits, data };
}

/** The boxes that the image can fill, the smallest first. If there is none, one that holds as much as an icon can. */
function boxesFor(im: Image): Size[] {
  const given = im.encoderinfo.sizes ?? DEFAULT_SIDES.map((side) => [side, side]);
  if (!(Symbol.iterator in Object(given)))
    throw new TypeError(`sizes must be a list such as [[16, 16], [32, 32]], not ${show(given)}`);
  const boxes = Array.from(given as Iterable<unknown>, (box): Size => {
    const [width, height] = checkNumbers(box, 2, "each of sizes");
    if (width < 1 || height < 1)
      throw new ValueError(`each of sizes must be at least [1, 1], not ${show(box)}`);
    return [width, height];
  });
  const largest: Size = [Math.min(im.width, LONGEST_SIDE), Math.min(im.height, LONGEST_SIDE)];
  const fitting = boxes.filter(([width, height]) => width <= largest[0] && height <= largest[1]);
  return fitting.length > 0 ? fitting.sort((a, b) => a[0] - b[0] || a[1] - b[1]) : [largest];
}

function scaledToFit(im: Image, box: Size): Image {
  const copy = im.copy();
  copy.thumbnail(box, { resample: Image.Resampling.LANCZOS, reducing_gap: null });
  return copy;
}

export function save(im: Image, fp: BinaryWriter): void {
  checkSides(im, "ICO");
  const encode = im.encoderinfo.bitmap_format === "bmp" ? asBitmap : asPng;
  const given = [im, ...appendedImages(im)];
  const entries: Entry[] = [];
  for (const box of boxesFor(im)) {
    const exact = given.filter(({ size }) => equalBytes(size, box));
    for (const entry of (exact.length > 0 ? exact : [scaledToFit(im, box)]).map(encode)) {
      if (!entries.some(({ size, bits }) => bits === entry.bits && equalBytes(size, entry.size)))
        entries.push(entry);
    }
  }

  let offset = HEADER_BYTES + ENTRY_BYTES * entries.length;
  const directory = entries.flatMap(({ size, bits, data }) => {
    offset += data.length;
    return [
      littleEndian(1, ...size, 2 ** bits, 0),
      littleEndian(2, 0, bits),
      littleEndian(4, data.length, offset - data.length),
    ];
  });
  fp.write(
    concatBytes([littleEndian(2, 0, 1, entries.length), ...directory, ...entries.map(({ data }) => data)]),
  );
}
