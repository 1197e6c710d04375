import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BytesIO, ExifTags, Image, TiffImagePlugin } from "pillow-ts";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildTiff } from "./tiff-builder.ts";

const { AppendingTiffWriter, IFDRational } = TiffImagePlugin;
const open = (file: Uint8Array | string) => Image.open(file) as TiffImagePlugin.TiffImageFile;
const ramp = Image.linear_gradient("L").resize([20, 30]);

function levelsOfPages(im: TiffImagePlugin.TiffImageFile): unknown[] {
  return Array.from({ length: im.n_frames }, (_, page) => (im.seek(page), im.getpixel([1, 1])));
}

test("the legacy tags are a view of tag_v2", () => {
  const im = open(ramp.toBuffer("TIFF", { dpi: [72, 36] }));
  expect([im.tag.get(256), im.tag.named().YResolution, im.tag.size]).toEqual([
    [20],
    [[36, 1]],
    im.tag_v2.size,
  ]);
  im.tag
    .set(286, [[1, 4]])
    .set(269, "name")
    .delete(282);
  const again = open(ramp.toBuffer("TIFF", { tiffinfo: im.tag })).tag_v2;
  expect([again.get(286), again.get(269), again.has(282)]).toEqual([new IFDRational(1, 4), "name", false]);
});

describe("tile", () => {
  test("lists uncompressed tiles, of which one can be loaded alone", () => {
    const im = open(
      buildTiff({
        size: [20, 20],
        photometric: 1,
        bits: 8,
        samples: 1,
        tile: [16, 16],
        sample: (x, y) => x + 10 * y,
      }),
    );
    const [name, extents, offset, args] = im.tile[3];
    expect([im.tile.length, name, extents, args]).toEqual([4, "raw", [16, 16, 20, 20], ["L", 16, 1]]);
    Object.assign(im, { _size: [4, 4], tile: [[name, [0, 0, 4, 4], offset, args]] });
    expect([im.getpixel([3, 3]), im.size]).toEqual([209, [4, 4]]);
  });

  test("is one entry for a compressed page, which says all that its decoder needs", () => {
    const im = open(ramp.toBuffer("TIFF", { compression: "tiff_lzw" }));
    expect(im.tile).toEqual([["libtiff", [0, 0, 20, 30], 0, ["L", "tiff_lzw", false, 8]]]);
    im.tile = structuredClone(im.tile);
    expect(im.tobytes()).toEqual(ramp.tobytes());
  });
});

describe("AppendingTiffWriter", () => {
  test.each([
    ["L", false],
    ["I;16B", true],
  ] as const)("adds pages to a file of %s, with their directories", (mode, big_tiff) => {
    const file = new BytesIO(Image.new(mode, [3, 3], 1).toBuffer("TIFF", { big_tiff }));
    const exif = new Image.Exif().set(ExifTags.IFD.GPSInfo, { 18: "a long datum" });
    const writer = new AppendingTiffWriter(file);
    Image.new("L", [9, 9], 2).save(writer, "TIFF", {
      compression: "tiff_lzw",
      strip_size: 9,
      append_images: [Image.new("L", [2, 2], 3)],
    });
    writer.newFrame();
    Image.new("I;16", [2, 2], 400).save(writer, "TIFF", { exif });
    writer.close();
    writer.close();
    const im = open(file.getvalue());
    expect(levelsOfPages(im)).toEqual([1, 2, 3, 400]);
    expect(im.getexif().get_ifd(ExifTags.IFD.GPSInfo).get(18)).toBe("a long datum");
  });

  test("starts a file at a path, adds to it, or replaces it", () => {
    const folder = mkdtempSync(join(tmpdir(), "pages-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "pages.tif");
    const write = (levels: number[], isNew: boolean): unknown[] => {
      const writer = new AppendingTiffWriter(path, isNew);
      for (const level of levels) {
        Image.new("L", [2, 2], level).save(writer);
        writer.newFrame();
      }
      writer.close();
      return levelsOfPages(open(path));
    };
    expect([write([1, 2], false), write([3], false), write([4], true)]).toEqual([[1, 2], [1, 2, 3], [4]]);
  });
});

test("a tall picture is written in bands", () => {
  const file = new BytesIO();
  ramp.crop([0, 0, 20, 10]).save(file, "TIFF", { tiffinfo: { 257: 30 } });
  file.write(ramp.crop([0, 10, 20, 30]).tobytes());
  expect(open(file.getvalue()).tobytes()).toEqual(ramp.tobytes());
});

test("STRIP_SIZE is the default size of strips", () => {
  onTestFinished(() => void (TiffImagePlugin.STRIP_SIZE = 65536));
  TiffImagePlugin.STRIP_SIZE = 200;
  expect(open(ramp.toBuffer("TIFF", { compression: "packbits" })).tag_v2.get(278)).toBe(10);
});

test("an Exif that is held across seek follows the page", () => {
  const im = open(ramp.toBuffer("TIFF", { append_images: [Image.new("L", [7, 7])] }));
  const exif = im.getexif();
  im.seek(1);
  expect(exif.get(256)).toBe(7);
});
