// The alphabets that are hinted, and the letters that show their proportions. Where blocks overlap, the first counts.

export interface Alphabet {
  /** The first and last code point of each of its blocks. */
  readonly blocks: readonly (readonly [first: number, last: number])[];
  /** The first of these that a font has shows its usual stems. */
  readonly rings: string;
  /** For each zone, letters that end in it. The first top is that of the small letters. */
  readonly tops: readonly string[];
  readonly bottoms: readonly string[];
}

export const ALPHABETS: readonly Alphabet[] = [
  {
    // Superscripts.
    blocks: [
      [0xaa, 0xaa],
      [0xb2, 0xb3],
      [0xb9, 0xba],
      [0x2070, 0x207f],
    ],
    rings: "ᵒᴼ⁰",
    tops: ["ᵉᵒʳˢˣᶻ", "⁰³⁵⁷ᵀᴴᴱᴼ"],
    bottoms: ["⁰¹²³ᴱᴸᴼᵁ"],
  },
  {
    // Subscripts.
    blocks: [[0x2080, 0x209f]],
    rings: "ₒ₀",
    tops: ["ₐₑₒₓₙₚₛ", "₀₃₅₇₈"],
    bottoms: ["₀₁₂₃₈"],
  },
  {
    // Latin, with the digits, accents, punctuation and currency signs that the others borrow.
    blocks: [
      [0x20, 0x36f],
      [0x1e00, 0x1eff],
      [0x2000, 0x20cf],
      [0x2150, 0x218f],
      [0x2c60, 0x2c7f],
      [0xa720, 0xa7ff],
      [0xfb00, 0xfb06],
    ],
    rings: "oO0",
    tops: ["uvxzoesc", "THEZOCQS", "fijkdbh"],
    bottoms: ["HEZLOCUS", "nrxzoesc", "pqgjy"],
  },
  {
    blocks: [
      [0x370, 0x3ff],
      [0x1f00, 0x1fff],
    ],
    rings: "οΟ",
    tops: ["αειοπστω", "ΓΒΕΖΘΟΩ", "βθδζλξ"],
    bottoms: ["ΒΔΖΞΘΟ", "αειοπστω", "βγημρφχψ"],
  },
  {
    blocks: [[0x400, 0x52f]],
    rings: "оО",
    tops: ["хпншезос", "БВЕПЗОСЭ"],
    bottoms: ["БВЕШЗОСЭ", "хпншезос", "руф"],
  },
];
