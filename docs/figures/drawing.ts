// Draws the pictures of docs/drawing.md.

import { Image, ImageDraw } from "pillow-ts";

const CELL = 90;
const INK = "#17324d";
const PAINT = "#ffc94d";

type Draw = ImageDraw.ImageDraw;

function save(im: Image, name: string): void {
  im.save(new URL(`../images/${name}.png`, import.meta.url), { optimize: true });
}

function drawShapes(draw: Draw, y: number, dash: number[] | null): void {
  const style = { fill: PAINT, outline: INK, width: 4, dash };
  const left = (column: number): number => 10 + column * CELL;
  const box = (column: number): number[] => [left(column), y, left(column) + 74, y + 74];
  draw.ellipse([left(0), y + 10, left(0) + 74, y + 64], style);
  draw.rounded_rectangle(box(1), 20, { ...style, corners: [true, false, true, true] });
  draw.chord(box(2), 170, 70, style);
  draw.pieslice(box(3), 20, 300, style);
  draw.arc(box(4), 120, 60, { fill: INK, width: 8, dash });
  draw.regular_polygon([left(5) + 37, y + 40, 40], 5, style);
  const x = left(6);
  const knot = [x + 4, y + 68, x + 68, y + 8, x + 60, y + 68, x + 4, y + 12];
  draw.line(knot, { fill: "#d0202090", width: 10, joint: "curve", dash });
}

function shapes(): void {
  const im = Image.new("RGB", [7 * CELL + 5, 3 * CELL + 5], "white");
  drawShapes(ImageDraw.Draw(im, "RGBA"), 10, null);
  drawShapes(ImageDraw.Draw(im, { antialias: true }), 10 + CELL, null);
  drawShapes(ImageDraw.Draw(im, { antialias: true }), 10 + 2 * CELL, [10, 5]);
  save(im, "drawing-shapes");
}

function strokes(): void {
  const im = Image.new("RGB", [7 * CELL + 5, 125], "white");
  const draw = ImageDraw.Draw(im, { antialias: true });
  const styles = [
    { cap: "butt", joint: "bevel" },
    { cap: "round", joint: "round" },
    { cap: "square", joint: "miter" },
  ] as const;
  styles.forEach((style, column) => {
    const x = 105 + column * 212;
    const points = [x - 55, 78, x, 28, x + 55, 78];
    draw.line(points, { fill: PAINT, width: 24, ...style });
    draw.line(points, INK);
    draw.text([x, 112], `cap: "${style.cap}", joint: "${style.joint}"`, {
      fill: INK,
      anchor: "mm",
      font_size: 13,
    });
  });
  save(im, "drawing-strokes");
}

shapes();
strokes();
