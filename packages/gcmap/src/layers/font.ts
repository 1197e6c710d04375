import { ImageFont, OSError } from "pillow-ts";
import { warn } from "pillow-ts/plugin";

export type Font = ReturnType<typeof ImageFont.truetype>;

const MOST_NAMED = 10;

/** Installed fonts for some characters, in the style of `font` if that is installed too. */
function installedFor(characters: readonly string[], font: Font): Font[] {
  try {
    return [ImageFont.find({ family: [font.getname().join(" "), "sans-serif"], text: characters.join(" ") })];
  } catch (error) {
    // The machine has no fonts.
    if (error instanceof OSError) return [];
    throw error;
  }
}

/** The given font or the built-in one, with installed fonts for the rest of a map's words. */
export function fontFor(words: string, given: Font | null, size: number): Font {
  const own = given?.font_variant({ size }) ?? ImageFont.load_default(size);
  const lacking = own.missingCharacters(words);
  if (lacking.length === 0) return own;
  // The built-in font's layout neither joins letters nor runs from right to left. Listing the font again keeps its
  // supplement of Latin letters ahead of the others.
  const font = own.font_variant({
    layout_engine: ImageFont.Layout.RAQM,
    fallback: [own, ...installedFor(lacking, own)],
  });
  const missing = font.missingCharacters(words).map((character) => `"${character}"`);
  if (missing.length > 0) {
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
    warn(
      `no installed font has ${missing.slice(0, MOST_NAMED).join(", ")}${more}; install or give one that does`,
    );
  }
  return font;
}
