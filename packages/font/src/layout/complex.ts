import type { SizedFace } from "../glyphs/sized-face.ts";
import { shapingParts } from "../sfnt/fontkit.ts";
import { mirrorOf } from "./bidi.ts";
import { type Character, characterOf } from "./characters.ts";
import type { PlacedGlyph, ShapingOptions } from "./placed-glyph.ts";
import { type Run, runsOf } from "./runs.ts";
import { Shaper } from "./shaper.ts";

const [ZERO_WIDTH_JOINER, DOTTED_CIRCLE] = [0x200d, 0x25cc];

function isNumeral(characters: readonly Character[]): boolean {
  const text = characters.map(({ codePoint }) => String.fromCodePoint(codePoint)).join("");
  return /\p{Nd}/u.test(text) && !/\p{L}/u.test(text);
}

/** Reverses a run, but keeps marks after their bases. */
function reverseClusters(characters: readonly Character[]): Character[] {
  const clusters: Character[][] = [];
  for (const character of characters) {
    const continues = character.isMark || character.codePoint === ZERO_WIDTH_JOINER;
    if (continues && clusters.length > 0) clusters[clusters.length - 1].push(character);
    else clusters.push([character]);
  }
  return clusters.reverse().flat();
}

function shapeRun({ characters, font, script, level }: Run, options: ShapingOptions): PlacedGlyph[] {
  const { face } = font;
  const shaper = Shaper.of(face);
  if (options.direction === "ttb") return shaper.shape(characters, font, script, "ttb", options);

  const direction = level % 2 ? "rtl" : "ltr";
  if (direction === "rtl") {
    characters = characters.map((character) => {
      const mirrored = mirrorOf(character);
      return face.glyphFor(mirrored.codePoint) === 0 ? character : mirrored;
    });
  }
  // A font's rules hold only in the direction of their script, except for the numbers within Arabic or Hebrew.
  const native = shapingParts().direction(script);
  if (native === direction || (native === "rtl" && isNumeral(characters))) {
    return shaper.shape(characters, font, script, direction, options);
  }
  return shaper.shape(reverseClusters(characters), font, script, native, options);
}

/** A mark that begins the text gets a dotted circle to sit on. */
function withBase(text: string, { face }: SizedFace): string {
  const isBare = characterOf(text.codePointAt(0) ?? 0).isMark && face.glyphFor(DOTTED_CIRCLE) !== 0;
  return isBare ? String.fromCharCode(DOTTED_CIRCLE) + text : text;
}

/** Lays a line out as Raqm does: bidirectional, shaped, and with advances that are not hinted. */
export function layOutComplex(
  text: string,
  fonts: readonly SizedFace[],
  options: ShapingOptions,
): PlacedGlyph[] {
  if (text === "") return [];
  const runs = runsOf(withBase(text, fonts[0]), fonts, options.direction);
  return runs.length === 1 ? shapeRun(runs[0], options) : runs.flatMap((run) => shapeRun(run, options));
}
