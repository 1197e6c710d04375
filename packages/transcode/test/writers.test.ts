// What `transcode` does so that a writer's habits do not show in the result.
import { Image, ImageCms, ImageSequence, transcode, type TranscodeOptions } from "pillow-ts";
import { afterEach, expect, test, vi } from "vitest";
import { again, exifWith } from "./support.ts";

afterEach(() => void vi.restoreAllMocks());

function pageOf(file: Uint8Array, options: TranscodeOptions = {}): number[] {
  const text = Buffer.from(transcode(file, { format: "pdf", metadata: "all", ...options }).data).toString(
    "latin1",
  );
  return /MediaBox\s*\[([^\]]*)/.exec(text)![1].trim().split(/\s+/).slice(2).map(Number);
}
const scan = (dpi?: [number, number]) => Image.new("L", [600, 300]).toBuffer("TIFF", { dpi });

test.each([[undefined], [[1, 1]], [[2.54, 2.54]], [[1e6, 1e6]]])("a resolution of %j is none", (dpi) => {
  expect(pageOf(scan(dpi as never))).toEqual([600, 300]);
  for (const format of ["jpeg", "png"])
    expect(again(scan(dpi as never), { format, metadata: "dpi" }).info.dpi).toBeUndefined();
});

test("a true resolution is kept, unless the caller gives one", () => {
  expect(pageOf(scan([300, 150]))).toEqual([144, 144]);
  expect(pageOf(scan([300, 300]), { resolution: 144 })).toEqual([300, 150]);
  expect(again(scan([1e6, 1e6]), { metadata: "dpi" }).info.dpi).toEqual([1e6, 1e6]);
  const photo = Image.new("L", [8, 8]).toBuffer("JPEG", { exif: exifWith({ 271: "Acme" }) });
  expect(again(photo, { format: "png", metadata: "all" }).info.dpi).toBeUndefined();
});

test("a page has sides that readers accept", () => {
  expect(pageOf(Image.new("L", [28_800, 20]).toBuffer("PNG"), { metadata: "none" })).toEqual([14_400, 10]);
  expect(pageOf(Image.new("L", [1, 2]).toBuffer("PNG", { dpi: [300, 300] }))).toEqual([3, 6]);
});

/** A grey profile whose levels are linear light. */
function linearGrey(): Buffer {
  const profile = Buffer.alloc(156);
  profile.write("\0\0\0\x9c\0\0\0\0\x02\x10\0\0mntrGRAYXYZ ", "latin1");
  profile.write("acsp", 36);
  profile.write("\0\0\0\x01kTRC\0\0\0\x90\0\0\0\x0ccurv", 128, "latin1");
  return profile;
}

test.each([
  ["LA", {}],
  ["L", {}],
  ["L", { transparency: 0 }],
] as const)("grey in mode %s with %j looks the same in every format", (mode, more) => {
  const warning = vi.spyOn(process, "emitWarning");
  const file = Image.new(mode, [8, 8], mode === "L" ? 64 : [64, 255]).toBuffer("PNG", {
    icc_profile: linearGrey(),
    ...more,
  });
  const targets = ["avif", "webp", "jpeg", "png", "tiff", "gif"].map((format) => ({ format }));
  for (const options of [...targets, { format: "avif", subsampling: "4:4:4" } as const]) {
    const level = ImageCms.toSRGB(again(file, options)).convert("L").getpixel([4, 4]) as number;
    expect(Math.abs(level - 137), JSON.stringify(options)).toBeLessThan(3);
  }
  expect(warning).not.toHaveBeenCalled();
});

test.each([
  ["WEBP", [17, 17, 17, 17], [20, 20, 20, 20]],
  ["WEBP", [33, 33, 34, 48], [30, 40, 30, 50]],
  ["WEBP", [1, 4, 0, 700_000], [20, 20, 100, 655_350]],
  ["GIF", [0, 10, 20, 30], [100, 100, 20, 30]],
])("%s's durations %j are %j in a GIF", (format, duration, delays) => {
  const [first, ...append_images] = duration.map((_, i) => Image.new("RGB", [8, 8], [60 * i, 0, 0]));
  const gif = again(first.toBuffer(format, { append_images, duration, lossless: true }), { format: "gif" });
  expect(ImageSequence.all_frames(gif).map(({ info }) => info.duration)).toEqual(delays);
});

test.each([
  [[512, 512], { format: "ico", size: 180 }, [180, 180], [180, 180]],
  [[512, 512], { format: "ico" }, [256, 256], [256, 256]],
  [[200, 67], { format: "ico" }, [200, 67], [200, 67]],
  [[600, 200], { format: "ico" }, [256, 85], [256, 85]],
  [[64, 64], { format: "ico", sizes: [[32, 32]] }, [32, 32], [32, 32]],
  [[1024, 512], { format: "icns", size: 64 }, [1024, 1024], [1024, 512]],
  [[64, 32], { format: "icns", size: 64, fit: "cover" }, [1024, 1024], [1024, 1024]],
] as const)("an icon of %j with %j keeps its shape, and has the size %j", (source, options, whole, drawn) => {
  const { data, size } = transcode(Image.new("RGB", source, "red").toBuffer("PNG"), options);
  const icon = Image.open(data);
  const [left, top, right, bottom] = icon.getbbox()!;
  expect([size, icon.size, [right - left, bottom - top]]).toEqual([whole, whole, drawn]);
});

test.each(["webp", "avif", "gif", "png"])("pages of different sizes give the first as %s", (format) => {
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const [first, ...append_images] = [16, 16, 24].map((side, i) =>
    Image.new("RGB", [side, side], [90 * i, 0, 0]),
  );
  const file = first.toBuffer("TIFF", { append_images });
  const { n_frames, size } = again(file, { format, save_all: true });
  expect([n_frames, size]).toEqual([1, [16, 16]]);
  expect(again(file, { format, save_all: true, size: 20, fit: "contain" }).n_frames).toBe(3);
  expect(warning.mock.calls.map(([text]) => text)).toEqual([expect.stringMatching(/only the first page/)]);
});
