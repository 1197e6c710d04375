import { applyAffine, cos, sin, Transform, Transpose } from "@pillow-ts/pixels";
import {
  type Args,
  bind,
  checkNumber,
  checkNumbers,
  modulo,
  type Point,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { pixelsOf } from "../access.ts";
import { copy } from "../crop.ts";
import { type SamplingOptions, transformBy } from "./transform.ts";
import { transpose } from "./transpose.ts";

interface RotateOptions extends SamplingOptions {
  /** Makes the result large enough for the whole image, as turned about its middle and not moved. False by default. */
  expand?: boolean | number;
  /** The point to turn about. By default the middle of the image. */
  center?: Point | null;
  /** How far to move the image after turning it. By default `[0, 0]`. */
  translate?: Point | null;
}

const ROTATE = {
  name: "rotate",
  positional: ["resample", "expand", "center", "translate", "fillcolor"],
} as const;
export type RotateArgs = Args<RotateOptions, typeof ROTATE.positional>;

export function rotate(im: Image, angle: number, args: RotateArgs): Image {
  const options = bind<RotateOptions>(ROTATE, args);
  const { expand, center, translate } = options;
  const degrees = modulo(checkNumber(angle, "angle"), 360);
  if (Number.isNaN(degrees)) throw new ValueError(`angle must be finite, not ${angle}`);
  const { width, height } = pixelsOf(im);
  if (center == null && translate == null) {
    if (degrees === 0) return copy(im);
    if (degrees === 180) return transpose(im, Transpose.ROTATE_180);
    if ((degrees === 90 || degrees === 270) && (expand || width === height)) {
      return transpose(im, degrees === 90 ? Transpose.ROTATE_90 : Transpose.ROTATE_270);
    }
  }

  const [centerX, centerY] = center == null ? [width / 2, height / 2] : checkNumbers(center, 2, "center");
  const [shiftX, shiftY] = translate == null ? [0, 0] : checkNumbers(translate, 2, "translate");
  // The matrix leads from the result back to the source. Rounding makes right angles exact.
  const radians = -degrees * (Math.PI / 180);
  const [cosine, sine] = [Number(cos(radians).toFixed(15)), Number(sin(radians).toFixed(15))];
  const matrix = [cosine, sine, 0, -sine, cosine, 0];
  const [x, y] = applyAffine(matrix, -centerX - shiftX, -centerY - shiftY);
  [matrix[2], matrix[5]] = [x + centerX, y + centerY];

  let size: Size = [width, height];
  if (expand) {
    size = enclosingSize(matrix, size);
    [matrix[2], matrix[5]] = applyAffine(matrix, (width - size[0]) / 2, (height - size[1]) / 2);
  }
  return transformBy(im, size, Transform.AFFINE, matrix, options);
}

function enclosingSize(matrix: readonly number[], [width, height]: Size): Size {
  const corners = [0, width].flatMap((x) => [0, height].map((y) => applyAffine(matrix, x, y)));
  const span = (axis: number): number => {
    const coordinates = corners.map((corner) => corner[axis]);
    return Math.ceil(Math.max(...coordinates)) - Math.floor(Math.min(...coordinates));
  };
  return [span(0), span(1)];
}
