// The filters that the structure of a file is stored with, from section 7.4 of ISO 32000.

import { inflate, show } from "@pillow-ts/core/plugin";
import { NotImplementedError, ValueError } from "@pillow-ts/core/public";
import { damaged } from "./errors.ts";

const NO_PREDICTOR = 1;
const FIRST_PNG_PREDICTOR = 10;

/** What each of PNG's five filters expects a byte to be. */
function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter < 3) return filter === 0 ? 0 : filter === 1 ? left : above;
  if (filter === 3) return (left + above) >> 1;
  const distance = (neighbour: number): number => Math.abs(left + above - corner - neighbour);
  const nearer = distance(left) <= distance(above) ? left : above;
  return distance(nearer) <= distance(corner) ? nearer : corner;
}

/** These are tables of a few kilobytes, for which PNG's kernel is not worth loading. */
function undoPngFilters(data: Uint8Array, rowBytes: number, step: number): Uint8Array {
  const plain = new Uint8Array(Math.floor(data.length / (rowBytes + 1)) * rowBytes);
  for (let from = 0, to = 0; to < plain.length;) {
    const filter = data[from++];
    if (filter > 4) throw damaged(`a row of a stream has the filter ${filter}`);
    for (let x = 0; x < rowBytes; x++, to++) {
      const left = x < step ? 0 : plain[to - step];
      const above = to < rowBytes ? 0 : plain[to - rowBytes];
      const corner = x < step || to < rowBytes ? 0 : plain[to - rowBytes - step];
      plain[to] = data[from++] + predict(filter, left, above, corner);
    }
  }
  return plain;
}

export function undoFilter(
  name: string,
  data: Uint8Array,
  parameter: (name: string) => unknown,
  limit: number,
): Uint8Array {
  if (name !== "FlateDecode")
    throw new NotImplementedError(`the PDF filter ${show(name)} is not read here; only FlateDecode is`);
  const plain = inflate(data, limit + 1);
  if (plain.length > limit)
    throw new ValueError(`a stream of the PDF expands beyond the limit of ${limit} bytes`);

  const count = (key: string, usual: number): number => {
    const value = parameter(key) ?? usual;
    if (!Number.isInteger(value) || (value as number) < 1 || (value as number) >= 2 ** 31)
      throw damaged(`a stream has ${show(value)} as its ${key}`);
    return value as number;
  };
  const predictor = count("Predictor", NO_PREDICTOR);
  if (predictor === NO_PREDICTOR) return plain;
  if (predictor < FIRST_PNG_PREDICTOR)
    throw new NotImplementedError(`the PDF predictor ${predictor} is not read here; only PNG's are`);
  const pixelBytes = (count("Colors", 1) * count("BitsPerComponent", 8)) / 8;
  return undoPngFilters(plain, Math.ceil(pixelBytes * count("Columns", 1)), Math.ceil(pixelBytes));
}
