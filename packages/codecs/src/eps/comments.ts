// The comments that describe an EPS file, from Adobe's technical notes 5001 (Document Structuring Conventions) and
// 5002 (EPSF 3.0), and the ImageData comment from Photoshop's file formats specification.

import { decodeLatin1, hasSignature, show, viewOf } from "@pillow-ts/core/plugin";
import { type Box, type Mode, OSError, type Size, ValueError } from "@pillow-ts/core/public";

const LONGEST_COMMENT = 255;
const MOST_HEADER_LINES = 10_000;
const [LINE_FEED, RETURN, PERCENT] = [10, 13, 37];
const PHOTOSHOP_MODES: readonly (Mode | undefined)[] = [undefined, "L", "LAB", "RGB", "CMYK"];

export interface Description {
  info: Record<string, string>;
  /** In points. */
  box: Box;
  /** That of the raster image, if the file says that it holds one. */
  picture?: { mode: Mode; size: Size };
}

/** Where the PostScript lies among the previews that a binary header puts around it. */
export function findProgram(file: Uint8Array): [start: number, end?: number] {
  if (!hasSignature(file, "\xc5\xd0\xd3\xc6")) return [0];
  const [start, length] = [4, 8].map((at) => viewOf(file).getUint32(at, true));
  return length > 0 ? [start, start + length] : [start];
}

/** Each comment line, cut just past the longest allowed, and "" for each line of code. Binary data is passed over. */
function* linesOf(program: Uint8Array): Generator<string, void> {
  for (let at = 0; at < program.length; at++) {
    const start = at;
    while (at < program.length && program[at] !== LINE_FEED && program[at] !== RETURN) at++;
    if (at === start) continue;
    const isComment = program[start] === PERCENT;
    const line = isComment
      ? decodeLatin1(program.subarray(start, Math.min(at, start + LONGEST_COMMENT + 1)))
      : "";
    const data = isComment && /^%%Begin(?:Binary|Data):\s*(-?\d+)(?!.*Lines)/.exec(line);
    if (data && Number(data[1]) < 0)
      throw new ValueError(`the EPS file states a negative length in ${show(line)}`);
    // The count starts after the line's end, so this stops on the last byte of the data or just before it.
    if (data) at += Number(data[1]);
    yield data ? "" : line;
  }
}

/** Gathers `%%Keyword: value` lines. A keyword starts with a capital, so none can pose as `exif` or `dpi`. */
class Fields {
  readonly values: Record<string, string> = {};
  #last?: string;
  #lines = 0;

  add(line: string, replaces: boolean): void {
    if (++this.#lines > MOST_HEADER_LINES) return;
    if (line.startsWith("%%+")) {
      if (this.#last) this.values[this.#last] += ` ${line.slice(3).trim()}`;
      return;
    }
    const [, key, value = ""] = /^%%([A-Z][^:\s]*):?(.*)/s.exec(line) ?? [];
    this.#last = key && (replaces || !(key in this.values)) ? key : undefined;
    if (this.#last) this.values[key] = value.trim();
  }
}

function pictureIn(line: string): Description["picture"] {
  const [width, height, depth, kind] = line.slice("%ImageData:".length).trim().split(/\s+/, 4).map(Number);
  const mode = depth === 1 ? "1" : depth === 8 ? PHOTOSHOP_MODES[kind] : undefined;
  const isSound = [width, height].every((side) => Number.isSafeInteger(side) && side > 0);
  return mode && isSound ? { mode, size: [width, height] } : undefined;
}

function boxIn(text: string): Box {
  const sides = text.split(/\s+/).map((word) => Math.trunc(Number(word)));
  const [left, bottom, right, top] = sides;
  if (sides.length === 4 && sides.every(Number.isSafeInteger) && right > left && top > bottom)
    return [left, bottom, right, top];
  throw new OSError(
    `the EPS file has no size: its %%BoundingBox is ${show(text)}, not the four sides of an area`,
  );
}

export function describe(program: Uint8Array): Description {
  const lines = linesOf(program);
  const version = /^%!PS-Adobe-?(.*)/s.exec(lines.next().value ?? "");
  if (!version) throw new SyntaxError('it is a PostScript document whose first line is not "%!PS-Adobe"');
  const fields = new Fields();
  const info = Object.assign(fields.values, { "PS-Adobe": version[1].trim() }) as Record<string, string>;

  let part: "header" | "body" | "trailer" = "header";
  let picture: Description["picture"];
  // The comments of a document that is placed inside this one say nothing about this one.
  let nesting = 0;
  for (const line of lines) {
    if (line.startsWith("%%BeginDocument")) nesting++;
    else if (line.startsWith("%%EndDocument")) nesting = Math.max(0, nesting - 1);
    if (part === "header" && (!line || nesting > 0 || /^%%(EndComments|BeginProlog)/.test(line)))
      part = "body";
    if (!line || nesting > 0) continue;

    if (line.startsWith("%ImageData:")) picture ??= pictureIn(line);
    else if (line.startsWith("%%EOF")) break;
    else if (line.startsWith("%%Trailer")) part = info.BoundingBox === "(atend)" ? "trailer" : "body";
    else if (part === "header" && line.length > LONGEST_COMMENT)
      throw new SyntaxError(`a line of its header is longer than ${LONGEST_COMMENT} bytes: ${show(line)}`);
    else if (part !== "body") fields.add(line, part === "trailer");
  }
  if (!("BoundingBox" in info)) throw new SyntaxError("it is a PostScript document without a %%BoundingBox");
  return { info, box: boxIn(info.BoundingBox), picture };
}
