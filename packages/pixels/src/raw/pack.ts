import { splitPlanes } from "@pillow-ts/kernels";
import { layoutOf, type Mode } from "../modes/layout.ts";
import { converterFinder, WRITABLE } from "./catalogue.ts";
import { cmykToRgb, premultiply } from "./color-models.ts";
import { packClamped16 } from "./numbers.ts";
import { rearrange, ZERO } from "./rearrange.ts";
import { andThen, parseRawMode, type RowConverter, withBits } from "./row-converter.ts";
import { packBits, unpackBits } from "./sub-byte.ts";

/** The converter from rows of an image to rows in a raw mode. */
export const getPacker: (mode: Mode, rawmode: string) => RowConverter = converterFinder(
  WRITABLE,
  (mode, rawmode) => {
    const { suffix } = parseRawMode(rawmode);
    if (mode === "I" || mode === "F") {
      return suffix === "16B" ? withBits(16, packClamped16) : withBits(32, rearrange(4, [0, 1, 2, 3]));
    }
    const { pixelSize } = layoutOf(mode);
    if (pixelSize === 1) return packOneByte(mode, rawmode, suffix);
    if (pixelSize === 4) return packBands(mode, rawmode);
    return withBits(16, rearrange(2, (mode === "I;16B") === (suffix === "16B") ? [0, 1] : [1, 0]));
  },
);

function packOneByte(mode: Mode, rawmode: string, suffix: string): RowConverter {
  if (mode === "1") return rawmode === "L" ? unpackBits(mode, 8, "") : packBits(1, suffix);
  if (suffix === "") return withBits(8, rearrange(1, [0]));
  if (mode === "P") return packBits(Number(suffix), "");
  return withBits(16, rearrange(1, suffix === "16" ? [ZERO, 0] : [0, ZERO]));
}

function packBands(mode: Mode, rawmode: string): RowConverter {
  if (mode === "CMYK" && rawmode === "RGB") return withBits(24, cmykToRgb(3));
  const { samples, suffix } = parseRawMode(rawmode);
  const { bandNames, bandOffsets } = layoutOf(mode);
  const bands = bandNames.map((name) => name.toUpperCase());
  // Pillow pads with 255 after samples in their own order, and with 0 where it reorders them.
  const reordered = samples.length > 1 && samples[0] !== bandNames[0];
  const picks = samples.map((name) =>
    name === "X" && reordered ? ZERO : (bandOffsets[bands.indexOf(name.toUpperCase())] ?? ZERO),
  );
  if (suffix === "L") return withBits(8 * picks.length, separatePlanes(picks));

  const flips = picks.map((pick) => {
    if (suffix === "I" || (pick === ZERO && !reordered)) return 255;
    return rawmode === "LAB" && pick > 0 ? 128 : 0;
  });
  const converter = withBits(8 * picks.length, rearrange(4, picks, flips));
  return mode === "RGBA" && samples.includes("a") ? andThen(converter, 4, premultiply) : converter;
}

function separatePlanes(picks: number[]): RowConverter["convert"] {
  return (source, target, count) => {
    // Only two bands leave gaps among the bytes. Those go to the second plane, before its own byte does.
    const planeOf = picks.length === 2 ? [0, 1, 1, 1] : picks;
    splitPlanes(
      source.subarray(0, 4 * count),
      planeOf.map((plane) => target.subarray(plane * count)),
    );
  };
}
