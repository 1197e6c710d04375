import { ExifTags, Image, transcode, type TranscodeOptions } from "pillow-ts";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { again, exifWith } from "./support.ts";

const { Base, IFD } = ExifTags;
const EXIF = "http://ns.adobe.com/exif/1.0/";
const blank = Image.new("RGB", [8, 8]);

let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(process, "emitWarning").mockImplementation((text) => void warnings.push(String(text)));
});
afterEach(() => void vi.restoreAllMocks());

const packet = (inside = "", attributes = "") =>
  `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\r\n<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF>` +
  `<rdf:Description rdf:about=""${attributes}><dc:rights><rdf:Alt><rdf:li>© Zoë &amp; 東京</rdf:li></rdf:Alt></dc:rights>` +
  `${inside}</rdf:Description></rdf:RDF></x:xmpmeta>\n   \n<?xpacket end="w"?>`;

function carried(xmp: string | Buffer, options: TranscodeOptions = {}): string {
  const { info } = again(blank.toBuffer("WEBP", { xmp }), { format: "jpeg", metadata: "xmp", ...options });
  return Buffer.from(info.xmp ?? []).toString();
}

test.each([
  `<e:GPSLatitude xmlns:e="${EXIF}">48</e:GPSLatitude>`,
  `<GPSLongitude xmlns="${EXIF}" ><![CDATA[2]]></GPSLongitude >`,
  '<a.b:GPSLatitude rdf:parseType="Resource"><rdf:value>48</rdf:value></a.b:GPSLatitude>',
  '<exif:GPSAltitude rdf:value="35/1"/>',
  '<point xmlns="http://www.georss.org/georss">48 2</point>',
  "<geo:long>2</geo:long>",
  "<dwc:decimalLatitude>48</dwc:decimalLatitude>",
  "<Device:EarthPos>4200.123</Device:EarthPos>",
  "<apple:Where>+48.8577+002.2950/</apple:Where>",
  "<dc:coverage>48.8577, 2.2950</dc:coverage>",
  "<dc:source>48°51'28&quot;N</dc:source>",
  "<m:Note>&lt;exif:GPSLatitude&gt;48&lt;/exif:GPSLatitude&gt;</m:Note>",
  '<m:Json><![CDATA[{"lat": 48}]]></m:Json>',
  "<GCamera:HdrPlusMakernote>AAAA</GCamera:HdrPlusMakernote>",
  `<xmpGImg:image>${`${"/9j/".repeat(18)}&#xA;`.repeat(3)}</xmpGImg:image>`,
  "<!-- exif:GPSLatitude='48' -->",
  "<?note 48?>",
  "<![CDATA[48]]>",
  "48 stray",
])("XMP loses %s, and nothing else", (property) => {
  expect(carried(packet(property))).toBe(packet());
  expect(carried(packet(property), { metadata: ["xmp", "gps"] })).toBe(packet(property));
});

test.each([
  "exif:GPSLatitude = '48'",
  'drone-dji:GpsLongtitude="+2"',
  'drone-dji:AbsoluteAltitude="+35"',
  'drone-dji:LRFTargetLat="48" drone-dji:LRFTargetAbsAlt="35"',
  'drone-parrot:homelat="48.857"',
  'Camera:RTKStdLon="1"',
  'm:Link="ge&#111;:48,2"',
])("XMP loses the attribute %s", (attribute) => {
  expect(carried(packet("", `\n ${attribute}`))).toBe(packet());
});

test("lists and structures lose only their coordinates", () => {
  const lists = (point: string, keyword: string) =>
    `<Iptc4xmpExt:LocationShown><rdf:Bag><rdf:li Iptc4xmpExt:City="Paris"${point}/></rdf:Bag></Iptc4xmpExt:LocationShown>` +
    `<dc:subject><rdf:Bag><rdf:li>tower</rdf:li>${keyword}</rdf:Bag></dc:subject>`;
  expect(carried(packet(lists(' exif:GPSLatitude="48"', "<rdf:li>geo:lat=48.8</rdf:li>")))).toBe(
    packet(lists("", "")),
  );
  expect(warnings).toEqual([expect.stringMatching(/may hold the location: "dc:subject"/)]);
});

test("XMP without a location keeps its bytes", () => {
  const xmp = packet(
    "<MPReg:Rectangle>0.123456, 0.234567, 0.345678, 0.456789</MPReg:Rectangle><dc:title>A long 5 s exposure at 20°</dc:title>",
    ' exifEX:ISOSpeedLatitudeyyy="1" crs:Exposure2012="+0.355" m:Template="1.2345" Iptc4xmpCore:Location="Pier 39" Iptc4xmpCore:AltTextAccessibility="A pier"',
  );
  expect([carried(xmp), warnings]).toEqual([xmp, []]);
});

