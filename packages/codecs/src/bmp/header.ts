import { viewOf } from "@pillow-ts/core/plugin";
import { type BinaryReader, ImageFile, OSError } from "@pillow-ts/core/public";

export const FILE_HEADER_BYTES = 14;
export const INCHES_PER_METER = 39.3701;

/** OS/2's first header, its short second one, and then Windows's five and OS/2's long one. */
const HEADER_SIZES = [12, 16, 40, 52, 56, 64, 108, 124];

export const Compression = { NONE: 0, RLE8: 1, RLE4: 2, BIT_FIELDS: 3, ALPHA_BIT_FIELDS: 6 } as const;

/** "MBED" and "LINK", the colour spaces that come with a profile. */
const PROFILED_SPACES = [0x4d424544, 0x4c494e4b];

export interface Header {
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
  colorCount: number;
  bytesPerColor: 3 | 4;
  pixelsPerMeter?: [number, number];
  /** Red, green, blue and alpha. */
  masks?: number[];
  /** Where in the file a colour profile lies, or the name of one. Only version 5 has it. */
  profile?: { start: number; end: number };
}

export function strideOf(width: number, bits: number): number {
  return 4 * Math.ceil((width * bits) / 32);
}

/** Where the next part of a bitmap starts, if the last one ends at `position`. The profile may lie between any two. */
export function pastProfile({ profile }: Header, position: number): number {
  return profile?.start === position ? profile.end : position;
}

/** Reads the information header, and any bit masks after it. */
export function readHeader(fp: BinaryReader): Header {
  const start = fp.tell();
  const size = viewOf(fp.read(4)).getUint32(0, true);
  if (!HEADER_SIZES.includes(size))
    throw new OSError(`the BMP is damaged: no version of its header has ${size} bytes`);
  // Fields that a shorter version lacks read as 0.
  const bytes = new Uint8Array(124);
  bytes.set(ImageFile._safe_read(fp, size - 4, "the BMP header"), 4);
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint32(at, true);
  const half = (at: number): number => view.getUint16(at, true);
  if (size === 12) {
    const bits = half(10);
    return {
      width: half(4),
      height: half(6),
      topDown: false,
      bits,
      compression: 0,
      colorCount: 2 ** bits,
      bytesPerColor: 3,
    };
  }

  const [height, bits, compression] = [view.getInt32(8, true), half(14), word(16)];
  const hasMasks = compression === Compression.BIT_FIELDS || compression === Compression.ALPHA_BIT_FIELDS;
  if (hasMasks && size === 40) {
    bytes.set(
      ImageFile._safe_read(fp, compression === Compression.BIT_FIELDS ? 12 : 16, "the BMP masks"),
      40,
    );
  }
  return {
    width: view.getInt32(4, true),
    height: Math.abs(height),
    topDown: height < 0,
    bits,
    compression,
    colorCount: word(32) || 2 ** bits,
    bytesPerColor: 4,
    pixelsPerMeter: size > 16 ? [word(24), word(28)] : undefined,
    masks: hasMasks ? [40, 44, 48, 52].map(word) : undefined,
    profile: PROFILED_SPACES.includes(word(56))
      ? { start: start + word(112), end: start + word(112) + word(116) }
      : undefined,
  };
}
