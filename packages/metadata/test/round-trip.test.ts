import { BytesIO, ExifTags, Image, ImageOps, TiffImagePlugin, TiffTags } from "pillow-ts";
import { afterEach, expect, test, vi } from "vitest";

const { Base, IFD } = ExifTags;
const FORMATS = ["JPEG", "PNG", "WEBP", "TIFF"];
const blank = Image.new("RGB", [4, 2]);
const again = (format: string, options: object, im = blank): Image =>
  Image.open(im.toBuffer(format, { ...options }));
const tagsOf = (im: Image) => (im as TiffImagePlugin.TiffImageFile).tag_v2;

afterEach(() => void vi.restoreAllMocks());

test.each(FORMATS)("info.exif of %s is readable in every format", (from) => {
  const exif = new Map([
    [Base.Make, "Acme"],
    [IFD.GPSInfo, { 18: "WGS-84" }],
  ] as [number, unknown][]);
  const { info } = again(from, { exif });
  for (const to of FORMATS) {
    const read = again(to, { exif: info.exif }).getexif();
    expect([to, read.get(Base.Make), read.get_ifd(IFD.GPSInfo).get(18)]).toEqual([to, "Acme", "WGS-84"]);
  }
});

test.each(FORMATS)("%s keeps an Exif that has only a position", (format) => {
  const exif = new Image.Exif();
  exif.get_ifd(IFD.GPSInfo).set(18, "WGS-84");
  expect(again(format, { exif }).getexif().get_ifd(IFD.GPSInfo).get(18)).toBe("WGS-84");
});

test.each(["utf8", "latin1"] as const)("text in %s that was only read keeps its bytes", (encoding) => {
  const text = Buffer.from("© Zoë", encoding);
  const photo = again("JPEG", {
    exif: { [Base.Copyright]: text, [Base.Orientation]: 6, [IFD.Exif]: { 42036: text } },
  });
  expect(photo.getexif().get(Base.Copyright)).toBe("© Zoë");
  const count = (file: Uint8Array): number =>
    Buffer.from(file).toString("latin1").split(text.toString("latin1")).length - 1;
  expect(count(ImageOps.exif_transpose(photo).info.exif!)).toBe(2);
  const scan = again("TIFF", { exif: photo.getexif(), compression: "tiff_lzw" });
  expect(
    [scan.info.exif!, scan.toBuffer("TIFF"), blank.toBuffer("TIFF", { tiffinfo: tagsOf(scan) })].map(count),
  ).toEqual([2, 1, 1]);
});

test("UTF-8 survives a copy from tag to tag, and typed text is written as UTF-8", () => {
  const read = again("PNG", { exif: { [Base.Artist]: Buffer.from("Zoë") } })
    .getexif()
    .get(Base.Artist)!;
  expect(Buffer.from(new Image.Exif().set(Base.Copyright, read).tobytes()).includes("Zoë")).toBe(true);
  for (const text of ["Zoë", "© 東京 📷", "2×½"]) {
    expect(
      again("JPEG", { exif: { [Base.Artist]: text } })
        .getexif()
        .get(Base.Artist),
    ).toBe(text);
    expect(Buffer.from(new Image.Exif().set(Base.Artist, text).tobytes()).includes(`${text}\0`)).toBe(true);
  }
});

test("a TIFF's XMP keeps its bytes when its tag is typed as text", () => {
  const tiffinfo = Object.assign(new TiffImagePlugin.ImageFileDirectory_v2(), {
    tagtype: { 700: TiffTags.ASCII },
  });
  expect(again("TIFF", { tiffinfo: tiffinfo.set(700, "<a>東京</a>") }).getxmp()).toEqual({ a: "東京" });
});

test("tags keep their types and fractions their terms, and a changed DOUBLE stays one", () => {
  const types = {
    33550: TiffTags.DOUBLE,
    33922: TiffTags.DOUBLE,
    34855: TiffTags.LONG,
    37510: TiffTags.UNDEFINED,
  };
  const directory = Object.assign(new TiffImagePlugin.ImageFileDirectory_v2(), { tagtype: { ...types } });
  directory.update({
    33550: [30, 30, 0],
    33922: [1, 2],
    34855: 100,
    37510: Uint8Array.of(1),
    33434: new TiffImagePlugin.IFDRational(7, 1250),
  });
  const file = new BytesIO();
  directory.save(file);
  const bytes = Buffer.from(file.getvalue());
  bytes.writeUInt32LE(10, bytes.indexOf(Uint8Array.of(7, 0, 0, 0, 0xe2, 4)));

  const exif = new Image.Exif();
  exif.load(bytes);
  const tags = tagsOf(again("TIFF", { exif: exif.set(33922, [3, 4]) }));
  expect(tags.tagtype).toMatchObject(types);
  expect(tags.get(33434)).toEqual(new TiffImagePlugin.IFDRational(10, 1250));
});

test("the tags of a BigTIFF of many strips fit a JPEG, as classic EXIF", () => {
  const tall = again(
    "TIFF",
    { big_tiff: true, tiffinfo: { 278: 1, [Base.Make]: "Acme" } },
    Image.new("L", [1, 9000]),
  );
  const photo = again("JPEG", { exif: tall.getexif() });
  expect([photo.getexif().get(Base.Make), photo.getexif().bigtiff]).toEqual(["Acme", false]);
});
