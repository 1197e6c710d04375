import { BytesIO, ExifTags, Image, TiffImagePlugin, TiffTags, ValueError } from "pillow-ts";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

const { Base, GPS, IFD } = ExifTags;
const { IFDRational, ImageFileDirectory_v2 } = TiffImagePlugin;
const bytes = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "latin1"));

function withInfo(info: object): Image {
  return Object.assign(Image.new("L", [1, 1]), { info });
}

function reread(exif: Image.Exif): Image.Exif {
  return withInfo({ exif: exif.tobytes() }).getexif();
}

beforeEach(() => void vi.spyOn(process, "emitWarning").mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

describe("Exif", () => {
  test("writes the bytes that the specification describes", () => {
    const exif = new Image.Exif().set(Base.Orientation, 6);
    expect(exif.tobytes()).toEqual(
      bytes("Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"),
    );
  });

  test("saves changes to the GPS and interoperability directories", () => {
    const exif = new Image.Exif();
    exif.get_ifd(IFD.GPSInfo).update({ [GPS.GPSLatitudeRef]: "N", [GPS.GPSLatitude]: [51, 28, 40.12] });
    exif.get_ifd(IFD.Exif).set(IFD.Interop, { 1: "R98" });
    const again = reread(exif);
    expect(again.get_ifd(IFD.GPSInfo).get(GPS.GPSLatitude)).toEqual([
      new IFDRational(51),
      new IFDRational(28),
      new IFDRational(1003, 25),
    ]);
    again.get_ifd(IFD.Interop).set(1, "THM");
    expect(reread(again).get_ifd(IFD.Interop).get(1)).toBe("THM");
  });

  test("deleting the GPS tag removes the position, even after it was read", () => {
    const exif = reread(new Image.Exif().set(IFD.GPSInfo, { [GPS.GPSMapDatum]: "secret" }));
    expect(exif.get_ifd(IFD.GPSInfo).size).toBe(1);
    exif.delete(IFD.GPSInfo);
    expect(Buffer.from(exif.tobytes()).includes("secret")).toBe(false);
  });

  test("writes back a tag that the file gave an improper type, but refuses the caller's", () => {
    const directory = new ImageFileDirectory_v2();
    directory.tagtype[Base.XResolution] = TiffTags.ASCII;
    const file = new BytesIO();
    directory.set(Base.XResolution, "72 dpi").save(file);
    expect(reread(withInfo({ exif: file.getvalue() }).getexif()).get(Base.XResolution)).toBe("72 dpi");
    expect(() => new Image.Exif().set(Base.Orientation, 70000).tobytes()).toThrow(ValueError);
  });

  test("reads a Fujifilm maker note", () => {
    const note = bytes("FUJIFILM\x0c\0\0\0\x01\0\x01\x10\x03\0\x01\0\0\0\x07\0\0\0");
    expect([
      ...reread(new Image.Exif().set(IFD.Exif, { [IFD.MakerNote]: note })).get_ifd(IFD.MakerNote),
    ]).toEqual([[0x1001, 7]]);
  });
});

describe("getexif", () => {
  const block = new Image.Exif().update({ [Base.Make]: "A maker", [Base.Orientation]: 3 }).tobytes();

  test("keeps changes", () => {
    const im = withInfo({ exif: block });
    im.getexif().set(Base.Artist, "me");
    expect(im.getexif().get(Base.Artist)).toBe("me");
  });

  test("reads ImageMagick's text and the orientation in XMP", () => {
    const profile = `\nexif\n${block.length}\n${Buffer.from(block).toString("hex").replace(/.{20}/g, "$&\n")}`;
    expect(withInfo({ "Raw profile type exif": profile }).getexif().get(Base.Make)).toBe("A maker");
    expect(
      withInfo({ xmp: bytes('<a tiff:Orientation="8"/>') })
        .getexif()
        .get(Base.Orientation),
    ).toBe(8);
  });

  test("gives what it can of data that is cut short", () => {
    const sizes = Array.from(
      block,
      (_, length) => withInfo({ exif: block.subarray(0, length) }).getexif().size,
    );
    expect(new Set(sizes)).toEqual(new Set([0]));
    expect(
      withInfo({ exif: new Image.Exif().update({ 274: 3, 305: "Software" }).tobytes().subarray(0, -4) })
        .getexif()
        .get(274),
    ).toBe(3);
  });

  test("does not let entries that share their bytes multiply the file", () => {
    const file = Buffer.alloc(10 + 12 * 60000);
    file.write("II*\0\x08\0\0\0\x60\xea", "latin1");
    for (let tag = 0; tag < 60000; tag++) {
      file.writeUInt32LE(tag + (TiffTags.UNDEFINED << 16), 10 + 12 * tag);
      file.writeUInt32LE(file.length, 14 + 12 * tag);
    }
    expect(withInfo({ exif: file }).getexif().size).toBe(2);
  });
});

test("IFDRational acts as a number", () => {
  expect(+new IFDRational(1, 4)).toBe(0.25);
  expect(+new IFDRational(1, 0)).toBeNaN();
  expect(new IFDRational(Math.PI).limit_rational(1000)).toEqual([355, 113]);
});

test("tag tables take an index or get", () => {
  expect([ExifTags.TAGS[274], ExifTags.GPSTAGS.get(2), ExifTags.TAGS.get(3, 3)]).toEqual([
    "Orientation",
    "GPSLatitude",
    3,
  ]);
  expect(TiffTags.lookup(2, IFD.GPSInfo)).toMatchObject({
    name: "GPSLatitude",
    type: TiffTags.RATIONAL,
    length: 3,
  });
  expect(TiffTags.lookup(296).cvt_enum("constructor")).toBe("constructor");
});

describe("getxmp", () => {
  const parse = (xml: string): unknown => withInfo({ xmp: new TextEncoder().encode(xml) }).getxmp();

  test("nests elements, lists repeats and drops namespaces", () => {
    const xml = `<?xpacket begin=""?><x:meta xmlns:x="ns" x:tool='a &amp; b'><!-- note -->
      <x:li>&#233;&#x21;</x:li><x:li xml:lang="en"><![CDATA[<b>]]></x:li><x:none/></x:meta>\0`;
    expect(parse(xml)).toEqual({
      meta: { tool: "a & b", li: ["é!", { lang: "en", text: "<b>" }], none: null },
    });
  });

  test("keeps __proto__ as data", () => {
    expect(JSON.stringify(parse('<a><__proto__ b="c"/></a>'))).toBe('{"a":{"__proto__":{"b":"c"}}}');
  });

  test.each(['<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "<a>&b;</a>", "<a></b>", "<a", "<a>".repeat(1e5)])(
    "refuses bad XML %#",
    (xml) => {
      expect(() => parse(xml)).toThrow(SyntaxError);
    },
  );
});
