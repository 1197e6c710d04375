import { type Mapping, MappingKind, quadMapping, type Resampling, toBox, Transform } from "@pillow-ts/pixels";
import {
  type Box,
  checkIntegers,
  checkNumbers,
  isSequence,
  show,
  type Size,
  ValueError,
  ZeroDivisionError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";

/** Boxes of the result, each with the four corners in the source that it shows, as for `QUAD`. */
export type Mesh = readonly (readonly [box: Box, quad: ArrayLike<number>])[];

/** The numbers of a transform, or for `MESH` its cells. */
export type TransformData = ArrayLike<number> | Mesh;

/** What `Image.transform` passes on to a handler. */
export interface HandlerOptions {
  /** The filter that the caller asked for. By default `NEAREST`. */
  resample?: Resampling;
  /** The caller's `fill`. By default 1. */
  fill?: number;
}

/** A transform that does the work itself when it is given to `Image.transform` as the method. */
export abstract class ImageTransformHandler {
  /** Makes a picture of `size` from `image`. */
  abstract transform(size: Size, image: Image, options: HandlerOptions): Image;
}

/** Anything that can name a method and its data. */
export interface SupportsGetData {
  /** The member of `Image.Transform`, and its data. */
  getdata(): readonly [method: Transform, data: TransformData];
}

/** The first `count` numbers. More may follow, such as the last row of a 3×3 matrix. */
function leadingNumbers(data: unknown, count: number): number[] {
  if (isSequence(data) && data.length < count) {
    throw new ValueError(`this method takes ${count} numbers as its data, not ${data.length}`);
  }
  return checkNumbers(isSequence(data) ? Array.from(data).slice(0, count) : data, count, "data");
}

function checkDivisible(size: Size): Size {
  if (size[0] !== 0 && size[1] !== 0) return size;
  throw new ZeroDivisionError(`cannot map a region onto the empty size ${show(size)}`);
}

export function mappingOf(method: unknown, data: unknown, size: Size): Mapping {
  switch (method) {
    case Transform.AFFINE:
      return { kind: MappingKind.affine, coefficients: leadingNumbers(data, 6) };
    case Transform.PERSPECTIVE:
      return { kind: MappingKind.perspective, coefficients: leadingNumbers(data, 8) };
    case Transform.QUAD:
      return quadMapping(leadingNumbers(data, 8), checkDivisible(size));
    case Transform.EXTENT: {
      if (isSequence(data) && data.length !== 4)
        throw new ValueError(`an extent is [left, upper, right, lower], not ${show(data)}`);
      const [left, top, right, bottom] = checkNumbers(data, 4, "data");
      const [width, height] = checkDivisible(size);
      return {
        kind: MappingKind.affine,
        coefficients: [(right - left) / width, 0, left, 0, (bottom - top) / height, top],
      };
    }
  }
  throw new ValueError(`${show(method)} names no transform; use a member of Image.Transform`);
}

export function cellsOf(mesh: unknown): [box: Box, mapping: Mapping][] {
  if (!isSequence(mesh)) throw new TypeError(`a mesh must be an array of [box, quad], not ${show(mesh)}`);
  return Array.from(mesh, (cell) => {
    if (!isSequence(cell) || cell.length !== 2)
      throw new TypeError(`a cell of a mesh must be [box, quad], not ${show(cell)}`);
    const box = toBox(checkIntegers(cell[0], 4, "box"));
    return [box, mappingOf(Transform.QUAD, cell[1], [box[2] - box[0], box[3] - box[1]])];
  });
}
