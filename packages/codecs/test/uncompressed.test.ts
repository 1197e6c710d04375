import { BytesIO, Image } from "pillow-ts";
import { expect, test } from "vitest";

test.each([
  ["BMP", "RGB"],
  ["BMP", "1"],
  ["PPM", "RGB"],
  ["TGA", "RGBA"],
  ["TIFF", "RGB"],
  ["TIFF", "1"],
  ["TIFF", "I;16B"],
] as const)("toBuffer gives the bytes that save writes, for %s in mode %s", (format, mode) => {
  const im = Image.linear_gradient("L").crop([0, 0, 201, 250]).convert(mode);
  const file = new BytesIO();
  im.save(file, format);
  const bytes = im.toBuffer(format);
  expect(Buffer.compare(bytes, file.getvalue())).toBe(0);
  expect(Buffer.compare(Image.open(bytes).tobytes(), im.tobytes())).toBe(0);
});
