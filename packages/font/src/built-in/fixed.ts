// A fixed-pitch face, drawn for this project, in the 6 × 11 cell of Pillow's bitmap font. A cell has two rows for
// accents, seven for capitals and two for descenders. A glyph lists its rows from the top of the capitals down, each
// as a digit of base 32 whose bits are five pixels. Rows that are left out are blank.

import { Image } from "@pillow-ts/core";
import { FontFile } from "../bitmap/font-file.ts";
import type { ImageFont } from "../bitmap/image-font.ts";

const [WIDTH, HEIGHT, BASELINE] = [6, 11, 9];
const [INK_WIDTH, ACCENT_ROWS] = [5, 2];

/** Each word is a character and its rows. */
const DRAWINGS = `
  !4444404 "aaa #aavavaa $4fke5u4 %op248j3 &cik8lid '444 (2488842 )8422248 *04lel4 +044v44 ,00000cc4o -000v
  .00000cc /11248gg 0ehjlphe 14c4444e 2eh1248v 3eh161he 426aiv22 5vgu11he 668guhhe 7v124888 8ehhehhe 9ehhf12c
  :00cc0cc ;00cc0cc4o <0248420 =00v0v >0842480 ?eh12404 @ehnlnge A4ahhvhh Buhhuhhu Cehggghe Dsihhhis Evgguggv
  Fvgguggg Gehgjhhf Hhhhvhhh Ie44444e J72222ic Khikokih Lggggggv Mhrllhhh Nhppljjh Oehhhhhe Puhhuggg Qehhhhle3
  Ruhhukih Sehge1he Tv444444 Uhhhhhhe Vhhhaa44 Whhhllla Xhha4ahh Yhha4444 Zv1248gv [e88888e \\gg84211 ]e22222e
  ^4ah _0000000v \`842 a00e1fhf bgguhhhu c00fgggf d11fhhhf e00ehvgf f78u8888 g00fhhhf1e hgguhhhh i40c444e
  j2062222ic kggiksih lc44444e m00qllll n00uhhhh o00ehhhe p00uhhhugg q00fhhhf11 r00mpggg s00fge1u t88u8896
  u00hhhhf v00hhaa4 w00hhlla x00ha4ah y00hhhhf1e z00v248v {3448443 |44444444 }o44244o ~008l2
  ¡004044444 ¢04fkkkf4 £698s88v ¤0heaeh ¥hav4v44 ¦44400444 §egehe1e ¨a ©ehnpnhe ªeaf0f «005aka5 ¬000v11
  ®ehtrthe ¯v °eae ±44v440v ²c24e ³e62c ´24 µ00hhhjtgg ¶fttd555 ·000cc ¸00000004c ¹4c4e ºeae0e »00ka5ak
  ¼ggi4af2 ½ggi4b123 ¾ogq4af2 ¿004048ghe Æfkkukkn Ðe99t99e ×0ha4ah Øfjjlppu Þguhhhug ßciikihm æ00q5fkr
  ða4afhhe ÷040v04 ø00fjlpu þgguhhhugg ı00c444e`;

/** By combining character. A cedilla takes the rows of descenders; the others go above the letter. */
const ACCENTS: Record<string, string> = {
  "\u0300": "84",
  "\u0301": "24",
  "\u0302": "4a",
  "\u0303": "dm",
  "\u0308": "a0",
  "\u030a": "ea",
  "\u0327": "4c",
};

/** The runs of rows that make a character, each with the row of the cell at which it starts. */
function partsOf(character: string, drawings: Map<string, string>): [top: number, rows: string][] {
  const [letter, accent] = character.normalize("NFD");
  if (!accent || drawings.has(character)) return [[ACCENT_ROWS, drawings.get(character) ?? ""]];
  const rows = drawings.get(letter === "i" ? "ı" : letter) ?? "";
  const top = accent === "\u0327" ? BASELINE : rows.startsWith("0") ? 1 : 0;
  return [
    [ACCENT_ROWS, rows],
    [top, ACCENTS[accent]],
  ];
}

export function fixedFont(): ImageFont {
  const words = DRAWINGS.trim().split(/\s+/);
  const drawings = new Map(words.map((word) => [word[0], word.slice(1)]));
  const file = new FontFile();
  for (let code = 32; code < 256; code = code === 126 ? 160 : code + 1) {
    const cell = new Uint8Array(HEIGHT);
    for (const [top, rows] of partsOf(String.fromCharCode(code), drawings))
      for (let y = 0; y < rows.length; y++) cell[top + y] |= parseInt(rows[y], 32) << (8 - INK_WIDTH);
    file.glyph[code] = [
      [WIDTH, 0],
      [0, -BASELINE, WIDTH, HEIGHT - BASELINE],
      [0, 0, WIDTH, HEIGHT],
      Image.frombytes("1", [WIDTH, HEIGHT], cell),
    ];
  }
  return file.to_imagefont();
}
