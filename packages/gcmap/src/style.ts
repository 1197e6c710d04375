import { type Color, ValueError } from "pillow-ts";
import { isClear, type Rgba, standOut, toRgba, withAlpha } from "./colors.ts";
import type { Room } from "./frame.ts";
import { Gradient } from "./gradient.ts";
import type { Layer, Options } from "./options.ts";
import { namedScale } from "./scales.ts";
import type { Canvas } from "./view.ts";

/** The options that say how a map looks, checked and with their defaults. A layer that is off is null. */
export interface Style extends Record<
  "ocean" | "land" | "borders" | "graticule" | "outline" | "dots",
  Rgba | null
> {
  /** The pixels to which lines, dots and text are in proportion: 1 on a map of a megapixel. */
  readonly unit: number;
  readonly background: Rgba;
  /** What routes mostly lie on. */
  readonly ground: Rgba;
  readonly cols: (position: number) => Color;
  readonly blend: "over" | "add";
  readonly features: Rgba;
  readonly text: Rgba;
  readonly textSize: number;
  /** The rim that keeps text and dots apart from the routes behind them. */
  readonly halo: Rgba;
  readonly labels: number;
  readonly title: string;
  /** The caption, which may be empty. */
  readonly legend: string | null;
}

const DEFAULT_LABELS = 20;
export const TITLE_SCALE = 2;

const classicScale = Gradient([
  [0, 0, 0, 0],
  [0.5, 0, 0, 255],
  [1, 255, 255, 255],
]);

function colorOf(name: string, color: Color): Rgba {
  try {
    return toRgba(color);
  } catch (cause) {
    throw new ValueError(`${name} must be a colour, not ${JSON.stringify(color)}`, { cause });
  }
}

function check({ cols, blend, labels, title, legend }: Options): void {
  if (cols != null && typeof cols !== "function" && typeof cols !== "string")
    throw new TypeError('cols must be a function, such as Gradient(stops), or a name such as "viridis"');
  if (blend != null && blend !== "over" && blend !== "add")
    throw new ValueError(`blend must be "over" or "add", not ${JSON.stringify(blend)}`);
  if (labels != null && typeof labels !== "boolean" && !(Number.isInteger(labels) && labels >= 0))
    throw new ValueError(`labels must be true or a number of places, not ${JSON.stringify(labels)}`);
  if (title != null && typeof title !== "string") throw new TypeError("title must be a string");
  if (legend != null && typeof legend !== "string" && typeof legend !== "boolean")
    throw new TypeError("legend must be true or a caption");
}

export function createStyle(options: Options, { width, height }: Canvas, background: Rgba): Style {
  check(options);
  const { labels, legend, cols } = options;
  const layer = (name: keyof Options, usual: Rgba): Rgba | null => {
    const choice = options[name] as Layer | undefined;
    return choice == null || choice === false ? null : choice === true ? usual : colorOf(name, choice);
  };
  const ocean = layer("ocean", standOut(background, 0.05));
  const ground = ocean && !isClear(ocean) ? ocean : background;
  const text = layer("textColor", ground) ?? standOut(ground, 0.92);
  const land = layer("land", standOut(ground, 0.13));
  const unit = Math.sqrt(width * height) / 1000;
  return {
    unit,
    background,
    ground,
    cols: typeof cols === "string" ? namedScale(cols, ground) : (cols ?? classicScale),
    blend: options.blend ?? "over",
    ocean,
    land,
    borders: layer("borders", standOut(ground, 0.3)),
    graticule: layer("graticule", withAlpha(standOut(ground, 0.6), 0.28)),
    outline: layer("outline", standOut(ground, 0.35)),
    features: layer("geojsonColor", ground) ?? standOut(ground, 0.55),
    dots: layer("dots", text),
    text,
    textSize: Math.max(11, Math.round(16 * unit)),
    halo: withAlpha(land && !isClear(land) ? land : ground, isClear(ground) ? 0 : 0.9),
    labels: labels === true ? DEFAULT_LABELS : labels || 0,
    title: options.title?.normalize() ?? "",
    legend: legend === true ? "" : legend === false ? null : (legend?.normalize() ?? null),
  };
}

export function roomFor({ ocean, outline, dots, labels, title, textSize }: Style): Room {
  const showsEdge = Boolean(ocean ?? outline);
  return {
    showsEdge,
    aroundGlobe: showsEdge ? textSize : 0,
    aroundRoutes: labels ? 3 * textSize : dots ? textSize : 0,
    above: title ? textSize * (1 + 1.2 * TITLE_SCALE * title.split("\n").length) : 0,
  };
}

/** A few routes need bold lines, and thousands need fine ones. */
export const suitableLineWidth = ({ unit }: Style, routes: number): number =>
  Math.max(0.5, (3.6 * Math.max(0.6, unit)) / (1 + 0.35 * Math.log10(Math.max(1, routes)) ** 2));
