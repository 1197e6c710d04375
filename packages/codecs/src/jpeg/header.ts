import { hasSignature } from "@pillow-ts/core/plugin";
import { type BinaryReader, ImageFile, OSError } from "@pillow-ts/core/public";
import { readQuantizationTables } from "./decode/segments.ts";
import { hasBody, isApplicationMarker, isFrameMarker, Marker, readUint16 } from "./markers.ts";
import type { Segment } from "./metadata.ts";
import { ZIGZAG } from "./standard-tables.ts";

/** Each segment costs far more memory than its four bytes. A profile, the longest real series, has 255. */
const MAX_HEADER_SEGMENTS = 65536;

export interface Header {
  frame: Segment;
  /** Application segments and comments. */
  metadata: Segment[];
  /** Tables by number, row by row. */
  quantization: Record<number, number[]>;
}

/** Passes over fill bytes and junk. */
function readMarker(fp: BinaryReader): number {
  for (let previous = 0; ;) {
    const byte = fp.read(1).at(0);
    if (byte === undefined) throw new SyntaxError("it ends before its first scan");
    if (previous === 0xff && byte !== 0xff && byte !== 0) return byte;
    previous = byte;
  }
}

function readQuantization(body: Uint8Array, tables: Header["quantization"]): void {
  try {
    for (const [id, steps] of readQuantizationTables(body)) {
      const table = (tables[id] = new Array<number>(64).fill(0));
      ZIGZAG.forEach((place, k) => (table[place] = steps[k]));
    }
  } catch (cause) {
    throw new SyntaxError("a quantization table is cut short", { cause });
  }
}

/** Reads from the start of a stream up to its first scan. */
export function readHeader(fp: BinaryReader): Header {
  if (!hasSignature(fp.read(3), "\xff\xd8\xff")) throw new SyntaxError("it has no JPEG start marker");
  fp.seek(fp.tell() - 1);
  const metadata: Segment[] = [];
  const quantization: Header["quantization"] = {};
  let frame: Segment | undefined;
  for (let count = 0; count < MAX_HEADER_SEGMENTS; count++) {
    const marker = readMarker(fp);
    if (!hasBody(marker)) continue;
    const length = fp.read(2);
    if (length.length < 2) throw new SyntaxError("it ends before its first scan");
    const offset = fp.tell();
    const body = ImageFile._safe_read(fp, readUint16(length, 0) - 2, "a JPEG segment");
    if (marker === Marker.SOS) {
      if (!frame) throw new SyntaxError("it has no frame header");
      return { frame, metadata, quantization };
    }
    if (marker === Marker.DQT) readQuantization(body, quantization);
    else if (isFrameMarker(marker)) frame = { marker, body, offset };
    // Copied, so that `info` does not keep the whole file alive.
    else if (isApplicationMarker(marker) || marker === Marker.COM)
      metadata.push({ marker, body: body.slice(), offset });
  }
  throw new OSError(`the JPEG has more than ${MAX_HEADER_SEGMENTS} segments before its first scan`);
}
