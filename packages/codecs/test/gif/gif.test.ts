import { GifImagePlugin, Image, ImageFile, OSError, UnidentifiedImageError, ValueError } from "pillow-ts";
import sharp from "sharp";
import { afterEach, expect, test } from "vitest";
import { allowingTruncation, expectSameBytes, fed, noise, picture, readMutants } from "../png/support.ts";

const { LoadingStrategy } = GifImagePlugin;
afterEach(() => void (GifImagePlugin.LOADING_STRATEGY = LoadingStrategy.RGB_AFTER_FIRST));

const COLORS = [0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255];
const screen = (width: number, height: number) => [
  ...Buffer.from("GIF89a"),
  width,
  0,
  height,
  0,
  0x81,
  0,
  0,
  ...COLORS,
];
const control = (disposal: number, clear?: number) => [
  0x21,
  0xf9,
  4,
  4 * disposal + Number(clear !== undefined),
  5,
  0,
  clear ?? 0,
  0,
];

/** A row of pixels at `x`. A clear code before each index keeps the codes at eight bits. */
function row(x: number, indices: number[]): number[] {
  const codes = [...indices.flatMap((index) => [128, index]), 129];
  return [0x2c, x, 0, 0, 0, indices.length, 0, 1, 0, 0, 7, codes.length, ...codes, 0];
}

const open = (...parts: number[][]) => Image.open(Uint8Array.from(parts.flat()));

/** Each frame as its mode and a letter for each pixel; a dot is transparent. */
function show(im: ImageFile.ImageFile): string[] {
  return Array.from({ length: im.n_frames }, (_, frame) => {
    im.seek(frame);
    const bytes = im.convert("RGBA").tobytes();
    const letter = (at: number) => (bytes[at + 3] ? "RGBk"[bytes.indexOf(255, at) - at] : ".");
    return `${im.mode} ${Array.from({ length: im.width }, (_, x) => letter(4 * x)).join("")}`;
  });
}

test.each([
  [1, "RGBA RGB"],
  [2, "RGBA R.B"],
  [3, "RGBA RRB"],
])("disposal %i", (disposal, last) => {
  const im = open(
    screen(3, 1),
    control(1, 0),
    row(0, [1, 1]),
    control(disposal, 0),
    row(1, [2]),
    control(1, 0),
    row(0, [0, 0, 3]),
  );
  expect(show(im)).toEqual(["P RR.", "RGBA RG.", last]);
  expect(show(im)).toEqual(["P RR.", "RGBA RG.", last]);
});

test.each([
  [LoadingStrategy.RGB_AFTER_FIRST, ["P RR", "RGB RG"]],
  [LoadingStrategy.RGB_AFTER_DIFFERENT_PALETTE_ONLY, ["P RR", "P RG"]],
  [LoadingStrategy.RGB_ALWAYS, ["RGB RR", "RGB RG"]],
])("loading strategy %i", (strategy, frames) => {
  GifImagePlugin.LOADING_STRATEGY = strategy;
  expect(show(open(screen(2, 1), row(0, [1, 1]), control(0, 3), row(0, [3, 2])))).toEqual(frames);
});

test.each(
  Object.entries({
    "no trailer": [screen(2, 1), row(0, [1, 2])],
    "bytes after the trailer": [screen(2, 1), row(0, [1, 2]), [0x3b], row(0, [3, 3])],
    "padding between blocks": [screen(2, 1), [0, 0, 7], row(0, [1, 2]), [0, 0, 0x3b]],
    "an empty and an unknown extension": [
      screen(2, 1),
      [0x21, 0xff, 0, 0x21, 0x99, 2, 0x2c, 0x3b, 0],
      row(0, [1, 2]),
    ],
    "a screen of no size": [screen(0, 0), row(0, [1, 2])],
    "surplus pixels": [screen(2, 1), row(0, [1, 2, 3]).with(5, 2)],
    "half a descriptor at its end": [screen(2, 1), row(0, [1, 2]), [0x2c, 0]],
  }),
)("reads a file with %s", (_, parts) => {
  expect(show(open(...parts))).toEqual(["P RG"]);
});

