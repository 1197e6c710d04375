import { checkNumber, show, ValueError } from "@pillow-ts/core";
import type { Anchor, BaseImageFont, Direction, TextBox } from "@pillow-ts/font";

/** How the lines of a text lie within the width of the longest. */
export type Align = "left" | "center" | "right" | "justify";

/** A text of any number of lines, and all that decides where they go. */
export interface Block {
  readonly text: string;
  readonly font: BaseImageFont;
  /** The font mode for measuring. */
  readonly mode: "1" | "L" | "RGBA";
  readonly spacing: number;
  readonly direction: Direction | null;
  readonly features: readonly string[] | null;
  readonly language: string | null;
  readonly strokeWidth: number;
}

/** A line, or a word of a justified line. */
export interface Piece {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly anchor: Anchor;
}

/** The share of a line's unused width that goes before it. */
const INDENTS = new Map<unknown, number>([
  ["left", 0],
  ["justify", 0],
  ["center", 0.5],
  ["right", 1],
]);

export function lengthOf({ font, mode, direction, features, language }: Block, line: string): number {
  return font.getlength(line, { mode, direction, features, language });
}

export function boxOf(block: Block, line: string, anchor: Anchor | null = null): TextBox {
  const { font, mode, direction, features, language, strokeWidth } = block;
  return font.getbbox(line, { mode, direction, features, language, stroke_width: strokeWidth, anchor });
}

/** From one line to the next. */
export function linePitchOf(block: Block): number {
  return (
    boxOf({ ...block, direction: null }, "A")[3] + block.strokeWidth + checkNumber(block.spacing, "spacing")
  );
}

/** Spreads the words of a line over `width`. */
function justify(block: Block, words: string[], start: Omit<Piece, "text">, width: number): Piece[] {
  const lengths = words.map((word) => lengthOf(block, word));
  const gap = (width - lengths.reduce((sum, length) => sum + length)) / (words.length - 1);
  let { x } = start;
  return words.map((text, i) => {
    const piece = { ...start, text, x };
    x += lengths[i] + gap;
    return piece;
  });
}

function stackLines(
  block: Block,
  lines: string[],
  { x, y, anchor }: Omit<Piece, "text">,
  align: Align,
): Piece[] {
  if (anchor[1] === "t" || anchor[1] === "b") {
    throw new ValueError(
      `the anchor ${show(anchor)} follows the ink of one line, and this text has several; end it with "a", "m", "s" or "d"`,
    );
  }
  const pitch = linePitchOf(block);
  const lengths = lines.map((line) => lengthOf(block, line));
  const width = lengths.reduce((longest, length) => Math.max(longest, length), 0);
  const indent = INDENTS.get(align);
  if (indent === undefined) {
    throw new ValueError(
      `lines cannot be aligned to ${show(align)}; use "left", "center", "right" or "justify"`,
    );
  }
  const shareLeft = anchor[0] === "m" ? 0.5 : anchor[0] === "r" ? 1 : 0;
  const shareAbove = anchor[1] === "m" ? 0.5 : anchor[1] === "d" ? 1 : 0;

  let top = y - (lines.length - 1) * pitch * shareAbove;
  return lines.flatMap((text, i) => {
    const [y, unused] = [top, width - lengths[i]];
    top += pitch;
    const words = align === "justify" && unused !== 0 && i < lines.length - 1 ? text.split(" ") : [];
    if (words.length < 2) return { text, x: x + unused * indent - unused * shareLeft, y, anchor };
    return justify(block, words, { x: x - width * shareLeft, y, anchor: `l${anchor[1]}` as Anchor }, width);
  });
}

/** Where each line goes when the block's anchor lies at (`x`, `y`). */
export function arrange(
  block: Block,
  x: number,
  y: number,
  given?: Anchor | null,
  align: Align = "left",
): Piece[] {
  const { text, direction } = block;
  const anchor = given ?? (direction === "ttb" ? "lt" : "la");
  if (typeof anchor !== "string") throw new TypeError(`anchor must be a string, not ${show(anchor)}`);
  if (anchor.length !== 2)
    throw new ValueError(
      `the anchor ${show(anchor)} is not two letters; give one for x and one for y, as in "la"`,
    );
  if (!text.includes("\n")) return [{ text, x, y, anchor }];

  const lines = text.split("\n");
  if (direction !== "ttb") return stackLines(block, lines, { x, y, anchor }, align);
  const pitch = linePitchOf(block);
  return lines.map((text, i) => ({ text, x: i === 0 ? x : (x += pitch), y, anchor }));
}

/** The box around all pieces. */
export function boundsOf(block: Block, pieces: readonly Piece[]): TextBox {
  const bounds: TextBox = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { text, x, y, anchor } of pieces) {
    boxOf(block, text, anchor).forEach((edge, i) => {
      bounds[i] = (i < 2 ? Math.min : Math.max)(bounds[i], edge + (i % 2 ? y : x));
    });
  }
  return bounds;
}
