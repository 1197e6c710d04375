import { Image, ImageSequence } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noise } from "./png/support.ts";

const FORMATS = ["GIF", "PNG", "WEBP"] as const;
const PAIRS = FORMATS.flatMap((from) => FORMATS.map((to) => [from, to] as const));
const exactly = (format: string) => (format === "WEBP" ? { lossless: true } : {});

/** Each frame's pixels, with all that is clear made equal, and its duration. */
function shown(frames: Iterable<Image>): [string, number][] {
  return Array.from(frames, (frame) => {
    const words = new Uint32Array(frame.convert("RGBA").tobytes().buffer);
    return [words.map((word) => (word >>> 24 ? word : 0)).join(), Math.round(frame.info.duration ?? 0)];
  });
}

const framesOf = (im: Image) => shown(new ImageSequence.Iterator(im));

function saved([first, ...append_images]: Image[], format: string, options = {}) {
  return Image.open(
    first.toBuffer(format, { save_all: true, append_images, ...exactly(format), ...options }),
  );
}

function sprite(x: number, color: number[], background = [0, 0, 0, 0]): Image {
  const frame = Image.new("RGBA", [16, 8], background);
  frame.paste(color, [x, 2, x + 4, 6]);
  return frame;
}

function indexed(x: number, palette: number[], rawmode: string): Image {
  const frame = Image.new("P", [16, 8]);
  frame.paste(1, [x, 2, x + 4, 6]);
  frame.paste(2, [0, 7, 16, 8]);
  frame.putpalette(palette, rawmode);
  return frame;
}

const RED = [200, 1, 2, 255];
const SEQUENCES: Record<string, () => Image[]> = {
  "a sprite that moves": () => [0, 5, 10, 3].map((x) => sprite(x, [x, 99, 7, 255])),
  "a sprite that blinks": () => [sprite(0, RED), sprite(0, [0, 0, 0, 0]), sprite(0, RED), sprite(2, RED)],
  "opaque frames before clear ones": () => [
    sprite(0, RED, [9, 9, 9, 255]).convert("RGB"),
    sprite(4, RED, [9, 9, 9, 255]).convert("RGB"),
    sprite(8, RED),
    sprite(8, RED, [1, 2, 3, 255]),
  ],
  "close colours": () => [0, 1, 2].map((i) => sprite(i, [100, 100, 100 + i, 255], [101, 100, 100, 255])),
  "a palette each": () => [0, 1, 2].map((i) => indexed(4 * i, [...noise(9, i + 1)], "RGB")),
  "palettes with alpha": () =>
    [0, 4, 8].map((x) => indexed(x, [0, 0, 0, 0, 0, 0, 0, 255, 5, 5, 5, 0], "RGBA")),
  "grey with alpha": () => [0, 5, 10].map((x) => sprite(x, RED).convert("LA")),
};

describe.each(PAIRS)("from %s to %s", (from, to) => {
  const again = (im: Image) => saved([im], to);

  test.each(Object.keys(SEQUENCES))("%s comes back as given", (name) => {
    const frames = SEQUENCES[name]();
    frames.forEach((frame, i) => (frame.info.duration = [290, 0, 1000, 570][i]));
    const source = saved(frames, from);
    expect(framesOf(source)).toEqual(shown(frames));
    expect(framesOf(again(source))).toEqual(shown(frames));
  });

  test("a repeated frame keeps its time", () => {
    const [a, b] = SEQUENCES["a sprite that moves"]();
    const frames = framesOf(again(saved([a, a, b, b, a], from, { duration: [10, 20, 30, 40, 50] })));
    expect(frames).toEqual(shown([a, b, a]).map(([pixels], i) => [pixels, [30, 70, 50][i]]));
  });

  test("playing once, three times or for ever is kept", () => {
    const loopAfter = (loop?: number) => again(saved(SEQUENCES["close colours"](), from, { loop })).info.loop;
    const once = (format: string) => (format === "GIF" ? undefined : 1);
    expect([once(from), 3, 0].map(loopAfter)).toEqual([once(to), 3, 0]);
  });
});

test.each(FORMATS)("%s: the first frame's encoderinfo is its own", (format) => {
  const frames = SEQUENCES["close colours"]();
  frames[0].encoderinfo = { duration: 500 };
  frames[2].encoderinfo = { duration: 70 };
  expect(framesOf(saved(frames, format, { duration: 20 })).map(([, time]) => time)).toEqual([500, 20, 70]);
});

test.each(["MPO", "TIFF"])("%s: the first frame's encoderinfo is its own", (format) => {
  const frames = [0, 1].map(() => Image.new("RGB", [1, 1]));
  frames[0].encoderinfo = { dpi: [10, 10] };
  const im = saved(frames, format, { dpi: [20, 20] });
  expect(Array.from(new ImageSequence.Iterator(im), ({ info }) => Number(info.dpi![0]))).toEqual([10, 20]);
});

test("GIF: a frame of 256 colours gives one up, so that the next can be clear", () => {
  const full = Image.frombytes("P", [16, 16], Uint8Array.from(Array(256).keys()));
  full.putpalette(noise(768));
  const im = saved([full, Image.new("RGBA", [16, 16])], "GIF");
  expect([im.convert("RGBA").getcolors()!.length, im.convert("RGBA").getextrema()![3]]).toEqual([
    255,
    [255, 255],
  ]);
  im.seek(1);
  expect(im.getextrema()![3]).toEqual([0, 0]);
});

test("GIF: a given disposal is obeyed, ghosts and all", () => {
  const im = saved(SEQUENCES["a sprite that moves"](), "GIF", { disposal: 1 });
  im.seek(1);
  expect(im.getpixel([0, 2])).toEqual([0, 99, 7, 255]);
});

test("APNG: disposal and blend come from info, unless a file put them there", () => {
  const [a, b] = SEQUENCES["a sprite that moves"]();
  Object.assign(a.info, { blend: 1 });
  const overlaid = saved([a, b], "PNG");
  expect(overlaid.info.blend).toBe(1);
  expect(saved([overlaid, a], "PNG").info.blend).toBe(0);
});