test("a frame may be empty, or reach past the screen", () => {
  expect(show(open(screen(1, 1), row(0, []), row(1, [2]), row(0, [])))).toEqual(["P k", "RGB kG", "RGB kG"]);
});

test("a frame that ends early loads only on request", () => {
  const parts = [screen(3, 1), row(0, [1, 2]).with(5, 3), [0x3b]];
  expect(() => open(...parts).load()).toThrow(OSError);
  expect(allowingTruncation(() => show(open(...parts)))).toEqual(["P RGk"]);
  expect(() => open(screen(1, 1), [0x3b])).toThrow(UnidentifiedImageError);
});

test("refuses too many frames", () => {
  const file = Buffer.concat([
    Uint8Array.from(screen(1, 1)),
    Buffer.alloc(100_001 * 16, Uint8Array.from(row(0, [1]))),
  ]);
  expect(() => Image.open(file).n_frames).toThrow(/limit of 100000 frames/);
});

test.each([2, 16, 256])("reads sharp's file of %i colours, whole and in pieces", async (colours) => {
  const raw = { width: 300, height: 240, channels: 3 } as const;
  const file = await sharp(picture("RGB", 300, 240).tobytes(), { raw })
    .gif({ colours, effort: 1, progressive: colours === 16 })
    .toBuffer();
  const expected = await sharp(file).removeAlpha().raw().toBuffer();
  for (const im of [Image.open(file), fed(file, 7), fed(file, 1000)])
    expectSameBytes(im.convert("RGB").tobytes(), expected);
});

test("sharp reads our still images, whichever code they end on", async () => {
  const edges = [1, 254, 255, 256, 257, 258].map((width) =>
    Image.frombytes(
      "L",
      [width, 1],
      new Uint8Array(width).map((_, i) => i),
    ),
  );
  for (const im of [...edges, picture("P", 400, 300), Image.new("L", [900, 900], 9)]) {
    const file = im.toBuffer("GIF");
    expectSameBytes(await sharp(file).removeAlpha().raw().toBuffer(), im.convert("RGB").tobytes());
    expectSameBytes(Image.open(file).convert("RGB").tobytes(), im.convert("RGB").tobytes());
  }
});

test.each([0, 1, 2, 3])("sharp reads our animation with disposal %i", async (disposal) => {
  const frames = [0, 1, 2, 3].map((i) => {
    const frame = picture("P", 20, 16);
    frame.paste(i, [3 * i, i, 3 * i + 4, 9]);
    if (i === 3) frame.putpalette(noise(768, 99));
    return frame;
  });
  const [first, ...rest] = frames;
  const file = first.toBuffer("GIF", { append_images: [first, ...rest], disposal, duration: 50, loop: 0 });
  const animation = sharp(file, { animated: true });
  expect(await animation.metadata()).toMatchObject({ delay: [100, 50, 50, 50], loop: 0 });
  const expected = Buffer.concat(frames.map((frame) => frame.convert("RGBA").tobytes()));
  expectSameBytes(await animation.ensureAlpha().raw().toBuffer(), expected);
});

test("keeps clear pixels, a background colour and a comment", () => {
  const im = Image.new("RGBA", [2, 1], "red");
  im.putpixel([1, 0], [0, 0, 0, 0]);
  const file = Image.open(im.toBuffer("GIF", { background: [0, 0, 255], comment: "é" }));
  expect(show(file)).toEqual(["P R."]);
  expect(
    file
      .getpalette()!
      .slice(3 * (file.info.background as number))
      .slice(0, 3),
  ).toEqual([0, 0, 255]);
  expect(file.info.comment).toEqual(Uint8Array.of(0xc3, 0xa9));
  expect(() => Image.new("L", [65536, 1]).toBuffer("GIF")).toThrow(ValueError);
});

test("damage gives a result or one of our errors", () => {
  const [first, ...append_images] = [1, 2, 3].map((seed) => picture("L", 9, 8, seed).point((v) => v & 0xe0));
  const file = first.toBuffer("GIF", {
    append_images,
    disposal: [2, 3, 1],
    loop: 1,
    comment: "c",
    transparency: 0,
  });
  expect(readMutants(file, 1200)).toBeGreaterThan(200);
  expectSameBytes(Image.open(file).convert("L").tobytes(), first.tobytes());
});
