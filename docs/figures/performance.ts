// Draws the chart of performance.md from its table of single operations. Run it from the root: `npx tsx docs/figures/performance.ts`.
import { readFileSync } from "node:fs";
import { Image, ImageDraw, ImageFont } from "pillow-ts";

const [table] = /^\| Work[^]*?\n\n/m.exec(readFileSync("docs/performance.md", "utf8")) ?? [""];
const rows = table
  .trim()
  .split("\n")
  .slice(2)
  .map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  )
  .map((cells) => ({ name: cells[0], ratio: Number(cells.at(-1)) }));

const [WIDTH, ROW, LEFT, TOP] = [880, 24, 290, 56];
const TICKS = [0.5, 1, 2, 4, 8, 16, 32, 64, 128];
const xOf = (ratio: number): number => LEFT + 62 * Math.log2(ratio / TICKS[0]);

const im = Image.new("RGB", [WIDTH, TOP + ROW * rows.length + 12], "white");
const draw = ImageDraw.Draw(im, { antialias: true });
const font = ImageFont.truetype("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf", 13);
draw.text([12, 10], "Speed ÷ Pillow's", { font, fill: "black" });
for (const tick of TICKS) {
  draw.line([xOf(tick), TOP - 4, xOf(tick), im.height - 10], { fill: tick === 1 ? "gray" : "gainsboro" });
  draw.text([xOf(tick), TOP - 8], `${tick}×`, { font, fill: "dimgray", anchor: "ms" });
}
rows.forEach(({ name, ratio }, i) => {
  const y = TOP + ROW * (i + 0.5);
  const [left, right] = [xOf(Math.min(1, ratio)), xOf(Math.max(1, ratio))];
  draw.text([LEFT - 10, y], name, { font, fill: "black", anchor: "rm" });
  draw.rectangle([left, y - 7, right, y + 7], { fill: ratio < 1 ? "#e8a33d" : "#3b7dd8" });
  draw.text([right + 7, y], String(ratio), { font, fill: "black", anchor: "lm" });
});
im.quantize(64).save("docs/images/performance.png", { optimize: true });
