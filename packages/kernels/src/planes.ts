// Between four-byte pixels and a plane of bytes for each band.

import { bandsKernel } from "../generated/index.ts";

const STEP_PIXELS = 1 << 14;

/** Makes `count` pixels from two to four planes. Two are grey and alpha; with three, the fourth byte is 255. */
export function joinPlanes(planes: readonly Uint8Array[], row: Uint8Array, count: number): void {
  for (let done = 0; done < count; done += STEP_PIXELS) {
    const length = Math.min(STEP_PIXELS, count - done);
    const kernel = bandsKernel.acquire();
    const [a, b, c, d] = planes.map((plane) => kernel.place(plane.subarray(done, done + length)));
    const [opaque, output] = [kernel.reserve(length), kernel.reserve(4 * length)];
    if (planes.length === 3) kernel.u8.fill(255, opaque, opaque + length);
    if (planes.length === 2) kernel.run.interleave(output, length, a, a, a, b);
    else kernel.run.interleave(output, length, a, b, c, planes.length === 3 ? opaque : d);
    row.set(kernel.u8.subarray(output, output + 4 * length), 4 * done);
  }
}

/** Copies the first byte of each pixel into the first plane, the second into the next, and so on. */
export function splitPlanes(row: Uint8Array, planes: readonly Uint8Array[]): void {
  const count = row.length / 4;
  for (let done = 0; done < count; done += STEP_PIXELS) {
    const length = Math.min(STEP_PIXELS, count - done);
    const kernel = bandsKernel.acquire();
    const [input, output] = [
      kernel.place(row.subarray(4 * done, 4 * (done + length))),
      kernel.reserve(length),
    ];
    planes.forEach((plane, byte) => {
      kernel.run.extractBand(input, byte, output, length);
      plane.set(kernel.u8.subarray(output, output + length), done);
    });
  }
}

/** Cuts bytes into `count` planes of equal length, which share their memory. */
export function planesOf(bytes: Uint8Array, count: number): Uint8Array[] {
  const length = bytes.length / count;
  return Array.from({ length: count }, (_, i) => bytes.subarray(i * length, (i + 1) * length));
}
