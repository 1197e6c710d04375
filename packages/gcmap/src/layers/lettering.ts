import type { Image } from "pillow-ts";
import { isClear, type Rgba, withAlpha } from "../colors.ts";
import { type Pen, smoothPen } from "../routes.ts";
import { type Style, TITLE_SCALE } from "../style.ts";
import type { Font } from "./font.ts";
import type { Hub } from "./hubs.ts";

export type Box = readonly [left: number, top: number, right: number, bottom: number];

/** Where a label may lie from its place, in the order that map makers prefer (Imhof, 1975). */
const SIDES = [
  [1, -1],
  [1, 0],
  [1, 1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, -1],
  [0, 1],
];
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
export const LEGEND_ENDS = ["Long, quiet", "Short, busy"];

const overlaps = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Writes the title, the legend and the labels. Each keeps clear of what was written before it. */
export class Lettering {
  /** The boxes of everything written so far. */
  readonly written: Box[] = [];
  readonly #pen: Pen;
  readonly #image: Image;
  readonly #style: Style;
  readonly #font: Font;
  readonly #rim: number;

  constructor(image: Image, style: Style, font: Font) {
    [this.#pen, this.#image, this.#style] = [smoothPen(image), image, style];
    this.#font = font;
    this.#rim = isClear(style.ground) ? 0 : Math.round(style.textSize / 8);
  }

  /** A title that is too wide for the image is set smaller. */
  title(text: string): void {
    const margin = this.#style.textSize;
    const natural = this.#pen.textbbox([0, 0], text, { font: this.#font })[2];
    const scale = Math.min(TITLE_SCALE, (0.97 * (this.#image.width - 2 * margin)) / natural);
    const font = this.#font.font_variant({ size: Math.max(1, Math.floor(scale * margin)) });
    const corner = [Math.round(1.2 * margin), Math.round(0.8 * margin)] as const;
    this.#write(corner, text, font, this.#style.background);
    this.written.push(this.#pen.textbbox(corner, text, { font, stroke_width: this.#rim }));
  }

  legend(caption: string): void {
    const { textSize: size, cols, background, text } = this.#style;
    const pen = this.#pen;
    const small = this.#font.font_variant({ size: Math.max(10, Math.round(0.8 * size)) });
    const width = Math.ceil(Math.max(12 * size, this.#font.getlength(caption)));
    const [left, bottom, pad] = [Math.round(1.2 * size), this.#image.height - size, Math.round(size / 2)];
    const [barTop, barBottom] = [bottom - Math.round(1.7 * size), bottom - Math.round(1.15 * size)];
    const panel: Box = [
      left - pad,
      barTop - pad - (caption ? Math.round(1.3 * size) : 0),
      left + width + pad,
      bottom + pad,
    ];
    if (!isClear(background)) pen.rounded_rectangle(panel, pad / 2, { fill: withAlpha(background, 0.8) });
    for (let x = 0; x < width; x++)
      pen.rectangle([left + x, barTop, left + x, barBottom], { fill: cols(x / (width - 1)) });
    pen.text([left, barTop - pad], caption, {
      font: this.#font,
      fill: text,
      anchor: "ls",
      embedded_color: EMOJI.test(caption),
    });
    pen.text([left, bottom], LEGEND_ENDS[0], { font: small, fill: text, anchor: "ls" });
    pen.text([left + width, bottom], LEGEND_ENDS[1], { font: small, fill: text, anchor: "rs" });
    this.written.push(panel);
  }

  /** Names each hub on its calmest free side, from the busiest down. One with no free side goes unnamed. */
  labels(hubs: readonly Hub[]): void {
    const { width, height } = this.#image;
    const dots = hubs.map(({ x, y, radius }): Box => [x - radius, y - radius, x + radius, y + radius]);
    hubs.forEach((hub, own) => {
      const isFree = (box: Box): boolean =>
        box[0] >= 0 &&
        box[1] >= 0 &&
        box[2] <= width &&
        box[3] <= height &&
        !this.written.some((other) => overlaps(box, other)) &&
        !dots.some((dot, i) => i !== own && overlaps(box, dot));
      const ink = this.#font.getbbox(hub.name ?? "", { stroke_width: this.#rim + 1 });
      const best = this.#calmest(SIDES.map((side) => boxBeside(hub, side, ink)).filter(isFree));
      if (!best) return;
      this.#write([best[0] - ink[0], best[1] - ink[1]], hub.name ?? "", this.#font, this.#style.halo);
      this.written.push(best);
    });
  }

  /** The first of the boxes that have the least unrest. */
  #calmest(boxes: Box[]): Box | undefined {
    let [best, least] = [boxes.at(0), Infinity];
    for (let i = 0; boxes.length > 1 && i < boxes.length && least > 0; i++) {
      const unrest = this.#unrestIn(boxes[i]);
      if (unrest < least) [best, least] = [boxes[i], unrest];
    }
    return best;
  }

  /** The contrast within a box, in steps so coarse that a coast counts for nothing and a route does. */
  #unrestIn(box: Box): number {
    const part = this.#image.crop(box);
    const shades = isClear(this.#style.ground) ? part.getchannel("A") : part.convert("L");
    const [darkest, lightest] = shades.getextrema<[number, number]>();
    return Math.floor((lightest - darkest) / 72);
  }

  #write(origin: readonly [number, number], text: string, font: Font, halo: Rgba): void {
    this.#pen.text(origin, text, {
      font,
      fill: this.#style.text,
      embedded_color: EMOJI.test(text),
      stroke_width: this.#rim,
      stroke_fill: withAlpha(halo, 1),
    });
  }
}

function boxBeside({ x, y, radius }: Hub, [across, down]: number[], ink: Box): Box {
  const [width, height] = [ink[2] - ink[0], ink[3] - ink[1]];
  const gap = (radius + 1) * (across && down ? Math.SQRT1_2 : 1);
  const left = Math.round(x + across * gap + ((across - 1) * width) / 2);
  const top = Math.round(y + down * gap + ((down - 1) * height) / 2);
  return [left, top, left + width, top + height];
}

/** The busiest hubs that have a name. A name that two share goes to the busier. */
export function hubsToLabel(hubs: readonly Hub[], count: number): Hub[] {
  const byName = new Map<string, Hub>();
  for (const hub of hubs) {
    const name = hub.name?.normalize().replace(/\s+/g, " ").trim();
    if (name && byName.size < count && !byName.has(name)) byName.set(name, { ...hub, name });
  }
  return [...byName.values()];
}
