import { applySteps, type Mode, withTable } from "@pillow-ts/pixels";
import { checkNumbers, clampByte, isSequence, ValueError } from "@pillow-ts/platform";
import type { Image } from "../../image.ts";
import { derive } from "../access.ts";

/** Makes each band of L or RGB a weighted sum of the three bands of a loaded image, plus an offset. */
export function convertByMatrix(im: Image, mode: Mode, matrix: ArrayLike<number>): Image {
  if (mode !== "L" && mode !== "RGB") {
    throw new ValueError(`a matrix converts to L or RGB, not to ${mode}; convert its result afterwards`);
  }
  const length = mode === "L" && matrix.length !== 12 ? 4 : 12;
  const weights = checkNumbers(matrix, length, `a matrix for mode ${mode}`);
  if (im.im.bands !== 3) {
    throw new ValueError(
      `a matrix needs three bands, which mode ${im.mode} does not have; convert to RGB first`,
    );
  }
  const step = withTable(mode === "L" ? "matrixToGrey" : "matrixToRgb", Float32Array.from(weights));
  const result = derive(im, applySteps(im.im, mode, [step]));

  if (isSequence(im.info.transparency)) {
    const [red, green, blue] = checkNumbers(im.info.transparency, 3, "transparency");
    const band = (row: number): number => {
      const [r, g, b, offset] = weights.slice(4 * row);
      // Pillow halves the offset here, though not for the pixels.
      return Math.trunc(clampByte(r * red + g * green + b * blue + offset * 0.5));
    };
    result.info.transparency = mode === "L" ? band(0) : [0, 1, 2].map(band);
  }
  return result;
}
