// "Definition of the Flexible Image Transport System", version 4.0, sections 3 and 4: a file is a series of units,
// each a header of 80-character cards and then data, both padded to blocks of 2,880 bytes.

import { decodeLatin1, readAt, show } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";

const [CARD_BYTES, BLOCK_BYTES] = [80, 2880];
const MAX_BLOCKS = 1000;
const MAX_AXES = 999;

const padded = (length: number): number => BLOCK_BYTES * Math.ceil(length / BLOCK_BYTES);

/** The header of one unit. */
export class Header {
  /** Where the unit's data starts. */
  readonly dataOffset: number;
  readonly #values = new Map<string, string>();

  constructor(fp: BinaryReader, offset: number) {
    for (let blocks = 1; blocks <= MAX_BLOCKS; blocks++) {
      const block = decodeLatin1(readAt(fp, offset + (blocks - 1) * BLOCK_BYTES, BLOCK_BYTES));
      for (let at = 0; at < BLOCK_BYTES; at += CARD_BYTES) {
        const card = block.slice(at, at + CARD_BYTES);
        if (card.length < CARD_BYTES)
          throw new OSError("the FITS file is truncated: a header has no END card");
        const keyword = card.slice(0, 8).trimEnd();
        if (keyword === "END") {
          this.dataOffset = offset + blocks * BLOCK_BYTES;
          return;
        }
        const value = card[8] === "=" && /^ *(?:'([^']*)'|([^/]*))/.exec(card.slice(9));
        if (value) this.#values.set(keyword, (value[1] ?? value[2]).trim());
      }
    }
    throw new OSError(`a header of the FITS file exceeds the limit of ${MAX_BLOCKS} blocks`);
  }

  text(keyword: string): string | undefined {
    return this.#values.get(keyword);
  }

  /** Without a fallback, the card must be there. */
  number(keyword: string, fallback = NaN): number {
    const text = this.text(keyword);
    // Fortran writes the exponent of a double with a D.
    const value = text ? Number(text.replace("D", "E")) : fallback;
    if (Number.isFinite(value)) return value;
    throw new OSError(`the FITS header gives ${show(text ?? null)} for ${keyword}, where a number is needed`);
  }

  count(keyword: string, fallback?: number, most = Number.MAX_SAFE_INTEGER): number {
    const value = this.number(keyword, fallback);
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    throw new OSError(`the FITS header gives ${value} for ${keyword}, where a count up to ${most} is needed`);
  }

  /** The length of each axis. The prefix "Z" gives those of the image in a compressed table. */
  axes(prefix = ""): number[] {
    const length = this.count(`${prefix}NAXIS`, undefined, MAX_AXES);
    return Array.from({ length }, (_, i) => this.count(`${prefix}NAXIS${i + 1}`));
  }

  /** Where the next unit starts. */
  get nextOffset(): number {
    const axes = this.axes();
    const values = axes.length > 0 ? axes.reduce((a, b) => a * b) + this.count("PCOUNT", 0) : 0;
    return this.dataOffset + padded((values * this.count("GCOUNT", 1) * Math.abs(this.number("BITPIX"))) / 8);
  }
}
