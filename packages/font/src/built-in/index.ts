import { type Args, bind, decodeBase64 } from "@pillow-ts/core";
import { loadAileron, loadArimo } from "../../lazy/dependencies.cjs";
import type { ImageFont } from "../bitmap/image-font.ts";
import { FreeTypeFont, Layout } from "../freetype-font.ts";
import { openFont } from "../open-font.ts";
import { fixedFont } from "./fixed.ts";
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
    const supplement = openFont(decodeBase64(loadArimo()), 0, "");
    aileron.builtIn = { extent: PILLOW_EXTENT, advanceOf: pillowAdvance, supplement };
  }
  return aileron.font_variant(bind<{ size?: number | null }>(LOAD_DEFAULT, args));
}

/** A bitmap font with the characters of Latin-1, each 6 pixels wide and 11 high, as in Pillow. */
export function load_default_imagefont(): ImageFont {
  return fixedFont();
}
