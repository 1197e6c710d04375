import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { median } from "../meters.ts";
import { settings } from "../scenario.ts";

const FONT = JSON.stringify(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));
const CARD = JSON.stringify(join(settings.folder, "card.png"));
const TITLE = JSON.stringify("The first card of a fresh process");
const from = (name: string): string => JSON.stringify(import.meta.resolve(name));

const scripts = {
  ours: `import { Image, ImageDraw, ImageFont } from ${from("pillow-ts")};
const im = Image.new("RGB", [1200, 630], "navy");
ImageDraw.Draw(im).text([60, 320], ${TITLE}, { font: ImageFont.truetype(${FONT}, 56), fill: "white", anchor: "ls" });
im.save(${CARD});`,
  skia: `import { writeFileSync } from "node:fs";
import { createCanvas, GlobalFonts } from ${from("@napi-rs/canvas")};
GlobalFonts.registerFromPath(${FONT}, "Card");
const canvas = createCanvas(1200, 630);
const context = canvas.getContext("2d");
context.fillStyle = "navy";
context.fillRect(0, 0, 1200, 630);
context.font = "56px Card";
context.fillStyle = "white";
context.fillText(${TITLE}, 60, 320);
writeFileSync(${CARD}, canvas.toBuffer("image/png"));`,
};

const times: Record<string, number[]> = { ours: [], skia: [] };
for (let round = 0; round < 15; round++) {
  for (const [name, source] of Object.entries(scripts)) {
    const script = join(settings.folder, `card-${name}.mjs`);
    writeFileSync(script, source);
    const start = performance.now();
    execFileSync(process.execPath, [script]);
    times[name].push(performance.now() - start);
  }
}
const [ours, skia] = [median(times.ours), median(times.skia)];
console.log("A social card");
console.log(
  `- a fresh process that opens a font, draws a line on 1200 × 630 and saves a PNG takes ${ours.toFixed(0)} ms; with Skia, ${skia.toFixed(0)} ms`,
);
