import { Image } from "pillow-ts";

/** A 6-megapixel stand-in for a photograph: smooth shapes, hard edges and grain. */
export function makePicture(width = 2725, height = 2225): Image {
  const bytes = new Uint8ClampedArray(width * height * 3);
  let state = 1;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const wave = Math.sin(x / 173 + 2 * Math.sin(y / 211)) + Math.cos(y / 97 + Math.sin(x / 59));
      const texture = wave > 0.8 ? 24 * Math.sin(x / 3.1) * Math.sin(y / 4.3) - 40 : 0;
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      const light = 120 + 35 * wave + texture + (state >> 30);
      bytes[at++] = light + (60 * x) / width;
      bytes[at++] = light + 12 * wave;
      bytes[at++] = light - (70 * y) / height;
    }
  }
  return Image.frombytes("RGB", [width, height], bytes);
}
