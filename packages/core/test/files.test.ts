import fs from "node:fs";
import { pathToFileURL } from "node:url";
import {
  BytesIO,
  DecompressionBombError,
  FileNotFoundError,
  Image,
  ImageFile,
  OSError,
  UnidentifiedImageError,
  ValueError,
} from "pillow-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { noisy, scratchFolder, withSetting } from "./scratch.ts";

afterEach(() => vi.restoreAllMocks());

const same = (a, b) => expect(Buffer.compare(a.tobytes(), b.tobytes())).toBe(0);
const picture = noisy("RGB", 120, 100);
const bmp = picture.toBuffer("BMP");

describe("open", () => {
  test("takes a path, a URL, bytes and file objects", () => {
    const path = scratchFolder()("a b.bmp");
    picture.save(pathToFileURL(path));
    const file = new BytesIO(bmp);
    const dribbling = {
      read: (count) => file.read(Math.min(count, 5)),
      seek: (...args) => file.seek(...args),
      tell: () => file.tell(),
    };
    const pipe = new BytesIO(bmp);
    const sources = [
      path,
      pathToFileURL(path),
      bmp,
      bmp.buffer,
      Buffer.from(bmp),
      dribbling,
      { read: (n) => pipe.read(n) },
    ];
    for (const source of sources) same(Image.open(source), picture);
  });

  test("reads the header only", () => {
    const file = new BytesIO(bmp);
    const im = Image.open(file);
    expect([im.format, im.size, im.get_format_mimetype()]).toEqual(["BMP", [120, 100], "image/bmp"]);
    expect(file.tell()).toBe(54);
  });

  test("never fetches, and names a missing file", () => {
    expect(() => Image.open("https://example.invalid/a.png")).toThrow(ValueError);
    expect(() => Image.open("no-such.png")).toThrow(
      new FileNotFoundError('cannot open "no-such.png": no such file or directory').message,
    );
    expect(() => Image.open(scratchFolder()())).toThrow(OSError);
  });

  test.each([
    ["\0\0\0\x18ftypheic\0\0\0\0mif1heic", "HEIF"],
    ["\0\0\0\x1cftypavif", "AVIF"],
    ['<?xml version="1.0"?>\n<svg xmlns="">', "SVG"],
    ["%PDF-1.7", "PDF"],
    ["\n<!DOCTYPE html><title>404</title><svg>", "HTML"],
    ["", "empty"],
  ])("says what %j looks like", (start, look) => {
    const open = () => Image.open(Buffer.from(start, "latin1"));
    expect(open).toThrow(UnidentifiedImageError);
    expect(open).toThrow(look);
  });

  test("tries only the given formats", () => {
    expect(() => Image.open(bmp, { formats: ["PNG"] })).toThrow(UnidentifiedImageError);
    expect(Image.open(bmp, "r", ["png", "bmp"]).format).toBe("BMP");
  });

  test("refuses too many pixels before allocating any", () => {
    withSetting(Image, "MAX_IMAGE_PIXELS", 5000);
    const before = Image.core.get_stats().new_count;
    expect(() => Image.open(bmp)).toThrow(DecompressionBombError);
    expect(Image.core.get_stats().new_count).toBe(before);
  });

  test("10,000 times without closing keeps few descriptors, and every image still loads", () => {
    const path = scratchFolder()("a.bmp");
    fs.writeFileSync(path, bmp);
    const [opened, closed] = [vi.spyOn(fs, "openSync"), vi.spyOn(fs, "closeSync")];
    const images = Array.from({ length: 10_000 }, () => Image.open(path));
    expect(opened.mock.calls.length).toBe(10_000);
    expect(opened.mock.calls.length - closed.mock.calls.length).toBeLessThanOrEqual(32);
    same(images[0], picture);

    fs.rmSync(path);
    noisy("RGB", 130, 100, 5).save(path);
    for (const im of [images[1], images[9999]]) same(im, picture);
    for (const im of images) im.close();
  });
});

test("a truncated file fails each time, unless truncation is allowed", () => {
  const cut = bmp.subarray(0, bmp.length - 360 * 50);
  const im = Image.open(cut);
  for (let i = 0; i < 2; i++) expect(() => im.load()).toThrow(/truncated/);
  withSetting(ImageFile, "LOAD_TRUNCATED_IMAGES", true);
  expect([im.getpixel([0, 0]), im.getpixel([0, 99])]).toEqual([[0, 0, 0], picture.getpixel([0, 99])]);
});

describe("save", () => {
  test("works over the image's own source, and keeps its other frames", () => {
    const path = scratchFolder()("a.tif");
    const second = noisy("RGB", 120, 100, 2);
    picture.save(path, { append_images: [second] });
    const im = Image.open(path);
    im.save(path);
    im.seek(1);
    same(im, second);
    same(Image.open(path), picture);
  });

  test.each([
    ["the mode is refused", () => Image.new("CMYK", [1, 1])],
    [
      "the disk is full",
      () => {
        vi.spyOn(fs, "writeSync")
          .mockImplementationOnce((_, __, ___, length) => length)
          .mockImplementation(() => {
            throw Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });
          });
        return picture;
      },
    ],
  ])("leaves the old file whole, and nothing else, when %s", async (_, prepare) => {
    const at = scratchFolder();
    fs.writeFileSync(at("a.bmp"), "old");
    expect(() => prepare().save(at("a.bmp"))).toThrow(OSError);
    expect(fs.readdirSync(at())).toEqual(["a.bmp"]);
    expect(fs.readFileSync(at("a.bmp"), "utf8")).toBe("old");
  });

  test("passes on a writer's own error, and works again afterwards", () => {
    const failure = new Error("connection lost");
    const write = () => {
      throw failure;
    };
    for (const format of ["PNG", "JPEG", "GIF", "TIFF", "BMP"])
      expect(() => picture.save({ write }, format)).toThrow(failure);
    same(Image.open(picture.toBuffer("PNG")), picture);
  });

  test("keeps a link and the permissions of the file behind it", () => {
    const at = scratchFolder();
    fs.writeFileSync(at("real.bmp"), "old", { mode: 0o600 });
    fs.symlinkSync("real.bmp", at("link.bmp"));
    picture.save(at("link.bmp"));
    expect(fs.lstatSync(at("link.bmp")).isSymbolicLink()).toBe(true);
    expect(fs.statSync(at("real.bmp"))).toMatchObject({ size: bmp.length, mode: 0o100600 });
  });

  test("takes the format from the extension, in any case, and ignores other formats' options", () => {
    const at = scratchFolder();
    picture.save(at("a.BMP"), { quality: 5 });
    expect(Image.open(at("a.BMP")).format).toBe("BMP");
    expect(() => picture.save(at("a.xyz"))).toThrow(/no format goes by the extension ".xyz"/);
  });
});
