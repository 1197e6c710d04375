/** Converts `count` pixels from the start of `source` to the start of `target`. */
export type ConvertRow = (source: Uint8Array, target: Uint8Array, count: number) => void;

/** Moves a row between the layout of a raw mode and that of an image. */
export interface RowConverter {
  /** Bytes that `count` pixels take in the raw mode. */
  readonly rawBytes: (count: number) => number;
  /** Converts `count` pixels from the start of `source` to the start of `target`. */
  readonly convert: ConvertRow;
}

export function withBits(bits: number, convert: ConvertRow): RowConverter {
  return { rawBytes: (count) => Math.ceil((count * bits) / 8), convert };
}

/** Splits a raw mode such as `"YCbCr;L"` into its samples and its suffix. */
export function parseRawMode(rawmode: string): { samples: string[]; suffix: string } {
  const [letters, suffix = ""] = rawmode.split(";");
  return { samples: letters.match(/Cb|Cr|./g) ?? [], suffix };
}

export function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

/** Runs `adjust` over the bytes of each row that `converter` has made, `pixelSize` to a pixel. */
export function andThen(
  converter: RowConverter,
  pixelSize: number,
  adjust: (row: Uint8Array) => void,
): RowConverter {
  return {
    rawBytes: converter.rawBytes,
    convert(source, target, count) {
      converter.convert(source, target, count);
      adjust(target.subarray(0, count * pixelSize));
    },
  };
}
