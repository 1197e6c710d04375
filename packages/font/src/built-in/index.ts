import { type Args, bind, decodeBase64 } from "@pillow-ts/core";
import { loadAileron, loadArimo } from "../../lazy/dependencies.cjs";
import { FontFile } from "../bitmap/font-file.ts";
import type { ImageFont } from "../bitmap/image-font.ts";
import { FreeTypeFont, Layout } from "../freetype-font.ts";
import { Typeface } from "../typeface.ts";
import { pillowAdvance } from "./widths.ts";

const LOAD_DEFAULT = { name: "load_default", positional: ["size"] } as const;

/** Pillow's copy of Aileron has taller lines than ours. With its measures, text lands where it does there. */
const PILLOW_EXTENT = { ascender: 970, descender: -230 };

let aileron: FreeTypeFont | undefined;

/**
 * Aileron Regular, which is built in, with basic layout. It covers the Latin alphabets of Europe, with letters of
 * Arimo where Aileron has none. The size is 10 by default.
 */
export function load_default(
  ...args: Args<
    {
      /** The height of the em, in pixels. By default 10. */
      size?: number | null;
    },
    typeof LOAD_DEFAULT.positional
  >
): FreeTypeFont {
  if (!aileron) {
    aileron = new FreeTypeFont(decodeBase64(loadAileron()), { layout_engine: Layout.BASIC });
    const supplement = Typeface.open(decodeBase64(loadArimo()), 0, "");
    aileron.builtIn = { extent: PILLOW_EXTENT, advanceOf: pillowAdvance, supplement };
  }
  return aileron.font_variant(bind<{ size?: number | null }>(LOAD_DEFAULT, args));
}

/** The default font as a bitmap font, with the characters of Latin-1. */
export function load_default_imagefont(): ImageFont {
  const [font, file] = [load_default(), new FontFile()];
  for (let code = 32; code < 256; code = code === 126 ? 160 : code + 1) {
    const character = String.fromCharCode(code);
    const [mask, [left, top]] = font.getmask2(character, { mode: "1", anchor: "ls" });
    const [width, height] = mask.size;
    const advance = font.getlength(character, "1");
    file.glyph[code] = [[advance, 0], [left, top, left + width, top + height], [0, 0, width, height], mask];
  }
  return file.to_imagefont();
}
