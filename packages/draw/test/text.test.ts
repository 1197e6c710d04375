import { createRequire } from "node:module";
import { Image, ImageDraw, ImageFont, ImageText, ValueError } from "pillow-ts";
import { afterEach, expect, test } from "vitest";

const font = ImageFont.truetype(
  createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  20,
);
const newDraw = (): ImageDraw.ImageDraw => ImageDraw.Draw(Image.new("RGB", [120, 60]));

function painted(paint: (draw: ImageDraw.ImageDraw) => void): string {
  const im = Image.new("RGB", [120, 60]);
  paint(ImageDraw.Draw(im));
  expect(im.getbbox()).not.toBeNull();
  return Buffer.from(im.tobytes()).toString("base64");
}

afterEach(() => void (ImageDraw.ImageDraw.font = null));

test("the default font is the instance's, then the class's, then the built-in one", () => {
  expect((newDraw().getfont() as ImageFont.FreeTypeFont).getname()[0]).toBe("Aileron");
  ImageDraw.ImageDraw.font = font;
  const draw = newDraw();
  expect(draw.textlength("Hello")).toBe(font.getlength("Hello"));
  draw.font = font.font_variant({ size: 40 });
  expect([draw.getfont() === font, newDraw().getfont() === font]).toEqual([false, true]);
  expect(draw.textlength("Hello", { font_size: 30 })).toBe(ImageFont.load_default(30).getlength("Hello"));
});

test("a Text is drawn with its own settings", () => {
  const text = new ImageText.Text("ab, cd!", font, { direction: "rtl" });
  text.stroke(1, "red");
  expect(painted((draw) => draw.text([2, 2], text))).toBe(
    painted((draw) =>
      draw.text([2, 2], "ab, cd!", { font, direction: "rtl", stroke_width: 1, stroke_fill: "red" }),
    ),
  );
});

test("wrap keeps what fits and returns the rest", () => {
  const text = new ImageText.Text("one two three four five six", font);
  text.stroke(1);
  const rest = text.wrap(110, 55);
  expect([text.text, rest?.text, rest?.stroke_width]).toEqual(["one two\nthree four", " five six", 1]);
  expect(rest?.wrap(110)).toBeNull();
  expect(() => new ImageText.Text("unbreakable", font).wrap(20)).toThrow(ValueError);
  expect(() => new ImageText.Text("", font).wrap(20, 20, "grow")).toThrow(ValueError);
});

test("textsize and getsize measure from the ascender, as before Pillow 10", () => {
  const draw = newDraw();
  expect([font.getsize("Hello"), draw.textsize("Hello", font)]).toEqual([
    [51, 19],
    [51, 19],
  ]);
  expect(draw.textsize("Hello\ng", font, { stroke_width: 1 })).toEqual([53, 46]);
});

test("wrong arguments are named", () => {
  const draw = newDraw();
  expect(() => draw.text([0, 0], 5 as never)).toThrow(/text must be a string/);
  expect(() => draw.text([0, 0], "a", { font: "DejaVuSans.ttf" as never })).toThrow(/ImageFont.truetype/);
  expect(() => draw.text([0, 0], "a", { anchor: "xx" as never })).toThrow(/anchor "xx"/);
  expect(() => draw.text([0, 0], "a", { stroke_width: NaN })).toThrow(ValueError);
  expect(() => draw.textlength("a\nb")).toThrow(/line breaks/);
});

test("text far outside the image draws nothing, and a closed image is refused", () => {
  const im = Image.new("L", [10, 10]);
  const draw = ImageDraw.Draw(im);
  for (const x of [-1e12, 1e12]) draw.text([x, 0], "Hello", 255, font);
  expect(im.getbbox()).toBeNull();
  im.close();
  expect(() => draw.text([0, 0], "Hello", 255, font)).toThrow(ValueError);
});
