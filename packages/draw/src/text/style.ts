import { type Mode, show, ValueError } from "@pillow-ts/core";
import { BaseImageFont, readText, type TextInput } from "@pillow-ts/font";
import type { Block } from "./block.ts";

// Checks that ImageDraw and ImageText share.

export function checkFont(font: unknown): BaseImageFont {
  if (font instanceof BaseImageFont) return font;
  throw new TypeError(`font must come from ImageFont.truetype or ImageFont.load, not ${show(font)}`);
}

export function asString(text: TextInput, font: BaseImageFont): string {
  return typeof text === "string" ? text : readText(text, font.textEncoding);
}

export function checkCanEmbedColor(mode: Mode): void {
  if (mode !== "RGB" && mode !== "RGBA") {
    throw new ValueError(
      `mode ${mode} cannot hold a font's own colours; convert the image to RGB or RGBA, or drop embedded_color`,
    );
  }
}

/** Text is not antialiased in modes whose values cannot be blended. */
export function fontModeFor(mode: Mode): "1" | "L" {
  return mode === "1" || mode === "P" || mode === "I" || mode === "F" ? "1" : "L";
}

export function checkSingleLine({ text }: Block): string {
  if (text.includes("\n"))
    throw new ValueError(
      "a text with line breaks has no single length; measure each line, or take its bounding box",
    );
  return text;
}
