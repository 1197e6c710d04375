// The codestream as the library gets it: only the segments that decoding needs and that we have seen. The library
// searches inside a segment that it does not know, and would so find coding styles that nobody has charged for.

import { viewOf } from "@pillow-ts/core/plugin";
import { OSError } from "@pillow-ts/core/public";
import { uints } from "../isobmff/write-boxes.ts";
import { isBare, Marker, TILE_HEAD_LENGTH } from "./codestream.ts";

const SOT_LENGTH = TILE_HEAD_LENGTH - 2;
/** Where an SOT segment has the length of its tile-part. */
const PART_LENGTH_AT = 6;
/** CAP, SIZ, COD, COC, CPF, QCD, QCC, RGN, POC, PPM, PPT, and part 2's MCT, MCC, MCO and CBD. */
const NEEDED = [0x50, 0x51, 0x52, 0x53, 0x59, 0x5c, 0x5d, 0x5e, 0x5f, 0x60, 0x61, 0x74, 0x75, 0x77, 0x78];
/** Part 2's transforms across components, MCT and MCC. */
const TRANSFORMS = [0x74, 0x75];
/** In all headers together. Each of 65,535 tiles may have a few tile-parts, with a few segments each. */
const MAX_SEGMENTS = 1 << 20;

export interface Sifted {
  parts: Uint8Array[];
  /** The segments that decide what decoding costs, without their markers and lengths. */
  styles: [marker: number, contents: Uint8Array][];
  /** The bytes of the main header's transforms across components. */
  transformBytes: number;
  /** How many bytes the last tile-part lacks. */
  missing: number;
}

class Sieve implements Sifted {
  readonly parts: Uint8Array[] = [];
  readonly styles: Sifted["styles"] = [];
  transformBytes = 0;
  missing = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at = 2;
  #segments = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
  }

  run(): void {
    this.parts.push(this.#bytes.subarray(0, 2));
    this.#siftHeader(Marker.SOT, this.#bytes.length);
    while (this.#at + SOT_LENGTH <= this.#bytes.length && this.#view.getUint16(this.#at) === Marker.SOT)
      this.#siftTilePart();
    // The end marker, or enough of anything else for the library to judge it.
    this.parts.push(this.#bytes.subarray(this.#at, this.#at + SOT_LENGTH - 1));
  }

  #siftTilePart(): void {
    const start = this.#at;
    const stated = this.#view.getUint32(start + PART_LENGTH_AT);
    if (stated > 0 && stated < SOT_LENGTH)
      throw new OSError(`the JPEG 2000 codestream is damaged: a tile-part has the length ${stated}`);
    // The last one need not state its length.
    const end = stated === 0 ? this.#bytes.length : Math.min(start + stated, this.#bytes.length);
    const head = this.#bytes.slice(start, start + SOT_LENGTH);
    this.#count();
    this.parts.push(head);
    this.#at += SOT_LENGTH;
    const dropped = this.#siftHeader(Marker.SOD, end);
    if (stated > 0) head.set(uints(4, stated - dropped), PART_LENGTH_AT);
    this.missing = Math.max(0, start + stated - end);
    const hasData = this.#at + 2 <= end && this.#view.getUint16(this.#at) === Marker.SOD;
    if (this.#at < end && !hasData && this.missing === 0)
      throw new OSError("the JPEG 2000 codestream is damaged: the header of a tile-part does not end");
    if (hasData) this.parts.push(this.#bytes.subarray(this.#at, end));
    this.#at = end;
  }

  /** Stops at the marker `last`, or at what is no whole segment. Returns how many bytes it has left out. */
  #siftHeader(last: number, end: number): number {
    let dropped = 0;
    while (this.#at + 4 <= end) {
      const marker = this.#view.getUint16(this.#at);
      const length = isBare(marker) ? 2 : 2 + this.#view.getUint16(this.#at + 2);
      if (marker === last || marker === Marker.EOC || this.#at + length > end) break;
      this.#count();
      const segment = this.#bytes.subarray(this.#at, (this.#at += length));
      if (NEEDED.includes(marker - 0xff00)) this.parts.push(segment);
      else dropped += length;
      if (last === Marker.SOT && TRANSFORMS.includes(marker - 0xff00)) this.transformBytes += length;
      if (marker === Marker.COD || marker === Marker.COC || marker === Marker.POC)
        this.styles.push([marker, segment.subarray(4)]);
    }
    return dropped;
  }

  #count(): void {
    if (++this.#segments > MAX_SEGMENTS)
      throw new OSError(`the JPEG 2000 codestream exceeds the limit of ${MAX_SEGMENTS} segments`);
  }
}

export function sift(codestream: Uint8Array): Sifted {
  const sieve = new Sieve(codestream);
  sieve.run();
  return sieve;
}
