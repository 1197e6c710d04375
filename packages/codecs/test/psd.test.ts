import { Image, ImageFile, PsdImagePlugin, transcode } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { press } from "../../cms/test/profiles.ts";
import { withSetting } from "../../core/test/scratch.ts";
import { be, join, NO_MERGED_PICTURE, psdFile, type PsdLayer } from "./asset-samples.ts";

const [GREY, INDEXED, RGB, CMYK, DUOTONE, LAB] = [1, 2, 3, 4, 8, 9];
const LILAC = Image.new("LAB", [1, 1], [100, 138, 118]).convert("RGB").tobytes();

function read(file: Uint8Array): unknown[] {
  const im = Image.open(file);
  return [im.mode, ...im.tobytes()];
}

/** A layer of one pixel at the origin, with a level for each channel from the first on. */
function layer(levels: number[], more: Partial<PsdLayer> = {}, first = 0): PsdLayer {
  const channels: PsdLayer["channels"] = levels.map((level, i) => [first + i, [level]]);
  return { name: "one", box: [0, 0, 1, 1], blendMode: "norm", opacity: 255, channels, ...more };
}

describe("the merged picture", () => {
  const pixel = (colorMode: number, levels: number[], more = {}) =>
    psdFile({
      size: [1, 1],
      colorMode,
      channels: levels.map((level) => [level]),
      layers: [layer([0])],
      ...more,
    });

  test.each([
    [GREY, [224, 51], ["LA", 100, 51], ["L", 224]],
    [DUOTONE, [224, 51], ["LA", 100, 51], ["L", 224]],
    [RGB, [244, 204, 255, 51], ["RGBA", 200, 0, 255, 51], ["RGB", 244, 204, 255]],
    [RGB, [244, 204, 255, 51, 7], ["RGBA", 200, 0, 255, 51], ["RGB", 244, 204, 255]],
    [CMYK, [204, 255, 244, 255, 51], ["RGBA", 0, 255, 200, 51], ["CMYK", 51, 0, 11, 0]],
    [LAB, [224, 130, 126, 51], ["RGBA", ...LILAC, 51], ["LAB", 224, 2, 254]],
  ])("in colour mode %i, %j has transparency or a saved selection", (colorMode, levels, clear, opaque) => {
    for (const compression of [0, 1]) {
      expect(read(pixel(colorMode, levels, { compression, isClear: true }))).toEqual(clear);
      expect(read(pixel(colorMode, levels, { compression }))).toEqual(opaque);
    }
    const channels = levels.map((level) => [level, 9]);
    expect(read(pixel(colorMode, [], { channels, depth: 16, isClear: true, version: 2 }))).toEqual(clear);
  });

  test("arrives through a Parser", () => {
    const parser = new ImageFile.Parser();
    for (const byte of pixel(GREY, [224, 51], { isClear: true })) parser.feed(Uint8Array.of(byte));
    expect(parser.close().getpixel([0, 0])).toEqual([100, 51]);
    const whole = new ImageFile.Parser();
    whole.feed(pixel(GREY, [224, 51], { isClear: true }));
    expect(whole.close().getpixel([0, 0])).toEqual([100, 51]);
  });

  test("a spare channel with a name is a selection, also without layers", () => {
    const resources = { 1006: join([1], "a") };
    expect(read(pixel(RGB, [1, 2, 3, 0], { layers: [], resources }))).toEqual(["RGB", 1, 2, 3]);
  });

  test("colours that cannot be on white are taken as they are", () => {
    expect(read(pixel(RGB, [200, 0, 0, 128], { isClear: true }))).toEqual(["RGBA", 200, 0, 0, 128]);
  });

  test("an indexed document has a transparent index", () => {
    expect(Image.open(pixel(INDEXED, [5], { resources: { 1047: [0, 5] } })).info.transparency).toBe(5);
  });

  test("transcode follows the profile of inks with transparency", () => {
    const resources = { 1039: press() };
    const [clear, opaque] = [true, false].map((isClear) =>
      pixel(CMYK, [0, 255, 255, 255, 255], { isClear, resources }),
    );
    const colour = (file: Uint8Array) => Image.open(transcode(file, { format: "bmp" }).data).getpixel([0, 0]);
    expect(Image.open(clear).info.icc_profile).toBeUndefined();
    expect(colour(clear)).toEqual(colour(opaque));
    expect(colour(clear)).not.toEqual([0, 255, 255]);
  });

  test("has its resolution, EXIF and XMP", () => {
    const exif = new Image.Exif().set(271, "Acme").tobytes();
    const resolution = join(be(2, 300, 0, 2, 2, 72, 0x8000, 2, 2));
    const im = Image.open(
      pixel(GREY, [0], { resources: { 1005: resolution, 1058: exif.subarray(6), 1060: join("<x/>") } }),
    );
    expect(im.info).toEqual({ dpi: [300, 72.5], exif, xmp: join("<x/>") });
    expect(im.getexif().get(271)).toBe("Acme");
  });
});

