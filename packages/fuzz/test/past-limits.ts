// Small inputs that would cost far too much, each just past one limit or far past it.

import { deflateSync } from "node:zlib";
import { Image } from "pillow-ts";
import { Marker, segment, uint16 } from "../../codecs/src/jpeg/markers.ts";
import { assembleTiff } from "../../codecs/test/tiff-builder.ts";
import { riffChunk } from "../../codecs/test/webp-builder.ts";
import { box, buildFont } from "../../font/test/build-font.ts";
import { latin1 } from "../src/mutate.ts";
import { assemblePng, type Chunk, uint32 } from "../src/targets/png.ts";
import { littleEndian } from "../src/targets/simple-formats.ts";

export interface Excess {
  input: () => Uint8Array;
  /** A statement that uses `file`. By default it opens, counts the frames and loads. */
  use?: string;
  refusal: RegExp;
}

/** For limits that cost only the metadata, and say so in a warning. */
const THROW_WARNING =
  "let said; process.emitWarning = (text) => (said = text); Image.open(file).load(); throw said";

const join = (...parts: ArrayLike<number>[]): Buffer =>
  Buffer.concat(parts.map((part) => Uint8Array.from(part)));
const repeated = (count: number, bytes: Uint8Array): Buffer => Buffer.alloc(count * bytes.length, bytes);
const packedZeros = (count: number): Buffer => deflateSync(new Uint8Array(count));

export function png(width: number, height: number, chunks: Chunk[] = []): Buffer {
  const header = join(uint32(width, height), [8, 6, 0, 0, 0]);
  return assemblePng([["IHDR", header], ...chunks, ["IDAT", packedZeros(5)], ["IEND", new Uint8Array(0)]]);
}

const packedChunk = (type: string, bytes: number): Chunk => [
  type,
  join(latin1("name\0\0"), packedZeros(bytes)),
];

const [PROGRESSIVE, ARITHMETIC_PROGRESSIVE, COMMENT] = [0xc2, 0xca, 0xfe];

function greyJpeg(marker: number, side: number, ...rest: Uint8Array[]): Buffer {
  const frame = segment(marker, [8, ...uint16(side), ...uint16(side), 1, 1, 0x11, 0]);
  return join([0xff, Marker.SOI], segment(Marker.DQT, [0], new Array(64).fill(1)), frame, ...rest, [
    0xff,
    Marker.EOI,
  ]);
}

const scan = (start: number, end: number, bits: number, data: number[] = []): Buffer =>
  join(segment(Marker.SOS, [1, 1, 0, start, end, bits]), data);
const DC_SCAN = scan(0, 0, 0);

const gif = (...frames: Uint8Array[]): Buffer => join(latin1("GIF89a\x01\0\x01\0\0\0\0"), ...frames, [0x3b]);
const gifFrame = (side: string): Buffer => latin1(`,\0\0\0\0${side}${side}\0\x02\x02\x44\x01\0`);

function webp(canvas: number[], frames: number): Buffer {
  const pixel = Image.new("RGB", [1, 1]).toBuffer("WEBP", { lossless: true }).subarray(12);
  const frame = riffChunk("ANMF", new Uint8Array(16), pixel);
  return riffChunk("RIFF", "WEBP", riffChunk("VP8X", [2, 0, 0, 0], canvas, canvas), repeated(frames, frame));
}

const tiff = (
  width: number,
  height: number,
  tags = {},
  blocks: Uint8Array[] = [packedZeros(1)],
): Uint8Array => assembleTiff({ 256: width, 257: height, 258: 8, 259: 8, 262: 1, ...tags }, blocks);

/** A page followed by `count` directories of one entry. The last links to `lastLink`. */
export function tiffChain(count: number, lastLink = 0): Buffer {
  const page = Buffer.from(tiff(1, 1));
  const chain = repeated(count, join([1, 0], new Uint8Array(16)));
  for (let end = 18; end <= chain.length; end += 18)
    chain.writeUInt32LE(end < chain.length ? page.length + end : lastLink, end - 4);
  page.writeUInt32LE(page.length, 10 + 12 * page.readUInt16LE(8));
  return Buffer.concat([page, chain]);
}

/** Sub-images that are all the page itself. */
const tiffWithChildren = (side: number, count: number): Uint8Array =>
  tiff(side, side, { 330: new Array(count).fill(8) });

