import { type Kernel, type RawFunctions, rawKernel } from "@pillow-ts/kernels";
import type { ConvertRow } from "./row-converter.ts";

const RUN_PIXELS = 4096;

/** Converts a row in runs that fit the scratch. `run` gets the addresses of one run, and its length in pixels. */
export function throughKernel(
  sourceBits: number,
  targetBits: number,
  run: (kernel: Kernel<RawFunctions>, input: number, output: number, count: number) => void,
): ConvertRow {
  return (source, target, count) => {
    const kernel = rawKernel.acquire();
    const input = kernel.reserve(4 * RUN_PIXELS);
    const output = kernel.reserve(4 * RUN_PIXELS);
    for (let done = 0; done < count; done += RUN_PIXELS) {
      const length = Math.min(RUN_PIXELS, count - done);
      kernel.u8.set(
        source.subarray((done * sourceBits) / 8, Math.ceil(((done + length) * sourceBits) / 8)),
        input,
      );
      run(kernel, input, output, length);
      target.set(
        kernel.u8.subarray(output, output + Math.ceil((length * targetBits) / 8)),
        (done * targetBits) / 8,
      );
    }
  };
}