test("UTF-16 is read, and a second packet is left out", () => {
  const utf16 = Buffer.from(packet("<exif:GPSLatitude>48</exif:GPSLatitude>"), "utf16le");
  const marked = Buffer.concat([Buffer.of(0xff, 0xfe), utf16]);
  for (const bytes of [utf16, marked, Buffer.from(utf16).swap16(), Buffer.from(marked).swap16()])
    expect(carried(bytes)).toBe(packet());
  expect(carried(`${packet()}<a exif:GPSLatitude="48"/>\0`)).toBe(packet());
});

test.each([packet("<open>"), `<!DOCTYPE a [<!ENTITY b "48">]><a>&b;</a>`, "48"])(
  "XMP that cannot be read is left out with a warning: %#",
  (xmp) => {
    expect([carried(xmp), warnings]).toEqual([
      "",
      [expect.stringMatching(/XMP data is left out.*not well-formed/)],
    ]);
    expect(carried(xmp, { metadata: "all" })).toBe(xmp);
  },
);

test.each(["png", "tiff", "webp", "avif"])("XMP is kept in %s", (format) => {
  expect(carried(`${packet()}\0`, { format })).toBe(packet());
});

test("XMP has limits, and text that is left out is named", () => {
  expect([carried(packet("<a/>".repeat(100_000))), carried(packet(" ".repeat(8 << 20)))]).toEqual(["", ""]);
  transcode(blank.toBuffer("JPEG", { exif: exifWith({ [Base.Artist]: "geo:48,2" }) }), { metadata: "exif" });
  expect(warnings).toEqual(
    [/100000 parts/, /8388608 characters/, /tag Artist/].map((text) => expect.stringMatching(text)),
  );
});

const keepsCaption = (text: string) =>
  again(blank.toBuffer("JPEG", { exif: exifWith({ [Base.ImageDescription]: text }) }), { metadata: "exif" })
    .getexif()
    .has(Base.ImageDescription);

test.each([
  "48.8577° N",
  "48.8577°, 2.2950°",
  "48°51′28″ Nord, 2°17′40″ Est",
  "48º51'28\"N",
  "48°51’28”N",
  "N 48 51.462 E 2 17.700",
  "Lat 48,8577 Lon 2,2950",
  "48.8577,2.2950,35.5",
  "Day 2, 48.8577, 2.2950",
  "https://example.org/#map=17/48.85770/2.29500",
])("the caption %s is left out", (text) => expect(keepsCaption(text)).toBe(false));

test.each(["So long: 2019 was good", "A 360° S-curve", "1.2345, 2.3456, 3.4567", "1.2345, 2.3456, 0, 1"])(
  "the caption %s is kept",
  (text) => expect(keepsCaption(text)).toBe(true),
);

test("XMP inside EXIF counts as XMP", () => {
  const exif = exifWith({
    [Base.Make]: "Acme",
    [Base.XMLPacket]: Buffer.from(packet("<exif:GPSLatitude>48</exif:GPSLatitude>")),
  });
  const file = blank.toBuffer("JPEG", { exif });
  expect(Buffer.from(transcode(file, { metadata: "exif" }).data).includes("xmpmeta")).toBe(false);
  const result = again(file, { metadata: ["exif", "xmp"] });
  expect([[...result.getexif().keys()], Buffer.from(result.info.xmp!).toString()]).toEqual([
    [Base.Make],
    packet(),
  ]);
});

test.each(["JPEG", "PNG", "WEBP", "TIFF"])(
  "EXIF in a %s loses blocks, private tags and text with coordinates",
  (format) => {
    const block = Buffer.from("SECRET");
    const hidden = {
      [Base.XMLPacket]: block,
      [Base.IPTCNAA]: block,
      [Base.ImageResources]: block,
      [Base.DNGPrivateData]: block,
      0x9999: "SECRET",
      33922: [0.5, 48.5],
    };
    const exif = exifWith({
      ...hidden,
      [Base.Make]: "Acme",
      [Base.ImageDescription]: '{"MAPLatitude": 48.8, "by": "SECRET"}',
      [Base.XPComment]: Buffer.from("48.8577N", "utf16le"),
      [IFD.Exif]: {
        ...hidden,
        [Base.LensModel]: "50",
        [IFD.GPSInfo]: { 18: "SECRET" },
        [IFD.Interop]: { 1: "R98", 0x9999: "SECRET" },
      },
    });
    const file = blank.toBuffer(format, { exif, comment: "SECRET at lat=48.8" });
    const { data } = transcode(file, { format: "jpeg", metadata: ["exif", "comment"] });
    const kept = Image.open(data).getexif();
    expect([kept, kept.get_ifd(IFD.Exif), kept.get_ifd(IFD.Interop)].map((tags) => [...tags.keys()])).toEqual(
      [[Base.Make, IFD.Exif], [IFD.Interop, Base.LensModel], [1]],
    );
    expect(Buffer.from(data).includes("SECRET")).toBe(false);
  },
);
