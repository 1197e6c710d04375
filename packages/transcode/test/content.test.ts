import {
  DecompressionBombError,
  ExifTags,
  Image,
  ImageCms,
  ImageSequence,
  type Mode,
  transcode,
} from "pillow-ts";
import { afterEach, expect, test, vi } from "vitest";
import { again, exifWith } from "./support.ts";

const { Base, IFD } = ExifTags;
const FORMATS = ["JPEG", "PNG", "GIF", "WEBP", "TIFF", "BMP", "PPM"];
const MODES: Mode[] = ["1", "L", "LA", "P", "PA", "RGB", "RGBA", "CMYK", "YCbCr", "I;16", "I;16B", "I", "F"];

afterEach(() => void vi.restoreAllMocks());

function samples(mode: Mode, values: number[], options = {}): Uint8Array {
  const im = Image.new(mode, [values.length, 1]);
  im.putdata(values);
  return im.toBuffer("TIFF", options);
}
const levelsOf = (im: Image) => Array.from({ length: im.width }, (_, x) => im.getpixel([x, 0]));

test.each(MODES)("white in mode %s is white in every format, resized or not", (mode) => {
  const isDeep = /^[IF]/.test(mode);
  const white = isDeep
    ? Image.new(mode, [8, 8], mode === "F" ? 1 : 65535)
    : Image.new("RGB", [8, 8], "white").convert(mode);
  const file = white.toBuffer("TIFF");
  for (const format of FORMATS)
    for (const more of [{}, { size: 4 }, { size: [4, 6], fit: "contain" }] as const) {
      const result = ImageCms.toSRGB(again(file, { format, ...more })).convert("L");
      expect(result.getpixel([2, 2]), `${format} ${JSON.stringify(more)}`).toBeGreaterThan(252);
    }
});

test("deep samples become visible, and keep their depth where they can", () => {
  const levels = (file: Uint8Array, format: string) => levelsOf(again(file, { format }));
  expect(levels(samples("I;16", [0, 0x8080, 65535]), "bmp")).toEqual([0, 128, 255]);
  expect(levels(samples("I;16", [1, 2, 3]), "png")).toEqual([1, 2, 3]);
  expect(levels(samples("F", [0, 0.5, 1, NaN]), "png")).toEqual([0, 32768, 65535, 0]);
  expect(levels(samples("F", [-2.5, 7]), "tiff")).toEqual([-2.5, 7]);
  expect(levels(samples("I", [-100, 0, 400]), "bmp")).toEqual([0, 51, 255]);
  const withHole = samples("F", [-9999, 1000, 1100, 1500], { tiffinfo: { 42113: "-9999" } });
  expect(levels(withHole, "bmp")).toEqual([0, 0, 51, 255]);
});

test("transparency is kept, or put on the background", () => {
  const im = Image.new("RGBA", [2, 1], [0, 0, 255, 255]);
  im.putpixel([0, 0], [255, 0, 0, 0]);
  for (const file of [im.toBuffer("PNG"), im.quantize(2).toBuffer("PNG")]) {
    expect(levelsOf(again(file, { format: "bmp", background: "lime" }))).toEqual([
      [0, 255, 0],
      [0, 0, 255],
    ]);
    for (const format of ["gif", "webp", "tiff", "png"])
      expect(levelsOf(again(file, { format }).convert("RGBA").getchannel("A"))).toEqual([0, 255]);
  }
});

test("a small profile is kept, and otherwise the colours become sRGB", () => {
  // sRGB with its red and green changed round.
  const profile = Buffer.from(ImageCms.getOpenProfile(ImageCms.createProfile("sRGB")).tobytes());
  const [red, green] = [profile.indexOf("rXYZ"), profile.indexOf("gXYZ")];
  profile.write("g", red);
  profile.write("r", green);
  const file = Image.new("RGB", [4, 4], [255, 0, 0]).toBuffer("PNG", { icc_profile: profile });
  const look = (options: object) => {
    const im = again(file, options);
    return [im.convert("RGB").getpixel([2, 2]), Boolean(im.info.icc_profile)];
  };
  expect(look({})).toEqual([[255, 0, 0], true]);
  for (const options of [{ metadata: "none" }, { format: "bmp" }, { size: [4, 6], fit: "contain" }])
    expect(look(options)).toEqual([[0, 255, 0], false]);
});

test.each(["JPEG", "PNG", "WEBP", "TIFF"])("the metadata of a %s is carried only as asked", (format) => {
  const exif = exifWith({
    [Base.Make]: "Acme",
    [IFD.GPSInfo]: { 1: "N" },
    [IFD.Exif]: { [Base.LensModel]: "50" },
  });
  const file = Image.new("RGB", [8, 8]).toBuffer(format, { exif, comment: "private" });
  for (const target of ["JPEG", "PNG", "WEBP", "TIFF"]) {
    const tags = (metadata?: "exif" | "gps" | "all") => {
      const found = again(file, { format: target, metadata }).getexif();
      return [
        found.get(Base.Make),
        found.get_ifd(IFD.Exif).get(Base.LensModel),
        found.get_ifd(IFD.GPSInfo).get(1),
      ];
    };
    expect(tags()).toEqual([undefined, undefined, undefined]);
    expect(tags("exif")).toEqual(["Acme", "50", undefined]);
    expect(tags("gps")).toEqual([undefined, undefined, "N"]);
    expect(tags("all")).toEqual(["Acme", "50", "N"]);
    expect(Buffer.from(transcode(file, { format: target }).data).includes("private")).toBe(false);
  }
});

