// The library's wrapper drops the status of its conversion to RGB, and after a failure hands over whatever its memory
// held. So it is only ever given colour codes that it can convert.

import { OSError } from "@pillow-ts/core/public";
import type { Fields } from "../isobmff/boxes.ts";
import { type Cicp, readColorCodes } from "../isobmff/metadata.ts";
import { box, uints } from "../isobmff/write-boxes.ts";
import type { SequenceHeader } from "./sequence-header.ts";

/** Matrix coefficients of ITU-T H.273. */
const IDENTITY = 0;
const UNSPECIFIED = 2;
const YCGCO = 8;
/** Those that weigh red and blue by two constants. */
const LINEAR = [1, UNSPECIFIED, 4, 5, 6, 7, 9, 12];
const NAMES: Record<number, string> = {
  [IDENTITY]: "RGB, but with subsampled bands",
  [YCGCO]: "YCgCo, in limited range",
  10: "BT.2020 with constant luminance",
  11: "SMPTE ST 2085",
  13: "constant luminance",
  14: "ICtCp",
  15: "IPT-C2",
  16: "YCgCo-Re",
  17: "YCgCo-Ro",
};

function canConvert([, , matrix, fullRange]: Cicp, header: SequenceHeader): boolean {
  if (matrix === IDENTITY) return header.isGrey || !header.isSubsampled;
  if (matrix === YCGCO) return fullRange === 1 && header.cicp[3] === 1;
  return LINEAR.includes(matrix);
}

/** A "colr" box with the codes that the container states, or else the stream. `headers` are all that the streams have. */
export function convertibleCodes(stated: Fields | undefined, headers: SequenceHeader[]): Uint8Array {
  if (headers.length === 0)
    throw new OSError("a picture in this AVIF file is damaged: it has no sequence header");
  const cicp = (stated && readColorCodes(stated)) ?? headers[0].cicp;
  const [primaries, transfer, matrix, fullRange] = cicp;
  const fits = headers.every((header) => canConvert(cicp, header));
  // Grey is the same by any matrix.
  if (!fits && !headers.every(({ isGrey }) => isGrey))
    throw new OSError(
      `cannot convert this AVIF file's colours: its matrix is ${matrix} (${NAMES[matrix] ?? "reserved"})`,
    );
  return box("colr", ["nclx", uints(2, primaries, transfer, fits ? matrix : UNSPECIFIED), [fullRange << 7]]);
}
