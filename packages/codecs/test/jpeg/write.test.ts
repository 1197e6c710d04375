import { Image, JpegPresets, type MpoImagePlugin, OSError, ValueError } from "pillow-ts";
import sharp from "sharp";
import { expect, it } from "vitest";
import { Random } from "../../../parity/src/random.ts";
import { jpeg, pixelsOf, ramps } from "./samples.ts";

it.each([
  {},
  { progressive: true },
  { optimize: true, subsampling: 1 },
  { restart_marker_rows: 1 },
  { keep_rgb: true, dpi: [300, 300] },
] as const)("writes what sharp reads to the same pixels, with %o", async (options) => {
  const file = jpeg(options);
  expect(pixelsOf(file).equals(await sharp(file).raw().toBuffer())).toBe(true);
});

it("keeps RGB as RGB when there is a dpi", () => {
  expect(pixelsOf(jpeg({ keep_rgb: true, dpi: [300, 300] })).equals(pixelsOf(jpeg({ keep_rgb: true })))).toBe(
    true,
  );
});

it("writes the same coefficients in every coding, also past the size of its buffers", () => {
  const noise = Image.frombytes("RGB", [1100, 400], new Random(2).bytes(1100 * 400 * 3));
  const files = [{}, { optimize: true }, { progressive: true }].map((options) =>
    noise.toBuffer("JPEG", { quality: 100, subsampling: 0, ...options }),
  );
  expect(files[0].length).toBeGreaterThan(1 << 20);
  expect(files.map((file) => pixelsOf(file).equals(pixelsOf(files[0])))).toEqual([true, true, true]);
});

it("splits a run of more empty blocks than one code can hold", () => {
  const flat = Image.new("L", [1600, 1400], 77);
  expect(Image.open(flat.toBuffer("JPEG", { progressive: true })).getextrema()).toEqual([77, 77]);
});

it("round-trips metadata", () => {
  const exif = new Image.Exif().set(0x011a, 200).set(0x0128, 3);
  const [icc_profile, xmp] = [new Random(3).bytes(150_000), new Uint8Array([60, 62])];
  const { info } = Image.open(jpeg({ exif, icc_profile, xmp, comment: "é" }));
  expect(info).toMatchObject({
    dpi: [508, 508],
    exif: exif.tobytes(),
    xmp,
    comment: new Uint8Array([0xc3, 0xa9]),
  });
  expect(Buffer.from(icc_profile).equals(info.icc_profile ?? xmp)).toBe(true);
});

it("takes tables in the form that it reports them", () => {
  const { quantization } = JpegPresets.presets.web_high;
  const im = Image.open(jpeg({ qtables: { 0: quantization[0], 1: quantization[1] } }));
  expect(im).toHaveProperty("quantization", { ...quantization });
});

it("says why it cannot write", () => {
  expect(() => Image.new("RGBA", [1, 1]).toBuffer("JPEG")).toThrow(/no transparency/);
  expect(() => Image.new("L", [65501, 1]).toBuffer("JPEG")).toThrow(OSError);
  expect(() => Image.new("L", [0, 1]).toBuffer("JPEG")).toThrow(ValueError);
  expect(() => jpeg({ exif: new Uint8Array(65534) })).toThrow(/EXIF data is too long/);
  expect(() => jpeg({ quality: 0.9 })).toThrow(/quality must be .* not 0.9/);
  expect(() => jpeg({ quality: "keep" })).toThrow(/copies the settings of a JPEG/);
  expect(() => jpeg({ qtables: [[1, 2]] })).toThrow(/not 64 integers/);
});

it("writes MPO frames of any mode, size and quality to a writer that cannot seek", () => {
  const frames = [ramps(20, 9).convert("CMYK"), ramps(7, 30), ramps(16, 16).convert("L"), ramps(5, 5)];
  frames[1].encoderinfo = { quality: 20 };
  const parts: Uint8Array[] = [];
  frames[0].save({ write: (bytes) => parts.push(bytes) }, "MPO", {
    append_images: frames.slice(1),
    quality: 90,
  });
  const im = Image.open(Buffer.concat(parts)) as MpoImagePlugin.MpoImageFile;
  expect([im.format, im.n_frames]).toEqual(["MPO", 4]);
  for (const frame of [3, 1, 0, 2]) {
    const alone = frames[frame].toBuffer("JPEG", { quality: frame === 1 ? 20 : 90 });
    im.seek(frame);
    expect(pixelsOf(alone).equals(im.tobytes())).toBe(true);
    if (frame > 0) expect(im.mpinfo[0xb002][frame].Size).toBe(alone.length);
  }
});
