import { bandsKernel, convertKernel } from "@pillow-ts/kernels";
import { type Args, bind } from "../../arguments/bind.ts";
import { checkNumber, isSequence, show } from "../../arguments/check.ts";
import { clamp, clampByte, roundHalfEven, truncateToInt32 } from "../../arithmetic.ts";
import { ValueError } from "../../errors.ts";
import type { Image } from "../../image.ts";
import { layoutOf, type Mode } from "../../modes/layout.ts";
import { allocateUncleared } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import { readSamples, writeSamples } from "../../storage/samples.ts";
import { mapPixels, visitStrips } from "../../storage/strips.ts";
import { derive, pixelsOf } from "../access.ts";

/** An object that `Image.point` hands the image to. */
export abstract class ImagePointHandler {
  abstract point(im: Image): Image;
}

/** 256 values for each band, or a function of a sample. */
export type PointTable = ArrayLike<number> | ((value: number) => number | boolean) | ImagePointHandler;

interface PointOptions {
  /** The mode of the result. It can differ for one-byte images, and from I to L with 65,536 values. */
  mode?: Mode | null;
}

const POINT = { name: "point", positional: ["mode"] } as const;
export type PointArgs = Args<PointOptions, typeof POINT.positional>;

/** As in Python, true and false count as 1 and 0. */
function toEntry(value: unknown): number {
  return typeof value === "boolean" ? Number(value) : checkNumber(value, "each value of a point table");
}

function toWhole(entry: number): number {
  if (!Number.isFinite(entry)) throw new ValueError(`a point table cannot hold ${entry}`);
  return roundHalfEven(entry);
}

function mapSamples(source: Pixels, mode: Mode, map: (value: number) => number): Pixels {
  const target = allocateUncleared(mode, source.width, source.height);
  const samples = new Float64Array(source.width);
  for (let y = 0; y < source.height; y++) {
    readSamples(source, y, samples);
    for (let x = 0; x < samples.length; x++) samples[x] = map(samples[x]);
    writeSamples(target, y, samples);
  }
  return target;
}

/** For each byte of a word of `mode`, the 256 values of the band that it holds. */
function tablesByByte(entries: number[], mode: Mode): Uint8Array {
  const { bandOffsets } = layoutOf(mode);
  const tables = new Uint8Array(1024);
  for (let byte = 0; byte < 4; byte++) {
    const band = Math.max(0, bandOffsets.indexOf(byte));
    for (let i = 0; i < 256; i++) tables[256 * byte + i] = clampByte(toWhole(entries[256 * band + i]));
  }
  return tables;
}

function wordTable(entries: number[], mode: Mode): ArrayBufferView {
  if (mode === "F") return Float32Array.from(entries);
  if (mode === "I") return Int32Array.from(entries, toWhole);
  const tables = tablesByByte(entries, mode);
  return tables.map((_, i) => tables[256 * (i & 3) + (i >> 2)]);
}

function lookUp(source: Pixels, mode: Mode, entries: number[]): Pixels {
  const target = allocateUncleared(mode, source.width, source.height);
  if (source.pixelSize < target.pixelSize) {
    const kernel = convertKernel.acquire();
    const table = kernel.place(wordTable(entries, mode));
    return mapPixels(kernel, [source], target, (count, output, input) =>
      kernel.run.lookUpWords(count, output, input, table),
    );
  }
  const kernel = bandsKernel.acquire();
  kernel.run.setTables(kernel.place(tablesByByte(entries, mode)));
  visitStrips(kernel, [source], source, (top, rows, [strip]) => {
    kernel.run.lookUpBands(strip, rows * source.rowBytes, source.bands !== 3);
    target.writeRows(top, rows, kernel.u8, strip);
  });
  return target;
}

export function point(im: Image, lut: PointTable, args: PointArgs): Image {
  const source = pixelsOf(im);
  const mode = bind<PointOptions>(POINT, args).mode ?? source.mode;
  if (lut instanceof ImagePointHandler) return lut.point(im);
  if (typeof lut === "function" && source.layout.sampleType !== "uint8") {
    const convert = source.mode === "F" ? Number : truncateToInt32;
    return derive(
      im,
      mapSamples(source, source.mode, (value) => convert(toEntry(lut(value)))),
    );
  }
  if (typeof lut !== "function" && !isSequence(lut)) {
    throw new TypeError(`lut must be an array or a function, not ${show(lut)}`);
  }

  const narrows = source.mode === "I" && mode === "L";
  const { pixelSize, bandNames } = layoutOf(mode);
  const supported = source.pixelSize === 1 ? pixelSize !== 2 : source.bands > 1 && mode === source.mode;
  if (!narrows && !supported)
    throw new ValueError(`point operation not supported from mode ${source.mode} to ${mode}`);

  const length = narrows ? 65536 : 256 * bandNames.length;
  const levels =
    typeof lut === "function" ? Array.from({ length: 256 }, (_, value) => toEntry(lut(value))) : null;
  const entries = levels ? bandNames.flatMap(() => levels) : Array.from(lut as ArrayLike<unknown>, toEntry);
  if (entries.length !== length) {
    throw new ValueError(`wrong number of lut entries: ${entries.length}, where ${length} are needed`);
  }
  if (!narrows) return derive(im, lookUp(source, mode, entries));
  const bytes = entries.map((entry) => clampByte(toWhole(entry)));
  return derive(
    im,
    mapSamples(source, mode, (value) => bytes[clamp(value, 0, 65535)]),
  );
}