/** A PCF font whose 256 characters are all one blank square. */
function pcf(side: number, properties = 0): Buffer {
  const shorts = (...values: number[]): Uint8Array => new Uint8Array(Int16Array.from(values).buffer);
  const tables: [type: number, body: Uint8Array][] = [
    [1, join(littleEndian(0, properties), new Uint8Array(9 * properties + 8))],
    [4, join(littleEndian(0, 1), shorts(0, side, side, side, 0, 0))],
    [32, join(littleEndian(0), shorts(0, 255, 0, 0, 0), new Uint8Array(512))],
    [8, join(littleEndian(0, 1, 0, 0, 0, 0, 0), new Uint8Array(side * Math.ceil(side / 8)))],
  ];
  let at = 8 + 16 * tables.length;
  const index = tables.map(([type, { length }]) => littleEndian(type, 0, length, (at += length) - length));
  return join(latin1("\x01fcp"), littleEndian(tables.length), ...index, ...tables.map(([, body]) => body));
}

const READ_PCF = "new PcfFontFile.PcfFontFile(file)";
const TOO_MANY_PIXELS = /^DecompressionBombError: .* exceeds the limit of 178956970 pixels/;
const TOO_MANY_ROWS = /^DecompressionBombError: .* rows (to decode|of strips or tiles)/;
const TOO_MANY_FRAMES = /^OSError: .* limit of 100000 frames/;
const CHILDREN = "Image.open(file).get_child_images()";
const EVALUATE = "ImageMath.unsafe_eval(String(file))";
const squareFont = (side: number): Uint8Array => buildFont([{ contours: [box(0, 0, side, side)] }]);

