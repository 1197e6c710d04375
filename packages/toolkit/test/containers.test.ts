import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import {
  BytesIO,
  ContainerIO,
  features,
  Image,
  ImageSequence,
  IndexError,
  NotImplementedError,
  OSError,
  TarIO,
  ValueError,
} from "pillow-ts";
import { expect, test } from "vitest";
import { noisy, scratchFolder } from "../../core/test/scratch.ts";

const text = (bytes) => Buffer.from(bytes).toString();

test("a container never reads or seeks outside its part", () => {
  const part = new ContainerIO.ContainerIO(new BytesIO(Buffer.from("<<one\ntwo>>")), 2, 7);
  expect(part.readlines().map(text)).toEqual(["one\n", "two"]);
  expect([part.seek(-99, 1), text(part.read(2)), part.seek(-1, 2), text(part.read(99))]).toEqual([
    0,
    "on",
    6,
    "o",
  ]);
});

test("a container gives text if its file does, and hands on what concerns the whole file", () => {
  let [at, flushes] = [0, 0];
  const file = {
    read: (count = 0) => "<<a\nb>>".slice(at, (at += count)),
    seek: (to: number) => (at = to),
    flush: () => flushes++,
    fileno: () => 7,
  };
  const part = new ContainerIO.ContainerIO<string>(file, 2, 3);
  part.flush();
  expect([[...part], part.read(), part.fileno(), flushes]).toEqual([["a\n", "b"], "", 7, 1]);
  expect([part.readable(), part.seekable(), part.writable(), part.isatty()]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(() => part.write("c")).toThrow(NotImplementedError);
  expect(() => new ContainerIO.ContainerIO(new Uint8Array(1), 0, 1).fileno()).toThrow(OSError);
});

test.each(["ustar", "pax", "gnu"])("an image opens from a %s tar file, under a long name too", (format) => {
  const [at, folder, picture] = [scratchFolder(), "é".repeat(55), noisy("RGB", 90, 90)];
  mkdirSync(at(folder));
  writeFileSync(at("first.txt"), "x".repeat(513));
  picture.save(at(folder, "a.png"));
  execFileSync("tar", [`--format=${format}`, "-cf", "all.tar", "./first.txt", `${folder}/a.png`], {
    cwd: at(),
  });

  expect(Image.open(new TarIO.TarIO(at("all.tar"), `${folder}/a.png`)).tobytes()).toEqual(picture.tobytes());
  expect(new TarIO.TarIO(at("all.tar"), "first.txt").read()).toHaveLength(513);
  expect(() => new TarIO.TarIO(at("all.tar"), "b.png")).toThrow('has no member "b.png"');
});

test("a sequence is iterable, and all_frames leaves the image where it was", () => {
  const [first, ...rest] = [10, 20, 30].map((grey) => Image.new("L", [1, 1], grey));
  const im = Image.open(first.toBuffer("TIFF", { append_images: rest }));
  expect(Array.from(new ImageSequence.Iterator(im), (frame) => frame.getpixel([0, 0]))).toEqual([10, 20, 30]);
  im.seek(1);
  const frames = ImageSequence.all_frames(im, (frame) => frame.point((v) => v + 1));
  expect([frames.map((frame) => frame.getpixel([0, 0])), im.tell()]).toEqual([[11, 21, 31], 1]);
  expect(() => new ImageSequence.Iterator(im).get(3)).toThrow(IndexError);
});

test("features answers for Pillow's names", () => {
  expect([features.check("webp"), features.check_codec("jpg_2000"), features.version("pil")]).toEqual([
    true,
    true,
    "12.3.0",
  ]);
  expect(() => features.check_module("jpg")).toThrow(ValueError);
  for (const [name, isThere] of Object.entries({ ...features.modules, ...features.codecs })) {
    expect([name, features.check(name), /^\d+(\.\d+)+$/.test(features.version(name) ?? "")]).toEqual([
      name,
      isThere,
      isThere,
    ]);
  }
  let report = "";
  features.pilinfo({ write: (lines) => (report += lines) });
  expect(report).toContain("BMP image/bmp (.bmp): open, save\n");
});
