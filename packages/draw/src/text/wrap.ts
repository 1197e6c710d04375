import { show, ValueError } from "@pillow-ts/core";
import { type BaseImageFont, FreeTypeFont } from "@pillow-ts/font";
import { type Block, boxOf, linePitchOf } from "./block.ts";

/** Whether the font may change size to fit the text, and how far. */
export type Scaling = "shrink" | "grow" | readonly [way: "shrink" | "grow", limit: number];

export interface Wrapped {
  readonly font: BaseImageFont;
  readonly lines: string[];
  /** What did not fit. */
  readonly rest: string;
  readonly hasOverlongWord: boolean;
}

export interface Room {
  readonly width: number;
  readonly height: number | null;
}

/** Fills lines with as many words as fit. The lines are as far apart as in the block's own font, as in Pillow. */
export function wrapLines(block: Block, { width, height }: Room, font = block.font): Wrapped {
  const { text } = block;
  const measured = { ...block, font };
  const fits = (start: number, end: number): boolean => boxOf(measured, text.slice(start, end))[2] <= width;
  const lines: string[] = [];
  // The open line runs from `start` to `end`. All before `done` is in `lines`, or was dropped between them.
  let [done, start, end, top] = [0, 0, 0, 0];
  const closeLine = (): boolean => {
    const line = text.slice(start, end);
    if (height !== null) {
      if (top + boxOf(measured, line)[3] > height) return false;
      top += linePitchOf(block);
    }
    lines.push(line);
    done = end;
    return true;
  };
  const result = (hasOverlongWord = false): Wrapped => ({
    font,
    lines,
    rest: text.slice(done),
    hasOverlongWord,
  });

  for (const { 0: match, 1: space, index } of text.matchAll(/(\s*)\S+/gy)) {
    for (let at = space.indexOf("\n"); at >= 0; at = space.indexOf("\n", at + 1)) {
      if (!closeLine()) return result();
      done = start = end = index + at + 1;
    }
    const wordEnd = index + match.length;
    if (!fits(start, wordEnd)) {
      if (end > start && !closeLine()) return result();
      start = index + space.length;
      if (!fits(start, wordEnd)) return result(true);
    }
    end = wordEnd;
  }
  if (end > start) closeLine();
  return result();
}

/** Wraps at the size that `scaling` finds. Null if the text is to shrink but fits already. */
export function wrapScaled(block: Block, room: Room, scaling: Scaling): Wrapped | null {
  const { font } = block;
  if (!(font instanceof FreeTypeFont))
    throw new ValueError(
      "a bitmap font has one size, so it cannot be scaled; use one from ImageFont.truetype",
    );
  if (room.height === null)
    throw new ValueError("scaling needs a box to fit the text to; pass a height as well as a width");
  const [way, limit] = typeof scaling === "string" ? [scaling, 1] : scaling;
  if (way !== "shrink" && way !== "grow")
    throw new ValueError(`scaling must be "shrink" or "grow", not ${show(way)}`);
  const at = (size: number): Wrapped =>
    wrapLines(block, room, size === font.size ? font : font.font_variant({ size }));
  const refusal = (reason: string): ValueError =>
    new ValueError(`no size suits the text, since ${reason}; change the box or the limit of scaling`);

  let wrapped = at(font.size);
  if (way === "shrink") {
    if (!wrapped.rest) return null;
    for (let size = Math.ceil(font.size); wrapped.rest; wrapped = at(--size)) {
      if (size === Math.max(limit, 1) || size === 1) throw refusal(`it does not fit at size ${size}`);
    }
    return wrapped;
  }

  if (wrapped.rest) throw refusal(`it does not fit at size ${font.size}`);
  if (block.text === "") throw refusal("it is empty");
  for (let size = Math.floor(font.size); ; size++) {
    if (size === limit) throw refusal(`it still fits at size ${size}`);
    const larger = at(size + 1);
    if (larger.rest) return size < font.size ? { ...wrapped, font: font.font_variant({ size }) } : wrapped;
    wrapped = larger;
  }
}