export const EXCESSES: Record<string, Excess> = {
  "pixels of a PNG": { input: () => png(60_000, 60_000), refusal: TOO_MANY_PIXELS },
  "pixels of a JPEG": { input: () => greyJpeg(PROGRESSIVE, 60_000, DC_SCAN), refusal: TOO_MANY_PIXELS },
  "pixels of a TIFF": { input: () => tiff(60_000, 60_000), refusal: TOO_MANY_PIXELS },
  "pixels of a WebP": { input: () => webp([0, 0, 1], 2), refusal: TOO_MANY_PIXELS },
  "pixels of a BMP": {
    input: () => littleEndian(40, 60_000, 60_000, 0x180001, 0, 0, 0, 0, 0, 0),
    refusal: TOO_MANY_PIXELS,
  },
  "pixels of a PPM": { input: () => latin1("P6 60000 60000 255 "), refusal: TOO_MANY_PIXELS },
  "pixels of a later GIF frame": {
    input: () => gif(gifFrame("\x01\0"), gifFrame("\xff\xff")),
    use: "Image.open(file).seek(1)",
    refusal: TOO_MANY_PIXELS,
  },
  "pixels of a TIFF's tiles": {
    input: () => tiff(16, 16, { 322: 2 ** 30, 323: 16 }),
    refusal: TOO_MANY_PIXELS,
  },
  "pixels of child images": {
    input: () => tiffWithChildren(9000, 200),
    use: CHILDREN,
    refusal: /^DecompressionBombError: the set of child images/,
  },
  "rows of a PNG": { input: () => png(1, 80_000_000), refusal: TOO_MANY_ROWS },
  "rows of a TIFF": { input: () => tiff(1, 80_000_000), refusal: TOO_MANY_ROWS },
  "rows of a TIFF's tiles": { input: () => tiff(9000, 9000, { 322: 1, 323: 9000 }), refusal: TOO_MANY_ROWS },
  "frames of an APNG": { input: () => png(1, 1, [["acTL", uint32(100_001, 0)]]), refusal: TOO_MANY_FRAMES },
  "frames of a GIF": { input: () => gif(repeated(100_001, gifFrame("\x01\0"))), refusal: TOO_MANY_FRAMES },
  "frames of a WebP": { input: () => webp([0, 0, 0], 100_001), refusal: TOO_MANY_FRAMES },
  "inflated text": {
    input: () => png(1, 1, [packedChunk("zTXt", 2 ** 25 + 1)]),
    use: THROW_WARNING,
    refusal: /left out.*MAX_TEXT_CHUNK/,
  },
  "an inflated profile": {
    input: () => png(1, 1, [packedChunk("iCCP", 2 ** 25 + 1)]),
    use: THROW_WARNING,
    refusal: /left out.*MAX_TEXT_CHUNK/,
  },
  "all text": {
    input: () => png(1, 1, new Array(2000).fill(packedChunk("zTXt", 2 ** 20))),
    use: THROW_WARNING,
    refusal: /left out.*MAX_TEXT_MEMORY/,
  },
  "progressive scans": {
    input: () => greyJpeg(PROGRESSIVE, 512, repeated(10_000, DC_SCAN)),
    refusal: /^OSError: .* more than 256 scans/,
  },
  "arithmetic scans": {
    input: () => greyJpeg(ARITHMETIC_PROGRESSIVE, 8, repeated(33, DC_SCAN)),
    refusal: /^OSError: .* more than 32 scans/,
  },
  "arithmetic decisions": {
    input: () =>
      greyJpeg(
        ARITHMETIC_PROGRESSIVE,
        2000,
        DC_SCAN,
        scan(1, 63, 1, [80]),
        repeated(30, scan(1, 63, 0x10, [128])),
      ),
    refusal: /^OSError: .*arithmetic codes/,
  },
  "JPEG segments": {
    input: () => greyJpeg(PROGRESSIVE, 8, repeated(70_000, segment(COMMENT)), DC_SCAN),
    refusal: /^OSError: .*65536/,
  },
  "TIFF pages": { input: () => tiffChain(2 ** 20), refusal: /^OSError: .* more pages than the limit/ },
  "JPEG streams in a TIFF": {
    input: () => tiff(8, 8, { 259: 7 }, [greyJpeg(PROGRESSIVE, 14_000, DC_SCAN)]),
    refusal: /^DecompressionBombError: .* that the page does not show/,
  },
  "child images": {
    input: () => tiffWithChildren(1, 257),
    use: CHILDREN,
    refusal: /^OSError: .* the limit is 256/,
  },
  "XMP nesting": {
    input: () => Image.new("L", [1, 1]).toBuffer("JPEG", { xmp: latin1("<a>".repeat(20_000)) }),
    use: "Image.open(file).getxmp()",
    refusal: /^SyntaxError: .* more than 256 deep/,
  },
  "the length of a text": {
    input: () => squareFont(9),
    use: "ImageFont.truetype(file).getmask('A'.repeat(1_000_001))",
    refusal: /^ValueError: .*MAX_STRING_LENGTH/,
  },
  "the reach of a glyph": {
    input: () => buildFont([{ contours: [box(0, 0, 30_000, 9)] }]),
    use: "ImageFont.truetype(file, 2000).getmask('A')",
    refusal: /^OSError: .* the limit is 32767/,
  },
  "pixels of a glyph": {
    input: () => squareFont(30_000),
    use: "ImageFont.truetype(file, 1000).getmask('A')",
    refusal: TOO_MANY_PIXELS,
  },
  "parts of a glyph": {
    input: () =>
      buildFont([
        {
          parts: [
            [1, 0, 0],
            [1, 0, 0],
          ],
        },
      ]),
    use: "ImageFont.truetype(file).getmask('A')",
    refusal: /^OSError: .* too many parts/,
  },
  "pixels of a PCF font": { input: () => pcf(3000), use: READ_PCF, refusal: TOO_MANY_PIXELS },
  "properties of a PCF font": {
    input: () => pcf(1, 1025),
    use: READ_PCF,
    refusal: /^OSError: .* the limit is 1024/,
  },
  "the depth of an expression": {
    input: () => latin1("(".repeat(50_000)),
    use: EVALUATE,
    refusal: /^ValueError: .*500/,
  },
  "the length of an expression": {
    input: () => latin1("1".padEnd(100_001)),
    use: EVALUATE,
    refusal: /^ValueError: .*100,?000/,
  },
  "an integer in an expression": {
    input: () => latin1("9**9**9"),
    use: EVALUATE,
    refusal: /^ValueError: .*4,?096/,
  },
  "the length of a colour": {
    input: () => latin1(`rgb(${" ".repeat(1e6)}`),
    use: "ImageColor.getrgb(String(file))",
    refusal: /^ValueError: .*100/,
  },
};
