import { Image, ImageDraw, ImageFont } from "pillow-ts";
import { GCMapper } from "pillow-ts/gcmap";
import { FONT, PHOTO } from "./inputs.js";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const digest = (im) => im.tobytes().reduce((sum, byte) => Math.imul(sum ^ byte, 16777619) >>> 0, 2166136261);

/** One job for every runtime. It gives a digest of the pixels after each step. */
export function job() {
  const steps = {};
  const im = Image.open(bytesOf(PHOTO)).resize([240, 160], Image.Resampling.LANCZOS);
  steps.resize = digest(im);

  const draw = ImageDraw.Draw(im);
  draw.text([12, 12], "Sunset", { fill: "white", font_size: 28 });
  steps.leftToRight = digest(im);
  draw.text([12, 60], "שקיעה 2026 בים", { fill: "white", font: ImageFont.truetype(bytesOf(FONT), 24) });
  steps.rightToLeft = digest(im);

  ImageFont.register(bytesOf(FONT));
  const found = ImageFont.find({ family: "Noto Sans Hebrew", size: 24, text: "שקיעה" });
  steps.found = digest(found.getmask("שקיעה"));
  steps.named = digest(ImageFont.truetype("Noto Sans Hebrew Thin", 24).getmask("שקיעה"));

  const saves = {
    PNG: { compress_level: 9 },
    JPEG: {},
    WEBP: {},
    GIF: {},
    TIFF: { compression: "tiff_adobe_deflate" },
  };
  for (const [format, options] of Object.entries(saves))
    steps[format] = digest(Image.open(im.toBuffer(format, options)));

  const mapper = new GCMapper({ width: 200, proj: "robin", cols: () => "white" });
  mapper.set_data([-74, 140], [41, 36], [0, -122], [51, 38]);
  steps.map = digest(Image.open(mapper.draw().toBuffer("PNG")));
  return steps;
}
