import cookbook from "../../../docs/cookbook.md?raw";

export interface Recipe {
  /** Its anchor, here as in the cookbook. */
  id: string;
  title: string;
  /** Text in which backticks mark code. */
  about: string;
  code: string;
}

const FIRST_STEPS: Recipe = {
  id: "first-steps",
  title: "First steps",
  about: "Change anything, and it runs again. Whatever you `save` or `show` appears as the result.",
  code: `import { Image, ImageDraw, ImageFilter, ImageFont, ImageOps } from "pillow-ts";

const photo = Image.open("photo.jpg");
console.log(photo.format, photo.mode, photo.size);

const upright = ImageOps.exif_transpose(photo).convert("RGB");
const im = ImageOps.fit(upright, [600, 400]);

// A pane of frosted glass.
const mask = Image.new("L", im.size);
const pane = ImageDraw.Draw(mask, { antialias: true });
pane.rounded_rectangle([40, 230, 559, 359], 24, { fill: 255 });
const blurred = im.filter(new ImageFilter.GaussianBlur(14));
im.paste(blurred.point((level) => 30 + level), { mask });

ImageDraw.Draw(im).text([300, 293], "Hello, pillow-ts", {
  font: ImageFont.truetype("SourceSans3-Bold.ttf", 56),
  fill: "white",
  anchor: "mm",
});
im.save("hello.png");
`,
};

/** The cookbook's recipes are read from the page itself, so the two cannot drift apart. */
const fromCookbook = Array.from(
  cookbook.matchAll(/^## (.+)\n([^]*?)^```ts\n([^]*?)^```/gm),
  ([, title, about, code]): Recipe => ({
    id: title.toLowerCase().replaceAll(" ", "-"),
    title,
    about: about.trim().replace(/\[(.+?)\]\(.+?\)/g, "$1"),
    // What is printed depends on the picture.
    code: code.replace(/ \/\/ → .*/g, ""),
  }),
);

export const recipes = [FIRST_STEPS, ...fromCookbook];
