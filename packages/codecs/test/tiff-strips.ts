// Strips in the compressions that we only read, for the tests and the fuzzer.
import { Image } from "pillow-ts";
import { assembleTiff } from "./tiff-builder.ts";

/** 32x8 grey, whose level is 8x + y. */
export const RAMP = Uint8Array.from({ length: 256 }, (_, i) => 8 * (i % 32) + (i >> 5));
const RAMP_TAGS = { 256: 32, 257: 8, 258: 8, 262: 1 };

const rampIn = (tags: Record<number, number>, base64: string): Uint8Array =>
  assembleTiff({ ...RAMP_TAGS, ...tags }, [Buffer.from(base64, "base64")]);

/** The first two strips are tiffcp's. The others are liblzma's, and have checksums. */
export const rampFiles = (): Record<string, Uint8Array> => ({
  Zstandard: rampIn({ 259: 50000, 317: 2 }, "KLUv/QBgvQAAgAAIAQgCCAMIBAgFCAYIBwgIVAIAGwE="),
  LZMA: rampIn(
    { 259: 34925 },
    "/Td6WFoAAAD/EtlBAgEDAQAhARZ5IMTu4AD/AAtdAAACkWlalWRnqkAAAAAAAR+AAgAAAIocOiqoAAr8AgAAAAAAWVo=",
  ),
  "LZMA with a long Delta": rampIn(
    { 259: 34925 },
    "/Td6WFoAAATm1rRGAgEDAR8hARawZ77m4AD/ACldAAACV+a9ugki7uxSn+QLGMvD8hWee3DbH0F1Pbx4pR8m/VLjwwDwmBgAAAAAAJlNRWI2UDJwAAFFgAIAAAAbNy+HscRn+wIAAAAABFla",
  ),
  "LZMA in blocks with CRC-32": rampIn(
    { 259: 34925 },
    "/Td6WFoAAAFpIt42AgAhARYAAAB0L+Wj4ADHAMRdAAACV+a9ugki7uxSn+QLGMvD8hWee3DbH0F1Pbx4pR8m/VLjwqzxzRorBBZWdB8Z6cROPxligJZfHJTrPopsvzbAuJjXQd0BAO0wVvTx7VLebYCArQq0ofrm+ayN2D+JpL5/R5I103NZ/dCreIzHxXSCUodfPsazEnmPg1a8NoqXS7HjHbK7aAWeXbYc5OuZHCqvOYDa/v0yr70Q+TPNkceRwFzLrDR0EuLm5FckyLDpvPB6MgP5csPcSfAAJkWjT4q2LQ4AD1l1cAIAIQEWAAAAdC/lowEAN0ZOVl5mbnZ+ho6Wnqautr7Gztbe5u72/gcPFx8nLzc/R09XX2dvd3+Hj5efp6+3v8fP19/n7/f/AAtjV80AAtwByAFMOO0v1Gw+MA2LAgAAAAABWVo=",
  ),
  "LZMA in blocks with CRC-64": rampIn(
    { 259: 34925 },
    "/Td6WFoAAATm1rRGAgEDAQIhARby6M1E4ABjAA5dAAACV+bQTwIdHDE0JHAAAAAAgU0W73mUNMQCAQMBAiEBFvLozUTgAGMAEF0AEYrCycQM9J8sCDh+pZQAAADpTrpR2NuC9AIBAwECIQEW8ujNROAANwAPXQAjE4cOryT0iuDaWG3qQAAAAI1LB1Cx/quRAAMqZCxkKzikBAdlscRn+wIAAAAABFla",
  ),
  "LZMA in blocks with SHA-256": rampIn(
    { 259: 34925 },
    "/Td6WFoAAArh+wyhA8ETyQEDAQAhARYAyrZbh+AAyAALXQAAApFpWpOCZypAAAAA7EEeDNcGftsHRGWYEgreGt7PosUUKEISGaNCJoga7eMDwRM3AwEAIQEWAACbwuue4AA2AAtdACcCMwMEgjZwk6XAAAAT+aqW5mIefQOcRv+UzAc/HnjQP3zcn/OoBor9YSYZIAACQ8kBQzcA4MgTxbbp3xwCAAAAAApZWg==",
  ),
});

/** A Zstandard frame of one block that repeats a level. `header` is its descriptor, and its window or its size. */
export const zstdRun = (header: number[], level: number, count: number): Uint8Array =>
  Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, ...header, ((count << 3) | 3) & 255, count >> 5, count >> 13, level);

function bandsOf(im: Image, rows: number): Image[] {
  return Array.from({ length: Math.ceil(im.height / rows) }, (_, i) =>
    im.crop([0, i * rows, im.width, Math.min(im.height, (i + 1) * rows)]),
  );
}

export function webpTiff(im: Image, rows: number): Uint8Array {
  const samples = im.getbands().length;
  const strips = bandsOf(im, rows).map((band) => band.toBuffer("WEBP", { lossless: true, exact: true }));
  return assembleTiff(
    { 256: im.width, 257: im.height, 258: 8, 259: 50001, 262: 2, 277: samples, 278: rows },
    strips,
  );
}

/** Where an old-style JPEG file keeps the header that its strips share. */
export type HeaderPlace = "interchange" | "first strip" | "every strip" | "tags";

/** One strip whose byte count is too short, inside a whole stream that the tags state rightly. */
export function shortCountedJpegTiff(im: Image): Uint8Array {
  const stream = Buffer.from(im.toBuffer("JPEG", { quality: 95, subsampling: 2 }));
  const headerBytes = stream.indexOf(Uint8Array.of(0xff, 0xda)) + 14;
  const tags = { 256: im.width, 257: im.height, 258: 8, 259: 6, 277: 3, 273: headerBytes, 279: 9 };
  const build = (start: number) => assembleTiff({ ...tags, 513: start, 514: stream.length }, [stream]);
  return build(build(1).length - stream.length);
}

/** An RGB picture in strips of 16 rows, with chroma halved both ways. */
export function oldJpegTiff(im: Image, place: HeaderPlace): Uint8Array {
  const streams = bandsOf(im, 16).map((band) =>
    Buffer.from(band.toBuffer("JPEG", { quality: 95, subsampling: 2 })),
  );
  const [first] = streams;
  const after = (marker: number, from = 0): number => first.indexOf(Uint8Array.of(0xff, marker), from) + 5;
  const header = first.subarray(0, after(0xda) + 9);
  const isWhole = (i: number): boolean => place === "every strip" || (place === "first strip" && i === 0);
  const strips = streams.map((stream, i) => (isWhole(i) ? stream : stream.subarray(header.length, -2)));

  const build = (start: number): Uint8Array => {
    const [luma, chroma] = [after(0xdb), after(0xdb, after(0xdb))].map((at) => start + at);
    const huffman = [after(0xc4)];
    while (huffman.length < 4) huffman.push(after(0xc4, huffman.at(-1)));
    const tables = (kind: number): number[] => [0, 2, 2].map((i) => start + huffman[i + kind]);
    const tags = { 256: im.width, 257: im.height, 258: 8, 259: 6, 262: 6, 277: 3, 278: 16 };
    if (place === "interchange") Object.assign(tags, { 513: start, 514: header.length });
    if (place === "tags")
      Object.assign(tags, { 519: [luma, chroma, chroma], 520: tables(0), 521: tables(1) });
    return assembleTiff(tags, strips);
  };
  return Buffer.concat([build(build(1).length), header]);
}
