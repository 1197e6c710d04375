import { Image, ImageDraw, type Size } from "pillow-ts";

/** Draws on a black L image. */
export function sketch(size: Size, act: (draw: ImageDraw.ImageDraw) => void, antialias = false): Image {
  const im = Image.new("L", size);
  const draw = ImageDraw.Draw(im, { antialias });
  draw.ink = 255;
  act(draw);
  return im;
}

export const smooth = (size: Size, act: (draw: ImageDraw.ImageDraw) => void): Image =>
  sketch(size, act, true);

/** The covered area of an L image, in pixels. */
export const area = (im: Image): number => im.tobytes().reduce((sum, level) => sum + level, 0) / 255;

/** An L image as text: `#` is full, `.` is empty and `+` is in between. */
export function grid(im: Image): string[] {
  const text = Array.from(im.tobytes(), (level) => (level === 255 ? "#" : level === 0 ? "." : "+")).join("");
  return Array.from({ length: im.height }, (_, y) => text.slice(y * im.width, (y + 1) * im.width));
}

export function largestDifference(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < one.length; i++) largest = Math.max(largest, Math.abs(one[i] - other[i]));
  return largest;
}
