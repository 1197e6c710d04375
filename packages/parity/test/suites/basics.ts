import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

function colorString(random: Random): string {
  const hex = (digits: number) =>
    `#${random
      .ints(digits, 0, 15)
      .map((digit) => digit.toString(16))
      .join("")}`;
  const share = () => `${random.chance() ? random.int(0, 100) : random.float(0, 100).toFixed(2)}%`;
  return random.pick([
    hex(random.int(3, 8)),
    `rgb(${random.ints(3, 0, 255).join(", ")})`,
    `RGB( ${random.ints(3, 0, 100).join("%,")}% )`,
    `rgba(${random.ints(4, 0, 255).join(",")})`,
    `${random.pick(["hsl", "hsv", "hsb"])}(${random.int(0, 400)}, ${share()}, ${share()})`,
    random.pick(["Red", "rebeccapurple", "lightgoldenrodyellow", "grey", "constructor", ""]),
  ]);
}

export const colors: Suite = ({ ImageColor }, random) => {
  const text = colorString(random);
  return [ImageColor.getrgb(text), ImageColor.getcolor(text, random.pick(MODES))];
};

export const newImage: Suite = ({ Image, color }, random) => {
  const mode = random.pick(MODES);
  const fill = random.pick([
    color(mode),
    colorString(random),
    random.int(-300, 70000),
    random.ints(random.int(1, 4), 0, 255),
  ]);
  return Image.new(mode, random.size(), fill);
};

export const pixels: Suite = ({ picture, color }, random) => {
  const mode = random.pick(MODES);
  const im = picture(mode, [9, 7]);
  const xy = () => [random.int(-9, 9), random.float(-7, 7)] as const;
  im.putpixel([random.int(-9, 8), random.int(-7, 7)], color(mode));
  return [im, im.getpixel(xy()), im.getbands()];
};

export const crop: Suite = ({ picture }, random) => {
  const edge = (low: number, high: number) => random.int(2 * low, 2 * high) / 2;
  return picture(random.pick(MODES)).crop([edge(-9, 20), edge(-9, 20), edge(15, 80), edge(15, 80)]);
};

export const palettes: Suite = ({ picture }, random) => {
  const im = picture(random.pick(["L", "P", "LA", "PA"] as const));
  const rawmode = random.pick(["RGB", "RGBA", "BGRX", "RGB;L", "BGR"]);
  im.putpalette(random.bytes(12 * random.int(0, 64)), rawmode);
  return [im, im.getpalette(), im.getpalette("RGBA"), im.palette!.mode, im.has_transparency_data];
};
