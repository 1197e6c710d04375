import { Image, IndexError, OSError, PngImagePlugin, ValueError } from "pillow-ts";
import sharp from "sharp";
import { expect, test } from "vitest";
import { expectSameBytes, noise, picture } from "./support.ts";

async function expectSharpToSee(file: Uint8Array, im: Image): Promise<void> {
  expectSameBytes(
    await sharp(file).ensureAlpha().toColorspace("srgb").raw().toBuffer(),
    im.convert("RGBA").tobytes(),
  );
}

test.each(["L", "LA", "P", "RGB", "RGBA"] as const)("sharp reads what we write in %s", async (mode) => {
  for (const im of [picture(mode, 1, 1), picture(mode, 33, 9), picture(mode, 130, 200)]) {
    for (const options of [{}, { optimize: true }, { compress_level: 0 }]) {
      await expectSharpToSee(im.toBuffer("PNG", options), im);
    }
  }
});

test.each([{}, { compress_level: 1 }])("joins strips with the options %o", async (options) => {
  const im = picture("RGB", 600, 50).resize([900, 900], Image.NEAREST);
  const file = im.toBuffer("PNG", options);
  expect(Buffer.from(file).toString("latin1").split("IDAT").length).toBeGreaterThan(3);
  await expectSharpToSee(file, im);
  expectSameBytes(Image.open(file).tobytes(), im.tobytes());
});

test("makes valid codes for very uneven counts", async () => {
  // Counts that grow like Fibonacci numbers make the deepest tree.
  const indices = Array.from({ length: 20 }, (_, i) => Array(Math.round(1.62 ** i)).fill(i)).flat();
  const order = new Uint32Array(noise(4 * indices.length).buffer);
  const shuffled = [...indices.keys()].sort((a, b) => order[a] - order[b]).map((at) => indices[at]);
  const im = Image.frombytes("P", [shuffled.length, 1], Uint8Array.from(shuffled));
  im.putpalette(noise(768));
  await expectSharpToSee(im.toBuffer("PNG"), im);
});

test("the default is as small as zlib's level 6, and levels are honoured", () => {
  const flat = Image.new("RGB", [700, 600], "white");
  for (let i = 0; i < 40; i++) flat.paste([6 * i, 99, 255 - i], [13 * i, 11 * i, 14 * i + 90, 12 * i + 70]);
  const noisy = Image.frombytes("L", [300, 300], noise(90_000));
  const equalRows = Image.linear_gradient("L").rotate(90).resize([2000, 1200]).quantize(64);
  for (const im of [picture("RGB", 200, 200), picture("P", 200, 200), flat, noisy, equalRows]) {
    const [usual, stored, sixth] = [-1, 0, 6].map(
      (level) => im.toBuffer("PNG", { compress_level: level }).length,
    );
    expect(usual).toBeLessThan(1.05 * sixth);
    expect(stored).toBeGreaterThan(im.tobytes().length);
  }
});

test("a file does not depend on what was saved before, nor on what its writer does", () => {
  const im = picture("RGB", 70, 50).resize([701, 600], Image.NEAREST);
  const alone = im.toBuffer("PNG");
  const parts: Uint8Array[] = [];
  const other = picture("RGBA", 300, 200);
  im.save({ write: (bytes) => parts.push(bytes) && other.toBuffer("PNG") }, "PNG");
  expectSameBytes(Buffer.concat(parts), alone);
});

test("PngInfo takes its arguments by position or by name", () => {
  const pnginfo = new PngImagePlugin.PngInfo();
  pnginfo.add_text("a", "Zürich", true);
  pnginfo.add_text("b", new PngImagePlugin.iTXt("Titel", "de", { tkey: "B" }));
  pnginfo.add_itxt("c", { value: "日本", zip: true });
  pnginfo.add("prIv", Uint8Array.of(1), { after_idat: true });
  const im = Image.open(picture("L", 2, 2).toBuffer("PNG", { pnginfo })) as PngImagePlugin.PngImageFile;
  expect(im.text).toEqual({ a: "Zürich", b: "Titel", c: "日本" });
  expect(im.private_chunks).toEqual([[new TextEncoder().encode("prIv"), Uint8Array.of(1), true]]);
  expect(() => pnginfo.add_text("日本", "")).toThrow(ValueError);
  expect(() => pnginfo.add_text("a", "b", { zipped: true } as never)).toThrow(TypeError);
});

test("says what is wrong with an image or an option", () => {
  const im = picture("RGB", 2, 2);
  expect(() => im.convert("CMYK").toBuffer("PNG")).toThrow(OSError);
  expect(() => Image.new("L", [0, 3]).toBuffer("PNG")).toThrow(/at least one pixel/);
  expect(() => im.toBuffer("PNG", { compress_level: 10 })).toThrow(/compress_level must be from 0 to 9/);
  expect(() => im.toBuffer("PNG", { append_images: [im], duration: [1] })).toThrow(IndexError);
});
