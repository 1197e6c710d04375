import { EOFError, Image, OSError, RuntimeError, ValueError } from "pillow-ts";
import sharp from "sharp";
import { afterEach, expect, test, vi } from "vitest";
import { Random } from "../../parity/src/random.ts";
import { buildAnimation, riffChunk } from "./webp-builder.ts";

function picture(seed = 1): Image {
  const noise = new Random(seed).bytes(4 * 40 * 30);
  return Image.frombytes(
    "RGBA",
    [40, 30],
    noise.map((n, i) => 1 + (i >> 5) + (n >> 2)),
  );
}

const sharpPixels = async (file: Uint8Array, page = 0): Promise<Uint8Array> =>
  new Uint8Array(await sharp(file, { page }).ensureAlpha().raw().toBuffer());

afterEach(() => void vi.restoreAllMocks());

test.each([false, true])("sharp sees the same pixels and metadata (lossless: %s)", async (lossless) => {
  const exif = new Image.Exif().set(274, 6);
  const file = picture().toBuffer("WEBP", { lossless, exif, xmp: "<a>é</a>" });
  const im = Image.open(file);
  expect(await sharpPixels(file)).toEqual(im.tobytes());
  expect(im.getchannel("A").tobytes()).toEqual(picture().getchannel("A").tobytes());
  expect([(await sharp(file).metadata()).orientation, im.getexif().get(274), im.getxmp()]).toEqual([
    6,
    6,
    { a: "é" },
  ]);
});

test("an animation stores only changes, merges repeats, and plays the same in sharp", async () => {
  const frames = [picture(), picture(), picture(), picture(2)];
  frames[2].putpixel([5, 5], [1, 2, 3, 255]);
  frames[2].putpixel([20, 21], [4, 5, 6, 255]);
  const options = { append_images: frames.slice(1), lossless: true, duration: [10, 20, 40, 80], loop: 3 };
  const file = frames[0].toBuffer("WEBP", options);
  expect(file.length).toBeLessThan(0.75 * frames[0].toBuffer("WEBP", { ...options, kmax: 1 }).length);
  const im = Image.open(file);
  for (const [page, timestamp, duration] of [
    [2, 70, 80],
    [1, 30, 40],
    [0, 0, 30],
  ]) {
    im.seek(page);
    expect(im.info).toMatchObject({ timestamp, duration, loop: 3 });
    expect(im.tobytes()).toEqual(frames[page + 1].tobytes());
    expect(await sharpPixels(file, page)).toEqual(im.tobytes());
  }
  expect(() => im.seek(3)).toThrow(EOFError);
});

test("drawing on a frame does not reach the next", () => {
  const frame = { blend: true, dispose: false, duration: 1 };
  const im = Image.open(
    buildAnimation(
      [40, 30],
      [
        { ...frame, image: picture(), at: [0, 0] },
        { ...frame, image: Image.new("RGB", [1, 1]), at: [2, 2] },
      ],
    ),
  );
  im.putpixel([9, 9], [0, 0, 0, 0]);
  im.seek(1);
  expect(im.getpixel([9, 9])).toEqual(picture().getpixel([9, 9]));
});

test("a wrong length, data after the end and unknown chunks are ignored", () => {
  const file = Buffer.from(picture().toBuffer("WEBP", { lossless: true, xmp: "<a/>" }));
  const padded = riffChunk("RIFF", file.subarray(8, 30), riffChunk("JUNK", "odd"), file.subarray(30));
  const overlong = Buffer.from(file).fill(0x7f, 4, 8);
  for (const untidy of [padded, overlong, Buffer.concat([file, Buffer.alloc(99, 1)]), file.subarray(0, -2)]) {
    expect(Image.open(untidy).tobytes()).toEqual(picture().tobytes());
  }
});

test("refusals", () => {
  expect(() => Image.new("L", [16384, 1]).toBuffer("WEBP")).toThrow(/16383/);
  expect(() => picture().toBuffer("WEBP", { quality: 101 })).toThrow(ValueError);
  expect(() => picture().toBuffer("WEBP", { append_images: [Image.new("L", [1, 1])] })).toThrow(RuntimeError);
  expect(() => Image.open(picture().toBuffer("WEBP").subarray(0, -9))).toThrow(/truncated/);
  const outside = buildAnimation(
    [40, 30],
    [{ image: picture(), at: [2, 0], blend: false, dispose: false, duration: 0 }],
  );
  expect(() => Image.open(outside)).toThrow(/outside its canvas/);
});

test("mutated files load or raise OSError, and the codec goes on working", () => {
  const random = new Random(3);
  const files = [false, true].map((lossless) => picture().toBuffer("WEBP", { lossless }));
  const outcomes = Array.from({ length: 300 }, () => {
    const file = random.pick(files).slice();
    file[random.int(0, 200)] ^= 1 << random.int(0, 3);
    try {
      Image.open(file).load();
      return "loaded";
    } catch (error) {
      return error instanceof OSError ? "refused" : error;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(["loaded", "refused"]));
  expect(Image.open(files[1]).tobytes()).toEqual(picture().tobytes());
});

test("running out of memory is an OSError, and the next call works", async () => {
  vi.resetModules();
  const fresh = await import("pillow-ts");
  const im = fresh.Image.new("RGB", [2000, 2000]);
  im.crop([0, 0, 1, 1]).toBuffer("WEBP");
  vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("out of memory");
  });
  expect(() => im.toBuffer("WEBP")).toThrow(/the WebP codec failed/);
  vi.restoreAllMocks();
  expect(fresh.Image.open(im.crop([0, 0, 4, 4]).toBuffer("WEBP")).getpixel([0, 0])).toEqual([0, 0, 0]);
});

test("loadCodec serves a runtime that cannot start WebAssembly synchronously, and adds no globals", async () => {
  const file = picture().toBuffer("WEBP", { lossless: true });
  vi.resetModules();
  const fresh = await import("pillow-ts");
  for (const name of ["Module", "Instance"] as const) {
    vi.spyOn(WebAssembly, name).mockImplementation(function () {
      throw new RangeError("disallowed on the main thread");
    });
  }
  expect(() => fresh.Image.open(file).load()).toThrow(/await WebPImagePlugin.loadCodec/);
  await fresh.WebPImagePlugin.loadCodec();
  expect(fresh.Image.open(file).toBuffer("WEBP", { lossless: true })).toEqual(file);
  expect("ImageData" in globalThis).toBe(false);
});
