// Makes every picture in this folder. The examples in the docs run on them: `npx tsx test-images/make.ts`.
import { writeFileSync } from "node:fs";
import { ExifTags, Image, ImageDraw, ImageFilter, ImageOps } from "pillow-ts";

/** A sunset over hills, with the sun at a height. */
function landscape(sunY: number): Image {
  const sky = ImageOps.colorize(
    Image.linear_gradient("L").resize([480, 320]),
    "#1b2a6b",
    "#ffd27a",
    "#e2587a",
  );
  const draw = ImageDraw.Draw(sky, { antialias: true });
  draw.circle([320, sunY], 42, { fill: "#fff3c4" });
  ["#7a3b69", "#4a2a5c", "#221a3c"].forEach((fill, layer) => {
    const ridge = Array.from({ length: 61 }, (_, i) => [
      8 * i,
      205 + 35 * layer + 18 * Math.sin(i / (7 - layer) + 2 * layer) + 5 * Math.sin(i),
    ]);
    draw.polygon([...ridge.flat(), 480, 320, 0, 320], { fill });
  });
  return sky.filter(ImageFilter.SMOOTH);
}

function logo(): Image {
  const im = Image.new("RGBA", [96, 96]);
  const draw = ImageDraw.Draw(im, { antialias: true });
  draw.rounded_rectangle([8, 20, 87, 75], 18, { fill: "#ffffffc0", outline: "#1b2a6b", width: 4 });
  draw.circle([47.5, 47.5], 6, { fill: "#e2587a" });
  return im;
}

const photo = landscape(170);
const sideways = new Image.Exif();
sideways.set(ExifTags.Base.Orientation, 6);
const [first, ...later] = [120, 150, 180, 210].map((sunY) => landscape(sunY).reduce(4));

const files = {
  "photo.jpg": photo.toBuffer("JPEG", { quality: 85 }),
  "sideways.jpg": photo.reduce(2).transpose(Image.ROTATE_90).toBuffer("JPEG", { exif: sideways }),
  "logo.png": logo().toBuffer("PNG", { optimize: true }),
  "sunset.gif": first.toBuffer("GIF", { append_images: later, duration: 200, loop: 0 }),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(new URL(name, import.meta.url), bytes);
