import { allocateUncleared, derive, type Image, mapPixels, pixelsOf, ValueError } from "@pillow-ts/core";
import { type ChopsFunctions, chopsKernel } from "@pillow-ts/kernels";

/** A loop over `count` bytes, given the addresses of the output and of the two inputs. */
type Loop = (count: number, output: number, first: number, second: number) => void;

/** Runs a loop over the area that two 8-bit images share. The result has the first one's mode. */
export function combine(image1: Image, image2: Image, choose: (loops: ChopsFunctions) => Loop): Image {
  const [first, second] = [pixelsOf(image1, "image1"), pixelsOf(image2, "image2")];
  if (first.layout.sampleType !== "uint8") {
    throw new ValueError(`ImageChops needs 8-bit bands, not ${first.mode}; use ImageMath`);
  }
  if (second.layout.sampleType !== "uint8" || second.bands !== first.bands) {
    throw new ValueError(
      `one image is ${first.mode} and the other ${second.mode}; convert one to the other's mode`,
    );
  }
  const target = allocateUncleared(
    first.mode,
    Math.min(first.width, second.width),
    Math.min(first.height, second.height),
  );
  const kernel = chopsKernel.acquire();
  const loop = choose(kernel.run);
  mapPixels(kernel, [first, second], target, (count, output, a, b) =>
    loop(count * first.pixelSize, output, a, b),
  );
  return derive(image1, target);
}

/** Like `combine`, for images of mode `1` only. */
export function combineBits(image1: Image, image2: Image, choose: (loops: ChopsFunctions) => Loop): Image {
  const modes = [pixelsOf(image1, "image1").mode, pixelsOf(image2, "image2").mode];
  if (modes.some((mode) => mode !== "1")) {
    throw new ValueError(`logic needs mode 1, not ${modes.join(" and ")}; use convert("1")`);
  }
  return combine(image1, image2, choose);
}
