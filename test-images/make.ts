// Makes every picture in this folder. The examples in the docs run on them: `npx tsx test-images/make.ts`.
import { writeFileSync } from "node:fs";
import { ExifTags, Image, ImageChops, ImageCms, ImageDraw, ImageFilter, ImageOps } from "pillow-ts";
import { proPhoto } from "../packages/cms/test/profiles.ts";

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

/** A page as a phone sees it: yellowed, and darker towards the foot. */
function scan(title: string, lines: string[]): Image {
  const page = Image.new("RGB", [300, 400], "#eee4cc");
  const draw = ImageDraw.Draw(page);
  draw.text([30, 32], title, { fill: "#403a38", font_size: 30 });
  lines.forEach((line, i) => {
    draw.text([30, 104 + 52 * i], line, { fill: "#403a38", font_size: 19 });
    draw.line([30, 136 + 52 * i, 270, 136 + 52 * i], { fill: "#8a8070" });
  });
  const light = ImageOps.colorize(Image.linear_gradient("L").resize(page.size), "white", "#8c8c94");
  return ImageChops.multiply(page, light);
}

const photo = landscape(170);
const wideGamut = ImageCms.profileToProfile(photo, ImageCms.createProfile("sRGB"), proPhoto());
const route = [
  "07:00  Leave the hut",
  "09:30  First ridge",
  "12:00  Lunch at the lake",
  "16:15  Summit",
  "19:40  Sunset",
];
const kit = ["Map and compass", "Two litres of water", "A warm jacket", "A torch", "The camera"];
const sideways = new Image.Exif();
sideways.set(ExifTags.Base.Orientation, 6);
const [first, ...later] = [120, 150, 180, 210].map((sunY) => landscape(sunY).reduce(4));

const files = {
  "photo.jpg": photo.toBuffer("JPEG", { quality: 85 }),
  "sideways.jpg": photo.reduce(2).transpose(Image.ROTATE_90).toBuffer("JPEG", { exif: sideways }),
  "logo.png": logo().toBuffer("PNG", { optimize: true }),
  "wide-gamut.jpg": wideGamut.toBuffer("JPEG", { quality: 85, icc_profile: proPhoto() }),
  "scan-1.jpg": scan("The route", route).toBuffer("JPEG"),
  "scan-2.jpg": scan("What to pack", kit).toBuffer("JPEG"),
  "sunset.gif": first.toBuffer("GIF", { append_images: later, duration: 200, loop: 0 }),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(new URL(name, import.meta.url), bytes);
