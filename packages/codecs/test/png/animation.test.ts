import { EOFError, Image, type Mode } from "pillow-ts";
import { expect, test } from "vitest";
import { expectSameBytes, noise, picture } from "./support.ts";

function sequence(mode: Mode): Image[] {
  return [0, 1, 2, 3, 4].map((i) => {
    const frame = picture(mode, 20, 16);
    frame.paste(picture(mode, 4, 4, i), [3 * i, 2 * i]);
    return frame;
  });
}

const save = ([first, ...append_images]: Image[], options = {}) =>
  Image.open(first.toBuffer("PNG", { append_images, ...options }));

function expectFrames(im: Image, frames: Image[], order = [...frames.keys()]): void {
  for (const frame of order) {
    im.seek(frame);
    expectSameBytes(im.convert("RGBA").tobytes(), frames[frame].convert("RGBA").tobytes());
  }
}

test.each(["L", "LA", "P", "RGB", "RGBA"] as const)(
  "frames in %s come back in any order, with any disposal",
  (mode) => {
    const frames = sequence(mode);
    for (const disposal of [0, 1, 2, [0, 2, 2, 1, 0]])
      expectFrames(save(frames, { disposal }), frames, [2, 1, 4, 0, 3]);
  },
);

test("frames with different palettes keep their colours", () => {
  const frames = sequence("P");
  frames[1].putpalette(noise(768, 99));
  expectFrames(save(frames), frames);
});

test("a repeat lengthens the frame before it, and a single frame is a still image", () => {
  const [a, b] = sequence("RGB");
  const im = save([a, a, b], { duration: [10, 20, 1000 / 3] });
  expect([im.n_frames, im.info.duration, im.get_format_mimetype()]).toEqual([2, 30, "image/apng"]);
  im.seek(1);
  expect(im.info.duration).toBeCloseTo(1000 / 3, 9);
  expect(() => im.seek(2)).toThrow(EOFError);
  expect(save([a, a], { duration: 10 }).get_format_mimetype()).toBe("image/png");
});

test("an animation with a default image can be saved again", () => {
  const frames = sequence("RGBA");
  const again = Image.open(save(frames, { default_image: true }).toBuffer("PNG", { save_all: true }));
  expect([again.n_frames, again.info.default_image]).toEqual([5, true]);
  expectFrames(again, frames);
});

test("frames may come from a generator, and the canvas fits the largest", () => {
  const large = picture("RGB", 9, 7);
  const im = Image.open(picture("RGB", 2, 2).toBuffer("PNG", { append_images: [large].values() }));
  im.seek(1);
  expectSameBytes(im.tobytes(), large.tobytes());
});

test("seeking works after a frame was shrunk in place", () => {
  const frames = sequence("RGB");
  const im = save(frames);
  im.thumbnail([5, 5]);
  expectFrames(im, frames, [1]);
});
