import { ExifTags, Image, ImageOps, transcode } from "pillow-ts";
import type { Random } from "../../../parity/src/random.ts";
import { latin1, mutate, mutateText } from "../mutate.ts";
import { isSyntaxError, type Target } from "../target.ts";

const { Base, IFD } = ExifTags;
const EXIF_PREFIX_BYTES = 6;

export const XMP = latin1(`<?xpacket begin=""?><x:xmpmeta xmlns:x="adobe:ns:meta/"><!-- note --><rdf:RDF>
<rdf:Description tiff:Orientation="6" a='&lt;&#65;&#x42;'><dc:title><rdf:li>one</rdf:li><rdf:li><![CDATA[<two>]]></rdf:li>
</dc:title><empty/><e:GPSLatitude xmlns:e="e">1,2.5N</e:GPSLatitude></rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`);

export function exifBytes(make = "Maker", makerNote: Uint8Array = latin1("note")): Uint8Array {
  const exif = new Image.Exif();
  exif.set(Base.Make, make).set(Base.Orientation, 6).set(Base.XResolution, 72.5).set(Base.ResolutionUnit, 2);
  exif.set(IFD.Exif, { [Base.ExposureTime]: 0.01, [Base.MakerNote]: makerNote, [IFD.Interop]: { 1: "R98" } });
  exif.set(IFD.GPSInfo, { 1: "N", 2: [51, 30, 7.5] });
  return exif.tobytes();
}

/** Rewrites a field of an entry in the first directory of the classic TIFF structure at `base`. */
export function mutateEntry(original: Uint8Array, random: Random, tags: number[], base = 0): Uint8Array {
  const bytes = Uint8Array.from(original);
  const view = new DataView(bytes.buffer, base);
  const little = bytes[base] === 0x49;
  if (view.getUint16(2, little) !== 42) return mutate(original, random);
  const start = view.getUint32(4, little);
  for (let left = random.int(1, 3); left > 0; left--) {
    const entry = start + 2 + 12 * random.int(0, view.getUint16(start, little) - 1);
    const number = random.pick([
      random.int(0, 9),
      random.int(0, 9),
      random.int(0, bytes.length),
      -1,
      1 << random.int(0, 31),
    ]);
    random.pick([
      () => view.setUint16(entry, random.pick(tags), little),
      () => view.setUint16(entry + 2, random.int(1, 18), little),
      () => view.setUint32(entry + 4, number, little),
      () => view.setUint32(entry + 8, number, little),
      () => view.setUint16(entry + 8, number, little),
    ])();
  }
  return bytes;
}

function imageWith(info: { exif?: Uint8Array; xmp?: Uint8Array }): Image {
  const im = Image.new("L", [2, 1]);
  Object.assign(im.info, info);
  return im;
}

/** What `transcode` keeps of a block when it removes the location. */
function carried(im: Image, metadata: "exif" | "xmp"): Uint8Array {
  return transcode(im.toBuffer("JPEG", { [metadata]: im.info[metadata] }), { format: "png", metadata }).data;
}

/** One entry with one short, then no further directory. */
const NOTE_DIRECTORY = "\x01\0\x01\x11\x03\0\x01\0\0\0\x07\0\0\0\0\0\0\0";
/** One entry of undefined bytes, for the camera's own record. */
const NINTENDO_NOTE = `\0\x01\x11\x01\0\x07\0\0\0\x50\0\0\0\x20${"\x01".repeat(90)}`;

export const exif: Target = {
  seeds: () => [
    exifBytes(),
    exifBytes("FUJIFILM", latin1(`FUJIFILM\x0c\0\0\0${NOTE_DIRECTORY}`)),
    exifBytes("Nintendo", latin1(NINTENDO_NOTE)),
  ],
  damage(seed, random) {
    const tags = [Base.Orientation, Base.Make, Base.StripOffsets, IFD.Exif, IFD.GPSInfo, IFD.Interop];
    return random.chance(0.3) ? mutateEntry(seed, random, tags, EXIF_PREFIX_BYTES) : mutate(seed, random);
  },
  use(input, probe, random) {
    const im = imageWith({ exif: input });
    const tags = im.getexif();
    probe(() => [...tags]);
    for (const ifd of [IFD.Exif, IFD.GPSInfo, IFD.MakerNote, IFD.Interop, IFD.IFD1])
      probe(() => tags.get_ifd(ifd).size);
    probe(() => carried(im, "exif"));
    probe(() => (random.chance() ? tags.tobytes() : ImageOps.exif_transpose(im).info.exif));
  },
};

export const xmp: Target = {
  seeds: () => [
    XMP,
    latin1(`<!DOCTYPE a [<!ENTITY b "c">]><a><tiff:Orientation>3</tiff:Orientation>&amp;</a>`),
  ],
  damage: (seed, random) =>
    mutateText(seed, random, ["<", ">", "</", "/>", "<a>", '"', "&#x110000;", "&#0;", "&b;", "<!--", "]]>"]),
  use(input, probe) {
    const im = imageWith({ xmp: input });
    probe(() => im.getxmp(), isSyntaxError);
    probe(() => carried(im, "xmp"));
    probe(() => ImageOps.exif_transpose(im).info.xmp);
  },
};
