import type { Size } from "@pillow-ts/core/public";
import { box, boxHead, join, uints } from "../isobmff/write-boxes.ts";
import { JP2_START } from "./header.ts";

export interface Jp2Description {
  size: Size;
  count: number;
  /** The byte that holds the components' depth and sign. */
  depthCode: number;
  space: number;
  /** More boxes for the header. */
  extra: Uint8Array[];
}

const WAVELET_COMPRESSION = 7;

/** All of a JP2 file that precedes a codestream of `length` bytes. */
export function jp2Head(
  { size, count, depthCode, space, extra }: Jp2Description,
  length: number,
): Uint8Array {
  return join([
    JP2_START,
    box("ftyp", ["jp2 ", uints(4, 0), "jp2 "]),
    box("jp2h", [
      box("ihdr", [uints(4, size[1], size[0]), uints(2, count), [depthCode, WAVELET_COMPRESSION, 0, 0]]),
      box("colr", [[1, 0, 0], uints(4, space)]),
      ...extra,
    ]),
    boxHead("jp2c", length),
  ]);
}

/** Says that the last of `count` channels is alpha. */
export function alphaBox(count: number): Uint8Array {
  const colors = Array.from({ length: count - 1 }, (_, i) => uints(2, i, 0, i + 1));
  return box("cdef", [uints(2, count), ...colors, uints(2, count - 1, 1, 0)]);
}

/** Makes a file's channels of some of its components. A mapping is valid only beside a palette, which goes unused. */
export function selectionBoxes(components: readonly number[], depth: number): Uint8Array[] {
  const entry = new Uint8Array(components.length * Math.ceil(depth / 8));
  return [
    box("pclr", [uints(2, 1), [components.length], components.map(() => depth - 1), entry]),
    box(
      "cmap",
      components.map((component) => uints(2, component, 0)),
    ),
  ];
}
