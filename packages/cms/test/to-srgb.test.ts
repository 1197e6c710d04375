import { Image, ImageCms, type ImageInfo, type Mode, PngImagePlugin } from "pillow-ts";
import { afterEach, expect, test, vi } from "vitest";
import * as session from "../src/engine/session.ts";
import { displayP3, grey, linearRgb, press } from "./profiles.ts";

const { isSRGB, toSRGB } = ImageCms;
const DULL = [202, 60, 50];
const VIVID = [220, 41, 39];

function dot(mode: Mode, color: number | number[], info: ImageInfo = {}) {
  const im = Image.new(mode, [1, 1], color);
  im.info = info;
  return im;
}
const converted = (...args: Parameters<typeof dot>) => toSRGB(dot(...args)).getpixel([0, 0]);

afterEach(() => void vi.restoreAllMocks());

test.each<ImageInfo>([
  {},
  { icc_profile: null },
  { icc_profile: ImageCms.getOpenProfile(ImageCms.createProfile("sRGB")).tobytes() },
  { cicp: [1, 13, 6, 0] },
  { cicp: [2, 2, 2, 1] },
  { gamma: 0.45455, chromaticity: [0.31269, 0.32899, 0.63999, 0.33001, 0.3, 0.6, 0.15, 0.05999] },
  { gamma: 1, srgb: 0 },
  { gamma: 0, chromaticity: [0, 0, 0, 0, 0, 0, 0, 0] },
])("an sRGB image is returned as it is, without Little CMS: %#", (info) => {
  const use = vi.spyOn(session, "withSession");
  const im = dot("RGB", DULL, info);
  expect(isSRGB(im)).toBe(true);
  expect(toSRGB(im)).toBe(im);
  expect(use).not.toHaveBeenCalled();
  toSRGB(dot("RGB", DULL, { icc_profile: displayP3() }));
  expect(use).toHaveBeenCalled();
});

test("a profile is applied and removed, and the source is unchanged", () => {
  const im = dot("RGBA", [...DULL, 7], { icc_profile: displayP3(), dpi: [72, 72] });
  const result = toSRGB(im);
  expect([result.getpixel([0, 0]), result.info]).toEqual([[...VIVID, 7], { dpi: [72, 72] }]);
  expect([im.getpixel([0, 0]), isSRGB(im), isSRGB(result)]).toEqual([[...DULL, 7], false, true]);
});

test.each<[Mode, Mode]>([
  ["1", "1"],
  ["L", "L"],
  ["LA", "LA"],
  ["La", "LA"],
  ["P", "P"],
  ["PA", "PA"],
  ["RGBX", "RGBX"],
  ["RGBa", "RGBA"],
  ["YCbCr", "RGB"],
  ["HSV", "RGB"],
  ["I", "L"],
  ["F", "L"],
])("%s becomes %s", (from, to) => {
  const im = dot("RGBA", [51, 51, 51, 255])
    .convert(from === "La" ? "LA" : from === "RGBa" ? "RGBA" : "RGB")
    .convert(from, { dither: 0 });
  im.info.icc_profile = linearRgb();
  const result = toSRGB(im);
  const level = from === "1" ? 0 : 124;
  expect([result.mode, result.convert("RGBA").getpixel([0, 0])]).toEqual([to, [level, level, level, 255]]);
});

test("grey profiles apply to grey and to RGB, and deep grey is scaled", () => {
  expect(converted("L", 51, { icc_profile: grey(1) })).toBe(124);
  expect(converted("RGB", [51, 0, 255], { icc_profile: grey(1) })).toEqual([124, 0, 255]);
  expect(converted("I;16B", 51 * 257, { icc_profile: grey(1) })).toBe(124);
  expect([converted("I;16", 25700), converted("I", 25700), converted("F", 0.2)]).toEqual([100, 100, 51]);
});

test("CMYK and LAB become RGB", () => {
  const im = dot("CMYK", [255, 0, 0, 0], { icc_profile: press() });
  const expected = ImageCms.profileToProfile(im, press(), ImageCms.createProfile("sRGB"), {
    outputMode: "RGB",
  });
  expect(toSRGB(im).tobytes()).toEqual(expected.tobytes());
  expect(converted("CMYK", [255, 0, 0, 0])).toEqual([0, 255, 255]);
  expect(toSRGB(dot("LAB", [255, 128, 128])).mode).toBe("RGB");
});

test("what was transparent stays so", () => {
  expect(converted("RGB", DULL, { icc_profile: displayP3(), transparency: DULL })).toEqual([...VIVID, 0]);
  expect(converted("I;16", 25700, { transparency: 25700 })).toEqual([100, 0]);
  const indexed = toSRGB(dot("P", DULL, { icc_profile: displayP3(), transparency: 0 }));
  expect(indexed.convert("RGBA").getpixel([0, 0])).toEqual([...VIVID, 0]);
});

test("colour codes and PNG's chunks are applied, after a profile", () => {
  expect(converted("RGB", DULL, { cicp: [12, 13, 6, 1] })).toEqual(VIVID);
  expect(converted("RGB", DULL, { cicp: [9, 16, 9, 1], icc_profile: displayP3() })).toEqual(VIVID);
  expect(
    converted("RGB", DULL, { chromaticity: [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06] }),
  ).toEqual(VIVID);
  expect(converted("L", 51, { gamma: 1 })).toBe(124);
  expect(converted("RGB", [16, 235, 16], { cicp: [1, 13, 0, 0] })).toEqual([0, 255, 0]);
});

test.each([
  ["PQ", 16, 97, 148],
  ["HLG", 18, 97, 191],
])("%s shows mid-grey and paper white as such, and keeps highlights apart", (_, transfer, midGrey, paper) => {
  const shown = (level: number) => converted("L", level, { cicp: [9, transfer, 9, 1] }) as number;
  expect(Math.abs(shown(midGrey) - 102)).toBeLessThan(4);
  expect(Math.abs(shown(paper) - 225)).toBeLessThan(2);
  expect(shown(paper + 20)).toBeLessThan(shown(paper + 40));
});

test("in a PNG, cICP outranks iCCP", () => {
  const pnginfo = new PngImagePlugin.PngInfo();
  pnginfo.add(new TextEncoder().encode("cICP"), Uint8Array.of(12, 13, 0, 1));
  const im = Image.open(dot("RGB", DULL).toBuffer("PNG", { pnginfo, icc_profile: linearRgb() }));
  expect(im.info).toMatchObject({ cicp: [12, 13, 0, 1], icc_profile: linearRgb() });
  expect(toSRGB(im.resize([2, 2])).getpixel([0, 0])).toEqual(VIVID);
});

test.each<[ImageInfo, RegExp]>([
  [{ icc_profile: new Uint8Array(200) }, /signature/],
  [{ icc_profile: displayP3().subarray(0, 400) }, /damaged/],
  [{ icc_profile: press() }, /CMYK does not suit mode RGB/],
  [{ cicp: [99, 13, 0, 1] }, /primaries 99/],
])("a profile that cannot be used is a warning: %#", (info, message) => {
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const im = dot("RGB", DULL, info);
  expect(toSRGB(im)).toBe(im);
  expect(warning).toHaveBeenCalledWith(expect.stringMatching(message), "UserWarning");
});
