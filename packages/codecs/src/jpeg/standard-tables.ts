// The tables of T.81: the zigzag sequence (figure A.6), and the examples of annex K that nearly every file uses.

/** The place in the 8 × 8 grid of each coefficient of the zigzag sequence. */
// prettier-ignore
export const ZIGZAG: readonly number[] = [
    0,   1,   8,  16,   9,   2,   3,  10,
   17,  24,  32,  25,  18,  11,   4,   5,
   12,  19,  26,  33,  40,  48,  41,  34,
   27,  20,  13,   6,   7,  14,  21,  28,
   35,  42,  49,  56,  57,  50,  43,  36,
   29,  22,  15,  23,  30,  37,  44,  51,
   58,  59,  52,  45,  38,  31,  39,  46,
   53,  60,  61,  54,  47,  55,  62,  63,
];

/** For luminance and for chrominance, row by row. They stand for quality 50. */
// prettier-ignore
export const STANDARD_QUANTIZATION: readonly (readonly number[])[] = [
  [
     16,  11,  10,  16,  24,  40,  51,  61,
     12,  12,  14,  19,  26,  58,  60,  55,
     14,  13,  16,  24,  40,  57,  69,  56,
     14,  17,  22,  29,  51,  87,  80,  62,
     18,  22,  37,  56,  68, 109, 103,  77,
     24,  35,  55,  64,  81, 104, 113,  92,
     49,  64,  78,  87, 103, 121, 120, 101,
     72,  92,  95,  98, 112, 100, 103,  99,
  ],
  [
     17,  18,  24,  47,  99,  99,  99,  99,
     18,  21,  26,  66,  99,  99,  99,  99,
     24,  26,  56,  99,  99,  99,  99,  99,
     47,  66,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
  ],
];

const DC_COUNTS = [
  [0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0],
  [0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0],
];

/** After the `leading` symbols, all the others follow in ascending order. */
const AC_CODES = [
  {
    counts: [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
    leading: [
      0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07, 0x22,
      0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0, 0x24, 0x33,
      0x62, 0x72, 0x82,
    ],
  },
  {
    counts: [0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119],
    leading: [
      0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71, 0x13,
      0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0, 0x15, 0x62,
      0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1,
    ],
  },
];

/** Huffman tables lie in eight slots: DC tables 0 to 3, then AC tables 0 to 3. */
export const FIRST_AC_SLOT = 4;

let huffmanTables: (Uint8Array | undefined)[] | undefined;

/** The table for a slot as a DHT segment holds it: 16 counts, then the symbols. Tables 2 and 3 have none. */
export function standardHuffmanTable(slot: number): Uint8Array | undefined {
  if (!huffmanTables) {
    const bytes = Array.from({ length: 256 }, (_, symbol) => symbol);
    const acSymbols = bytes.filter((symbol) => symbol === 0xf0 || (symbol % 16 >= 1 && symbol % 16 <= 10));
    const dc = DC_COUNTS.map((counts) => Uint8Array.from([...counts, ...bytes.slice(0, 12)]));
    const ac = AC_CODES.map(({ counts, leading }) =>
      Uint8Array.from([...counts, ...new Set([...leading, ...acSymbols])]),
    );
    huffmanTables = [...dc, undefined, undefined, ...ac];
  }
  return huffmanTables[slot];
}
