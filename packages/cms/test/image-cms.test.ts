import { writeFileSync } from "node:fs";
import { BytesIO, features, Image, ImageCms, type Mode, OSError, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../core/test/scratch.ts";
import { Random } from "../../parity/src/random.ts";
import { formatOf } from "../src/engine/formats.ts";
import { type Profile, withSession } from "../src/engine/session.ts";
import { IccFile } from "../src/icc/file.ts";
import { displayP3, grey, linearRgb, press, proPhoto, scanner } from "./profiles.ts";

const { Direction, Flags, Intent, PyCMSError } = ImageCms;
const srgb = ImageCms.createProfile("sRGB");
const noise = (mode: Mode) => Image.frombytes(mode, [67, 250], new Random(1).bytes(67 * 250 * 4));

describe("transforms", () => {
  test.each([
    ["P3", displayP3(), "RGBX", null, "RGBX", 0],
    ["ProPhoto", proPhoto(), "RGBX", displayP3(), "RGBX", Flags.BLACKPOINTCOMPENSATION],
    ["linear RGB", linearRgb(), "RGBX", linearRgb(), "RGBX", 0],
    ["CMYK", press(), "CMYK", null, "RGBX", 0],
    ["CMYK on a fine grid", press(), "CMYK", null, "RGBX", Flags.HIGHRESPRECALC],
    ["RGB to CMYK", displayP3(), "RGBX", press(), "CMYK", 0],
    ["RGB to CMYK on a coarse grid", displayP3(), "RGBX", press(), "CMYK", Flags.LOWRESPRECALC],
    ["an RGB table", scanner(), "RGBX", null, "RGBX", 0],
    ["CMYK to CMYK", press(), "CMYK", press(), "CMYK", 0],
  ] as const)("a kernel gives Little CMS's own bytes for %s", (_, input, from, output, to, flags) => {
    const im = noise(from);
    im.putpixel([0, 0], [255, 255, 255, 255]);
    const expected = new Uint8Array(4 * im.width * im.height);
    withSession((session) => {
      const profiles: [Profile, Profile] = [new IccFile(input), output ? new IccFile(output) : "sRGB"];
      const { address, tables } = session.compile({
        profiles,
        formats: [formatOf(from), formatOf(to)],
        intent: 0,
        flags,
      });
      expect(tables).not.toBeNull();
      session.convert(address, expected.length / 4, expected, im.tobytes());
    });
    const mode = to === "CMYK" ? to : "RGB";
    const result = ImageCms.profileToProfile(im, input, output ?? srgb, { outputMode: mode, flags });
    expect(
      Buffer.from(result.tobytes()).equals(Image.frombytes(to, im.size, expected).convert(mode).tobytes()),
    ).toBe(true);
  });

  test("alpha is carried over, in place too, and is opaque where there was none", () => {
    for (const [mode, input, output] of [
      ["RGBA", displayP3(), srgb],
      ["LA", grey(1), grey(2.2)],
    ] as const) {
      const im = noise(mode);
      const copy = ImageCms.profileToProfile(im, input, output);
      expect(Buffer.from(copy.getchannel("A").tobytes()).equals(im.getchannel("A").tobytes())).toBe(true);
      expect(ImageCms.profileToProfile(im, input, output, { inPlace: true })).toBeNull();
      expect(Buffer.from(im.tobytes()).equals(copy.tobytes())).toBe(true);
      expect(im.info.icc_profile).toEqual(ImageCms.getOpenProfile(output).tobytes());
    }
    const opaque = ImageCms.profileToProfile(noise("CMYK"), press(), srgb, { outputMode: "RGBA" });
    expect(opaque.getchannel("A").getextrema()).toEqual([255, 255]);
  });

  test("the LAB profile agrees with convert, and point takes a transform", () => {
    const im = noise("RGB");
    const transform = ImageCms.buildTransform(srgb, ImageCms.createProfile("LAB"), "RGB", "LAB");
    expect(Buffer.from(im.point(transform).tobytes()).equals(im.convert("LAB").tobytes())).toBe(true);
  });

  test("a proof shows the press's duller colours", () => {
    const proof = ImageCms.buildProofTransform(srgb, srgb, press(), "RGB", "RGB");
    const [red, green] = proof.apply(Image.new("RGB", [1, 1], "lime")).getpixel([0, 0]) as number[];
    expect(green - red).toBeLessThan(128);
  });

  test("a transform outlives the cache, and a trap in the library", () => {
    const im = Image.new("L", [1, 1], 50);
    const transform = ImageCms.buildTransform(grey(1), grey(2), "L", "L");
    for (let i = 0; i < 20; i++) ImageCms.buildTransform(grey(1 + i / 8), grey(3), "L", "L");
    expect(transform.apply(im).getpixel([0, 0])).toBe(113);
    expect(() =>
      withSession((session) => session.convert(-8, 1, new Uint8Array(4), new Uint8Array(4))),
    ).toThrow(OSError);
    expect(transform.apply(im).getpixel([0, 0])).toBe(113);
  });

  test("an instance that grew large is let go", () => {
    const large = withSession((session) => {
      const { address } = session.compile({
        profiles: ["sRGB", "sRGB"],
        formats: [formatOf("RGB"), formatOf("RGB")],
        intent: 0,
        flags: 0,
      });
      session.convert(address, 1, new Uint8Array(4), new Uint8Array(50 << 20));
      return session;
    });
    expect(withSession((session) => session === large)).toBe(false);
  });

  test("refusals say what is wrong", () => {
    const im = Image.new("RGB", [1, 1]);
    expect(() => ImageCms.profileToProfile(im, press(), srgb)).toThrow(/input profile is for CMYK/);
    expect(() => ImageCms.profileToProfile(im, "no such.icc", srgb)).toThrow(PyCMSError);
    expect(() => ImageCms.profileToProfile(im, srgb, srgb, { flags: -1 })).toThrow(/flags must be/);
    expect(() => ImageCms.buildTransform(srgb, srgb, "F", "F")).toThrow(/mode "F"/);
    const transform = ImageCms.buildTransform(srgb, srgb, "RGB", "RGB");
    expect(() => transform.apply(im.convert("RGBA"))).toThrow(ValueError);
    expect(() => transform.apply(im, Image.new("RGB", [2, 1]))).toThrow(/size/);
  });
});

describe("profiles", () => {
  test("come from paths, bytes and files", () => {
    const path = scratchFolder()("p3.icc");
    writeFileSync(path, displayP3());
    for (const source of [path, displayP3(), new BytesIO(displayP3())])
      expect(ImageCms.getProfileName(source)).toBe("Display P3\n");
    expect(ImageCms.getOpenProfile(path).filename).toBe(path);
    expect(() => new ImageCms.ImageCmsProfile(displayP3().subarray(0, 140))).toThrow(/ends inside its table/);
  });

  test("tell their attributes", () => {
    expect(srgb).toMatchObject({ version: 4.4, device_class: "mntr", is_matrix_shaper: true, model: null });
    expect(srgb.red_primary![0][0]).toBeCloseTo(0.43604, 5);
    expect(srgb.media_white_point_temperature).toBeCloseTo(5000.72, 2);
    expect(Date.now() - srgb.creation_date!.getTime()).toBeLessThan(3600_000);
    expect(ImageCms.getOpenProfile(press()).profile.clut.get(Intent.PERCEPTUAL)).toEqual([true, true, false]);
    expect(ImageCms.isIntentSupported(press(), Intent.SATURATION, Direction.OUTPUT)).toBe(-1);
    expect(features.version("littlecms2")).toBe(ImageCms.core.littlecms_version);
  });
});
