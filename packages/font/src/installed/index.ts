// The public calls on installed fonts.
import {
  bind,
  checkNumber,
  dataUrlBytes,
  host,
  isPath,
  OSError,
  readSource,
  show,
  type Source,
  ValueError,
} from "@pillow-ts/core";
import { FreeTypeFont, type Layout } from "../freetype-font.ts";
import { readText } from "../text.ts";
import { adviceFor, chooseTypefaces, type Request } from "./choose.ts";
import { SystemFiles } from "./folders.ts";
import { FontIndex, registerBytes, registerPath } from "./font-index.ts";
import type { IndexedFont, Style } from "./indexed-font.ts";
import { BOLD_WEIGHT, NORMAL_WEIGHT } from "./style-words.ts";

/** What `ImageFont.find` looks for. */
export interface FindOptions {
  /**
   * A family, a full name, or a generic family such as `"monospace"`. Of several, in an array or with commas between
   * them, the first that is installed. By default `"sans-serif"`.
   */
  family?: string | readonly string[] | null;
  /** From 1 to 1000, where `"normal"` is 400 and `"bold"` 700. By default 400, or the weight of a full name. */
  weight?: number | "normal" | "bold" | null;
  /** Whether an italic or oblique style is preferred. By default only for the full name of one. */
  italic?: boolean | null;
  /** The height of the em, in pixels; 10 by default. It may be fractional. */
  size?: number | null;
  /** What will be drawn. Installed fonts for the characters that the font lacks become its fallbacks. By default none. */
  text?: string | null;
  /** How text is laid out. By default `ImageFont.Layout.RAQM`. */
  layout_engine?: Layout | null;
}

/** One style of an installed or registered font. */
export interface InstalledFont {
  /** Such as `"DejaVu Sans"`. */
  family: string;
  /** Such as `"Bold Oblique"`. */
  style: string;
  /** As in CSS: 400 is normal, and 700 bold. */
  weight: number;
  /** Whether it is italic or oblique. */
  italic: boolean;
  /** Whether it is a named style of a variable font. */
  variable: boolean;
  /** The file, or null if the font was registered as bytes. */
  path: string | null;
  /** Which font of its collection it is. */
  index: number;
}

const FIND = {
  name: "find",
  positional: [],
  named: ["family", "weight", "italic", "size", "text", "layout_engine"],
} as const;

function checkFamilies(family: unknown): string[] {
  const given: unknown[] = Array.isArray(family) ? family : [family];
  if (!given.every((name) => typeof name === "string"))
    throw new TypeError(`family must be a name or an array of names, not ${show(family)}`);
  const names = typeof family === "string" ? (family.match(/"[^"]*"|'[^']*'|[^,\s][^,]*/g) ?? []) : given;
  if (names.length === 0) throw new ValueError('family is empty; name one, such as "sans-serif"');
  return names.map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"));
}

function checkWeight(given: unknown): number {
  if (given === "normal" || given === "bold") return given === "bold" ? BOLD_WEIGHT : NORMAL_WEIGHT;
  if (typeof given === "string")
    throw new ValueError(`weight must be a number, "normal" or "bold", not ${show(given)}`);
  const weight = checkNumber(given, "weight");
  if (!(weight >= 1 && weight <= 1000)) throw new ValueError(`weight must be from 1 to 1000, not ${weight}`);
  return weight;
}

function entryOf({ font, name, weight, slant }: Style): InstalledFont {
  const { family, axes, path, index } = font;
  return { family, style: name, weight, italic: slant !== "normal", variable: axes.length > 0, path, index };
}

/**
 * The installed or registered font that matches best, by the rules of CSS. A variable font is set to the weight.
 * If none of the families is there, the `OSError` names the nearest.
 *
 * @example
 * ```ts
 * ImageFont.register("DejaVuSans.ttf");
 * const font = ImageFont.find({ family: ["Inter", "sans-serif"], weight: 700, size: 32, text: "Tokyo 東京" });
 * ```
 */
export function find(options: FindOptions = {}): FreeTypeFont {
  if (typeof options === "string")
    throw new TypeError(`find() takes its options in an object, as in { family: ${show(options)} }`);
  const { family, weight, italic, size, text, layout_engine } = bind<FindOptions>(FIND, [options]);
  if (italic != null && typeof italic !== "boolean")
    throw new TypeError(`italic must be true or false, not ${show(italic)}`);
  const request: Request = {
    families: checkFamilies(family ?? "sans-serif"),
    weight: weight == null ? undefined : checkWeight(weight),
    isItalic: italic ?? undefined,
    text: readText(text ?? "", "utf-8"),
  };
  const typefaces = SystemFiles.search(() => chooseTypefaces(request));
  if (typefaces) return FreeTypeFont.of(typefaces, { size, layout_engine }, true);
  const { families } = request;
  throw new OSError(
    `no installed font has the family ${families.map(show).join(" or ")}. ${adviceFor(families[0])}`,
  );
}

/** Every style of the installed and registered fonts, by family, weight and slant. The folders are listed afresh. */
export function installed(): InstalledFont[] {
  const byKey = ({ font: a }: Style, { font: b }: Style): number =>
    Number(a.familyKey > b.familyKey) - Number(a.familyKey < b.familyKey);
  return [...FontIndex.of(SystemFiles.listAfresh()).styles]
    .sort(
      (a, b) =>
        byKey(a, b) || a.weight - b.weight || Number(a.slant !== "normal") - Number(b.slant !== "normal"),
    )
    .map(entryOf);
}

function registerOne(source: Source): readonly IndexedFont[] {
  if (!isPath(source)) return registerBytes(readSource(source));
  const inline = dataUrlBytes(source);
  return inline ? registerBytes(inline) : registerPath(host.toPath(source));
}

/**
 * Makes fonts known to `find`, `installed` and `truetype`, ahead of the system's: a file, a folder with all below it,
 * bytes, or an array of these. It gives the styles that they hold.
 */
export function register(source: Source | readonly Source[]): InstalledFont[] {
  return [source]
    .flat()
    .flatMap(registerOne)
    .flatMap(({ styles }) => styles.map(entryOf));
}
