import { createRequire } from "node:module";
import { Image, ImageDraw, ImageFont, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

const { resolve } = createRequire(import.meta.url);
const FONT = resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const LATIN = ["Hello, world", "Flight to Zürich", "Office waffles", "AVATAR (2009)", "Quick brown fox"];
const ARABIC = ["مرحبا بالعالم", "السلام عليكم", "صباح الخير"];

interface Job {
  file?: string;
  mode?: Mode;
  size?: number;
  layout?: ImageFont.Layout;
  stroke?: number;
  phrases?: string[];
}

/** Every string differs, as labels do. */
function strings(name: string, target: number, job: Job): Row {
  const { mode = "RGB", size = 24, layout = ImageFont.Layout.RAQM, stroke = 0, phrases = LATIN } = job;
  const file = job.file ?? FONT;
  const labels = Array.from({ length: 1000 }, (_, i) => `${phrases[i % phrases.length]} ${i}`);
  return {
    name: `text: 1,000 strings${name}`,
    target,
    ours() {
      const font = ImageFont.truetype(file, size, { layout_engine: layout });
      const style = { font, fill: "orange", stroke_width: stroke, stroke_fill: "navy" };
      return () => {
        const im = Image.new(mode, [1000, 1000]);
        const draw = ImageDraw.Draw(im);
        labels.forEach((label, i) => {
          draw.text([(i * 37) % 800, (i * 91) % 970], label, style);
        });
        return im;
      };
    },
    pillow: `font = ImageFont.truetype(${JSON.stringify(file)}, ${size}, layout_engine=${layout})
labels = ${JSON.stringify(labels)}
def work():
    im = Image.new("${mode}", (1000, 1000))
    draw = ImageDraw.Draw(im)
    for i, label in enumerate(labels):
        draw.text((i * 37 % 800, i * 91 % 970), label, "orange", font, stroke_width=${stroke}, stroke_fill="navy")
    return im
work()`,
  };
}

/**
 * The largest size at which each of some titles fits a width, found by trying one size after another. Each run adds
 * another fraction to its sizes, so that it finds none of them in our cache.
 */
function fitting(name: string, measure: "getbbox" | "getlength", count: number): Row {
  const titles = LATIN.flatMap((phrase, i) => LATIN.map((other) => `${phrase}, ${other} ${i}`)).slice(-count);
  let runs = 0;
  const end = measure === "getbbox" ? "[2]" : "";
  return {
    name: `text: fit ${name}`,
    target: 1,
    ours: () => () => {
      const fraction = (runs++ % 64) / 64;
      const widthAt = (title: string, size: number): number => {
        const font = ImageFont.truetype(FONT, size + fraction);
        return measure === "getbbox" ? font.getbbox(title)[2] : font.getlength(title);
      };
      const sizes = titles.map((title) => {
        let size = 120;
        while (widthAt(title, size) > 400) size--;
        return size;
      });
      return Image.frombytes("L", [sizes.length, 1], Uint8Array.from(sizes));
    },
    pillow: `import itertools
fractions = itertools.cycle(i / 64 for i in range(64))
def fit(title, fraction):
    size = 120
    while ImageFont.truetype(${JSON.stringify(FONT)}, size + fraction).${measure}(title)${end} > 400:
        size -= 1
    return size
titles = ${JSON.stringify(titles)}
Image.frombytes("L", (len(titles), 1), bytes(map(fit, titles, [next(fractions)] * len(titles))))`,
  };
}

export const rows: Row[] = [
  strings(" at 24 px", 5, {}),
  strings(" at 24 px, L", 5, { mode: "L" }),
  strings(" at 24 px, RGBA", 5, { mode: "RGBA" }),
  strings(" at 12 px, basic layout", 5, { size: 12, layout: ImageFont.Layout.BASIC }),
  strings(" at 72 px", 1, { size: 72 }),
  strings(" with a stroke", 5, { stroke: 2 }),
  strings(" in an .otf font", 5, { file: resolve("source-sans/OTF/SourceSans3-Regular.otf") }),
  strings(" in Arabic", 1, { phrases: ARABIC }),
  fitting("a title to a box, by its box", "getbbox", 1),
  fitting("a title to a box, by its length", "getlength", 1),
  fitting("25 titles to a box, by their boxes", "getbbox", 25),
];