test("XMP loses the location and the orientation", () => {
  const xmp = Buffer.from(
    '<d tiff:Orientation="6" exif:GPSLatitude="1N" a="b"><exif:GPSLongitude>2E</exif:GPSLongitude></d>',
  );
  const result = again(Image.new("RGB", [8, 4]).toBuffer("JPEG", { xmp }), { metadata: "xmp" });
  expect([result.size, Buffer.from(result.info.xmp!).toString()]).toEqual([[4, 8], '<d a="b"></d>']);
});

test("what the target cannot hold is left out with a warning", () => {
  const warning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const exif = exifWith({ [Base.Make]: "Acme", [IFD.Exif]: { [IFD.MakerNote]: new Uint8Array(70_000) } });
  const file = Image.new("RGB", [8, 8]).toBuffer("PNG", { exif });
  expect(again(file, { format: "jpg", metadata: "all" }).getexif().get(Base.Make)).toBe("Acme");
  transcode(file, { format: "bmp", metadata: "all" });
  expect(warning.mock.calls.map(([text]) => text)).toEqual([
    expect.stringMatching(/maker's note/),
    expect.stringMatching(/EXIF.*BMP/),
  ]);
});

function animation(format: string, loop: number | null): Uint8Array {
  const [first, ...append_images] = ["red", "lime", "blue"].map((color) => Image.new("RGB", [16, 8], color));
  return first.toBuffer(format, { append_images, duration: [30, 70, 200], loop, lossless: true });
}

test.each([
  [0, 0],
  [1, null],
  [3, 2],
])("an animation of %j plays has GIF's count %j, both ways", (plays, repeats) => {
  const loopOf = (format: string) => (format === "GIF" ? repeats : plays);
  for (const from of ["GIF", "WEBP", "PNG"])
    for (const format of ["GIF", "WEBP", "PNG"]) {
      const im = again(animation(from, loopOf(from)), { format, size: 8, lossless: true });
      expect(im.info.loop ?? null).toBe(loopOf(format));
      const frames = ImageSequence.all_frames(im).map((frame) => [
        frame.info.duration,
        frame.convert("RGB").getpixel([7, 3]),
      ]);
      expect(frames).toEqual([
        [30, [255, 0, 0]],
        [70, [0, 255, 0]],
        [200, [0, 0, 255]],
      ]);
    }
});

test("the limit counts the frames that are taken", () => {
  const file = animation("GIF", 0);
  expect(() => transcode(file, { maxPixels: 200 })).toThrow(DecompressionBombError);
  expect(again(file, { maxPixels: 200, save_all: false }).n_frames).toBe(1);
});

test("pages stay pages, and overviews and previews are neither pages nor frames", () => {
  const [first, overview, second] = [16, 8, 12].map((side) => Image.new("L", [side, side]));
  overview.encoderinfo = { tiffinfo: { 254: 1 } };
  const file = first.toBuffer("TIFF", { append_images: [overview, second] });
  expect(ImageSequence.all_frames(again(file)).map(({ width }) => width)).toEqual([16, 12]);
  expect(again(file, { format: "gif" }).n_frames).toBe(1);
  const photo = first.toBuffer("MPO", { append_images: [second] });
  expect([transcode(photo).format, again(photo, { format: "tif" }).n_frames]).toEqual(["JPEG", 1]);
});

test("a format goes by its name, its extension or its media type, and takes its save options", () => {
  const file = Image.new("RGB", [8, 8]).toBuffer("PNG");
  for (const format of ["jpeg", "JPG", ".jpg", "image/jpeg"])
    expect(transcode(file, { format }).format).toBe("JPEG");
  expect(again(file, { format: "jpg", progressive: true }).info.progressive).toBe(1);
});

test("plugins' formats get a mode that they take", () => {
  const save = (im: Image, fp: { write(bytes: Uint8Array): unknown }) => {
    if (im.mode !== "L") throw new Error("grey only");
    fp.write(im.tobytes());
  };
  Image.registerFormats({
    id: "GREY",
    extensions: [".grey"],
    writes: { modes: ["L"] },
    load: () => ({ save }),
  });
  Image.register_save("OLDGREY", save);
  const file = Image.new("RGBA", [4, 2]).toBuffer("PNG");
  for (const format of ["grey", "oldgrey"])
    expect([...transcode(file, { format, size: 2 }).data]).toEqual([255, 255]);
});
