import { createHash } from "node:crypto";
import { Image, ImageFile, OSError, UnidentifiedImageError } from "pillow-ts";
import { describe, expect, it } from "vitest";
import { decodeEmbeddedJpeg } from "../../src/jpeg/embedded.ts";
import { Marker, segment } from "../../src/jpeg/markers.ts";
import { ARITHMETIC_FILES, jpeg, markerAt, pixelsOf, ramps, spliced, tolerating } from "./samples.ts";

describe.each([{}, { progressive: true }, { restart_marker_blocks: 4 }])(
  "an untidy file with %o",
  (options) => {
    const file = jpeg(options);
    const [tables, end] = [markerAt(file, Marker.DQT), file.length - 2];
    it.each([
      ["data after the end", spliced(file, file.length, 0, [0xff, 0xd8, 0xff, 0xc0, 1, 2, 3])],
      ["fill bytes", spliced(file, tables, 0, [0xff, 0xff, 0xff])],
      ["junk between segments", spliced(file, tables, 0, [1, 2, 0xff, 0, 3])],
      ["padding before the end", spliced(file, end, 0, new Uint8Array(70_000))],
      ["a restart after the last block", spliced(file, end, 0, [0xff, 0xd3])],
      ["a segment of length 0", spliced(file, tables, 0, [0xff, 0xe5, 0, 0])],
      [
        "short metadata",
        spliced(file, tables, 0, segment(Marker.APP14, "Adobe"), segment(Marker.APP2, "ICC_PROFILE\0")),
      ],
      ["damaged EXIF", spliced(file, tables, 0, segment(Marker.APP1, "Exif\0\0MM\0*\xff\xff\xff\xff"))],
      ["a damaged MP index", spliced(file, tables, 0, segment(Marker.APP2, "MPF\0II"))],
    ])("reads with %s", (_, untidy) => {
      expect(pixelsOf(untidy).equals(pixelsOf(file))).toBe(true);
    });
  },
);

describe("a baseline file", () => {
  const file = jpeg();
  const [frame, huffman, scan] = [Marker.SOF0, Marker.DHT, Marker.SOS].map((marker) =>
    markerAt(file, marker),
  );
  const sameIds = new Set([frame + 10, frame + 13, frame + 16, scan + 5, scan + 7, scan + 9]);
  it.each([
    ["no end marker", file.subarray(0, -2)],
    ["no Huffman tables", spliced(file, huffman, scan - huffman)],
    ["a wrong band", spliced(file, scan + 11, 3, [5, 0, 0x21])],
    ["one id for all components", file.map((byte, i) => (sameIds.has(i) ? 1 : byte))],
  ])("reads with %s", (_, untidy) => {
    expect(pixelsOf(untidy).equals(pixelsOf(file))).toBe(true);
  });

  it.each([
    ["12-bit", spliced(file, frame + 4, 1, [12]), UnidentifiedImageError],
    ["lossless", spliced(file, frame + 1, 1, [0xc3]), OSError],
    ["hierarchical", spliced(file, frame + 1, 1, [0xc5]), OSError],
  ])("is refused by name if it says %s", (name, other, kind) => {
    expect(() => pixelsOf(other)).toThrow(kind);
    expect(() => pixelsOf(other)).toThrow(name);
  });
});

it.each(ARITHMETIC_FILES)("reads arithmetic codes (%#)", (file) => {
  expect(pixelsOf(file)).toEqual(pixelsOf(ramps(24, 17).toBuffer("JPEG", { quality: 30 })));
  expect(() => pixelsOf(file.subarray(0, -20))).toThrow(/truncated/);
});

it.each([
  [false, 2000, "2b8d3772b8c2"],
  [true, 330, "0ba756865c4b"],
  [true, 1500, "8827664fdb73"],
])(
  "gives Pillow's pixels for a cut file if asked to (progressive: %s, %i bytes)",
  (progressive, length, digest) => {
    const cut = jpeg({ progressive }).subarray(0, length);
    expect(() => pixelsOf(cut)).toThrow(/truncated/);
    expect(
      createHash("sha1")
        .update(tolerating(() => pixelsOf(cut)))
        .digest("hex")
        .slice(0, 12),
    ).toBe(digest);
  },
);

it("does not draft stored RGB as YCbCr", () => {
  expect(Image.open(jpeg({ keep_rgb: true })).draft("YCbCr", [30, 20])).toEqual(["RGB", [0, 0, 30, 22.5]]);
});

describe("the Parser", () => {
  it.each([1, 7, 1000])("gives the same pixels from pieces of %i bytes", (size) => {
    for (const file of [jpeg(), jpeg({ progressive: true, restart_marker_blocks: 3 }), ...ARITHMETIC_FILES]) {
      const parser = new ImageFile.Parser();
      for (let at = 0; at < file.length; at += size) parser.feed(file.subarray(at, at + size));
      expect(pixelsOf(file).equals(parser.close().tobytes())).toBe(true);
    }
  });

  it("fills rows as they arrive, whatever is decoded meanwhile", () => {
    const file = ramps(400, 400).toBuffer("JPEG");
    const parser = new ImageFile.Parser();
    parser.feed(file.subarray(0, file.length >> 1));
    const whole = Image.open(file);
    whole.load();
    expect(parser.image?.im.row(100)).toEqual(whole.im.row(100));
    parser.feed(file.subarray(file.length >> 1));
    expect(pixelsOf(file).equals(parser.close().tobytes())).toBe(true);
  });
});

it("decodes an embedded stream with its tables apart", () => {
  const [tables, data] = [jpeg({ streamtype: 1 }), jpeg({ streamtype: 2 })];
  expect(pixelsOf(jpeg()).equals(decodeEmbeddedJpeg(data, { tables, colorSpace: "YCbCr" }).tobytes())).toBe(
    true,
  );
  const ycc = Image.open(jpeg());
  ycc.draft("YCbCr", null);
  expect(decodeEmbeddedJpeg(data, { tables, maxSize: [9, 5] }).tobytes()).toEqual(
    ycc.crop([0, 0, 9, 5]).tobytes(),
  );
  expect(() => decodeEmbeddedJpeg(data)).toThrow(/quantization table 0 is missing/);
});
