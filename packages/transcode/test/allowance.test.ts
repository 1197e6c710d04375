import { DecompressionBombError, Image, transcode } from "pillow-ts";
import { expect, test } from "vitest";
import { again } from "./support.ts";

const words = (...values: number[]) => values.flatMap((value) => [value & 255, value >> 8]);

/** Frames of one pixel, each at the far corner of a square. */
function gif(screen: number, corners: number[]): Uint8Array {
  const frames = corners.flatMap((side, i) => [
    ...[0x2c, ...words(side - 1, side - 1, 1, 1), 0],
    ...[2, 2, i & 1 ? 0x4c : 0x44, 1, 0],
  ]);
  const header = [...Buffer.from("GIF89a"), ...words(screen, screen), 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
  return Uint8Array.from([...header, ...frames, 0x3b]);
}
const ones = (count: number) => Array<number>(count).fill(1);

test("with no options, a job has a bound on what it decodes and on what it holds", () => {
  expect(() => transcode(gif(9000, ones(2000)), { size: 10 })).toThrow(/2000 frames.*limit of 5000000000 /);
  expect(() => transcode(gif(4000, ones(100)))).toThrow(/the result.*limit of 1000000000 .*maxPixels/);
});

test("a canvas that grows is charged for all the frames that follow", () => {
  expect(() => transcode(gif(1, [1, 1000, ...ones(98)]), { maxPixels: 50_000_000 })).toThrow(/100 frames/);
});

test.each(["gif", "png", "webp"])("a canvas that grows keeps its first size as %s", (format) => {
  const { data, size } = transcode(gif(2, [2, 9]), { format });
  expect([...size, ...Image.open(data).size]).toEqual([2, 2, 2, 2]);
});

test("frames cost something, however small", () => {
  expect(() => transcode(gif(1, ones(5000)), { maxPixels: 5000 })).toThrow(/5000 frames/);
  expect(again(gif(1, ones(50)), { maxPixels: 50 }).n_frames).toBe(50);
});

test.each(["inside", "cover", "contain"] as const)("what %s makes is charged, over all frames", (fit) => {
  const options = { size: 100, fit, enlarge: true };
  expect(transcode(gif(2, ones(3)), { ...options, maxPixels: 30_000 }).size).toEqual([100, 100]);
  expect(() => transcode(gif(2, ones(3)), { ...options, maxPixels: 29_999 })).toThrow(/the result/);
});

test("a document's pages are charged together, and all arrive", () => {
  const [first, ...append_images] = [10, 20, 30].map((side) => Image.new("L", [side, side], side));
  const file = first.toBuffer("TIFF", { append_images });
  expect(() => transcode(file, { maxPixels: 1399 })).toThrow(DecompressionBombError);
  expect(() => transcode(file, { size: 30, enlarge: true, maxPixels: 2699 })).toThrow(/the result/);
  const result = again(file, { maxPixels: 1400 });
  result.seek(2);
  expect([result.n_frames, result.size, result.getpixel([0, 0])]).toEqual([3, [30, 30], 30]);
});

test("metadata that every page repeats is charged", () => {
  const [first, ...append_images] = Array.from({ length: 100 }, (_, i) =>
    Image.new("RGB", [1, 1], [i, 0, 0]),
  );
  const file = first.toBuffer("PNG", { append_images, icc_profile: new Uint8Array(1 << 20) });
  const options = { format: "tiff", metadata: "all", maxPixels: 100 } as const;
  expect(() => transcode(file, options)).toThrow(/bytes of metadata/);
});