describe("a document without a merged picture", () => {
  const document = (layers: PsdLayer[], colorMode = GREY, size = [1, 1]) =>
    psdFile({
      size,
      colorMode,
      layers,
      channels: [[255], [255], [255], [255]],
      resources: NO_MERGED_PICTURE,
    });
  const group = (more: Partial<PsdLayer>, ...members: PsdLayer[]): PsdLayer[] => [
    layer([], { box: [0, 0, 0, 0], blocks: { lsct: be(4, 3) } }),
    ...members,
    layer([], { box: [0, 0, 0, 0], blocks: { lsct: be(4, 2) }, blendMode: "pass", ...more }),
  ];
  const black = layer([0]);
  const masked = (box: number[], outside: number, flags = 0) =>
    layer([51, 255, 200], { mask: { box, outside, flags } }, -2);

  test.each<[string, PsdLayer[], unknown[]]>([
    ["transparency", [black, layer([51, 200], {}, -1)], ["L", 40]],
    ["opacity and fill", [black, layer([200], { opacity: 102, blocks: { iOpa: [128] } })], ["L", 40]],
    ["a mask", [black, masked([0, 0, 1, 1], 0)], ["L", 40]],
    ["a mask that lies elsewhere", [black, masked([5, 5, 6, 6], 255)], ["L", 200]],
    ["a mask that is off", [black, masked([0, 0, 1, 1], 0, 2)], ["L", 200]],
    ["a hidden layer", [black, layer([9], { hidden: true, blendMode: "mul " })], ["L", 0]],
    ["a hidden group", [layer([7]), ...group({ hidden: true }, ...group({}, black), black)], ["L", 7]],
    ["a group", [black, ...group({}, layer([9]))], ["L", 9]],
    ["nothing opaque", [layer([51, 100], {}, -1)], ["LA", 100, 51]],
  ])("is composed with %s", (_, layers, expected) => expect(read(document(layers))).toEqual(expected));

  test("is composed in colour, with each layer at its place", () => {
    const layers = [
      layer([1, 2, 3], { box: [1, 0, 2, 1], compression: 2 }),
      layer([9, 9, 9], { box: [-1, 0, 0, 1] }),
    ];
    expect(read(document(layers, RGB, [2, 1]))).toEqual(["RGBA", 255, 255, 255, 0, 1, 2, 3, 255]);
    expect(read(document([layer([255, 0, 5, 255])], CMYK))).toEqual(["CMYK", 0, 255, 250, 0]);
    expect(read(document([layer([51, 100, 138, 118], {}, -1)], LAB))).toEqual(["RGBA", ...LILAC, 51]);
  });

  test.each<[string, PsdLayer[]]>([
    ["the blend mode", [layer([9], { blendMode: "mul " })]],
    ["a clipping mask", [layer([9], { clipping: 1 })]],
    ["effects", [layer([9], { blocks: { lfx2: [] } })]],
    ["blending options", [layer([9], { blocks: { knko: [1] } })]],
    ["an adjustment", [layer([], { box: [0, 0, 0, 0], blocks: { nvrt: [] } })]],
    ["an opacity or a mask on a group", group({ opacity: 9 }, black)],
  ])("is refused with %s, but gives its layers", (obstacle, layers) => {
    withSetting(ImageFile, "LOAD_TRUNCATED_IMAGES", true);
    const im = new PsdImagePlugin.PsdImageFile(document([black, ...layers]));
    expect(() => im.load()).toThrow(new RegExp(`has ${obstacle}.*"Maximize Compatibility"`));
    expect([...im.layerImages()][0].getpixel([0, 0])).toBe(0);
  });

  test("is not one that has no layers", () => expect(read(document([]))).toEqual(["L", 255]));
});
