import {
  DecompressionBombError,
  Image,
  ImageOps,
  transcode,
  UnidentifiedImageError,
  ValueError,
} from "pillow-ts";
import { crc32 } from "pillow-ts/plugin";
import { expect, test } from "vitest";
import { again, distance, exifWith, scene } from "./support.ts";

const ORIENTATION = 274;
const wide = Image.new("RGB", [200, 100], "red").toBuffer("PNG");

test.each([
  [{}, [200, 100]],
  [{ size: 50 }, [50, 25]],
  [{ size: [null, 20] }, [40, 20]],
  [{ size: 400 }, [200, 100]],
  [{ size: 400, enlarge: true }, [400, 200]],
  [{ size: [30, 60], fit: "cover" }, [30, 60]],
  [{ size: 400, fit: "cover" }, [100, 100]],
  [{ size: 400, fit: "cover", enlarge: true }, [400, 400]],
  [{ size: [30, 60], fit: "contain" }, [30, 60]],
  [{ size: 400, fit: "contain" }, [400, 400]],
  [{ size: 1 }, [1, 1]],
] as const)("%j gives the size %j", (options, size) => {
  const result = transcode(wide, options);
  expect([result.size, Image.open(result.data).size, result.format]).toEqual([size, size, "PNG"]);
});

test("padding is clear where it can be, and else white or the background", () => {
  const corner = (more: object) => again(wide, { size: 40, fit: "contain", ...more }).getpixel([0, 0]);
  expect(corner({})).toEqual([0, 0, 0, 0]);
  expect(corner({ format: "bmp" })).toEqual([255, 255, 255]);
  expect(corner({ background: "navy" })).toEqual([0, 0, 128]);
  expect(again(wide, { size: 40, fit: "contain" }).getbbox()).toEqual([0, 10, 40, 30]);
});

test.each(["JPEG", "PNG", "WEBP", "TIFF"])("a %s is turned once, and fitted after turning", (format) => {
  const picture = scene(120, 80);
  for (const orientation of [2, 3, 5, 6, 8]) {
    const file = picture.toBuffer(format, { exif: exifWith({ [ORIENTATION]: orientation }) });
    const upright = ImageOps.exif_transpose(Image.open(file));
    const result = again(file, { size: [30, 50], fit: "cover", format: "png", metadata: "all" });
    expect(distance(result, ImageOps.fit(upright, [30, 50], Image.LANCZOS))).toBeLessThan(1);
    expect(result.getexif().get(ORIENTATION)).toBeUndefined();
  }
});

test("pixels become square, but for a document that keeps its resolution", () => {
  const fax = Image.new("1", [204, 98], 1).toBuffer("TIFF", { dpi: [204, 98] });
  expect(again(fax, { size: 100, format: "png" }).size).toEqual([100, 100]);
  const png = again(fax, { format: "png", metadata: "dpi" });
  expect([png.size, png.info.dpi?.map(Math.round)]).toEqual([
    [204, 204],
    [204, 204],
  ]);
  const kept = again(fax, { metadata: "dpi" });
  expect([kept.mode, kept.size, kept.info.dpi]).toEqual(["1", [204, 98], [204, 98]]);
  const turned = Image.new("L", [200, 50]).toBuffer("TIFF", {
    dpi: [200, 100],
    exif: exifWith({ [ORIENTATION]: 6 }),
  });
  expect(transcode(turned, { format: "png" }).size).toEqual([100, 200]);
});

test("a JPEG's draft ends nearer to a full resize than plain Lanczos brings it", () => {
  const waves = new Uint8Array(1200 * 800).map((_, at) => 128 + 100 * Math.sin((at % 1200) / 6));
  const file = Image.frombytes("L", [1200, 800], waves).toBuffer("JPEG", { quality: 90 });
  const ideal = Image.open(file).resize([108, 72], Image.LANCZOS);
  const draft = Image.open(file);
  draft.draft(null, [108, 72]);
  const plain = distance(draft.resize([108, 72], Image.LANCZOS), ideal);
  expect(distance(again(file, { size: 108, format: "png" }), ideal)).toBeLessThan(plain);
});

const large = scene(2501, 1703);

test.each(["RGB", "P", "LA"] as const)("a large %s PNG is shrunk as it is decoded", (mode) => {
  const im = large.convert(mode, { dither: Image.Dither.NONE });
  if (mode === "LA") im.putalpha(large.getchannel("B"));
  const file = im.toBuffer("PNG", { compress_level: 1 });
  const ideal = ImageOps.fit(im.convert("RGBA"), [150, 140], Image.LANCZOS);
  const result = again(file, { size: [150, 140], fit: "cover" });
  expect(distance(result.convert("RGBA").convert("RGBa"), ideal.convert("RGBa"))).toBeLessThan(1);
});

test("an orientation that follows a large PNG's pixels still counts", () => {
  const file = large.getchannel("R").toBuffer("PNG", { compress_level: 1 });
  const body = Buffer.concat([
    Buffer.from("eXIf"),
    exifWith({ [ORIENTATION]: 6 })
      .tobytes()
      .subarray(6),
  ]);
  const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const late = Buffer.concat([
    file.subarray(0, -12),
    word(body.length - 4),
    body,
    word(crc32(body)),
    file.subarray(-12),
  ]);
  const result = again(late, { size: [200, null] });
  const ideal = large.getchannel("R").transpose(Image.ROTATE_270).resize([200, 294], Image.LANCZOS);
  expect(result.size).toEqual(ideal.size);
  expect(distance(result, ideal)).toBeLessThan(1);
});

test("strangers' files are refused from their headers", () => {
  const header = wide.subarray(0, 50);
  expect(() => transcode(header, { maxPixels: 19_999 })).toThrow(DecompressionBombError);
  expect(() => transcode(wide, { formats: ["image/jpeg"] })).toThrow(UnidentifiedImageError);
  expect(() => transcode(wide, { size: [null, 900], enlarge: true, maxPixels: 20_000 })).toThrow(
    /the result/,
  );
  expect(transcode(wide, { maxPixels: 20_000, formats: ["png"] }).size).toEqual([200, 100]);
});

test("bad options are named", () => {
  for (const options of [
    { size: 0 },
    { size: NaN },
    { fit: "fill" },
    { fit: "cover" },
    { metadata: ["place"] },
  ])
    expect(() => transcode(wide, options as never)).toThrow(ValueError);
  for (const options of [400, { size: "400" }, { size: [1] }, { background: [1] }, { format: 1 }])
    expect(() => transcode(wide, options as never)).toThrow(TypeError);
  expect(() => transcode(wide, { format: "doc" })).toThrow(/cannot save as "DOC"/);
});
