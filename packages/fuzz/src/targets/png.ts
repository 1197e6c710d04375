import { crc32, deflateSync, inflateSync } from "node:zlib";
import { PngImagePlugin } from "pillow-ts";
import type { Random } from "../../../parity/src/random.ts";
import { latin1, mutate, mutateList } from "../mutate.ts";
import type { Target } from "../target.ts";
import { exifBytes, XMP } from "./metadata.ts";
import { frames, picture, useImage } from "./pictures.ts";

export type Chunk = readonly [type: string, data: Uint8Array];

const SIGNATURE = latin1("\x89PNG\r\n\x1a\n");
/** Where the zlib stream starts in a chunk that has one. The names in our seeds have fixed lengths. */
const DEFLATED_FROM: Partial<Record<string, number>> = { IDAT: 0, fdAT: 4, zTXt: 3, iCCP: 13 };
/** Text goes into `info`, where these names mean something else. */
const TEXT_KEYS =
  "__proto__ background bbox blend comment compression default_image disposal dpi duration exif icc_profile interlace loop palette transparency xmp".split(
    " ",
  );

export function uint32(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

export function chunksOf(file: Uint8Array): Chunk[] {
  const [bytes, chunks] = [Buffer.from(file), [] as Chunk[]];
  for (let at = SIGNATURE.length; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    chunks.push([
      bytes.toString("latin1", at + 4, at + 8),
      bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)),
    ]);
  }
  return chunks;
}

export function assemblePng(chunks: readonly Chunk[]): Buffer {
  const parts = chunks.flatMap(([type, data]) => [
    uint32(data.length),
    latin1(type),
    data,
    uint32(crc32(data, crc32(type))),
  ]);
  return Buffer.concat([SIGNATURE, ...parts]);
}

function mutateChunk([type, data]: Chunk, random: Random): Chunk {
  const start = DEFLATED_FROM[type];
  if (start === undefined || random.chance(0.3)) return [type, mutate(data, random)];
  const plain = mutate(inflateSync(data.subarray(start)), random);
  return [type, Buffer.concat([data.subarray(0, start), deflateSync(plain, { memLevel: 1, windowBits: 9 })])];
}

/** Every depth and colour type, interlaced, which our encoder never writes. Each byte is a valid filter. */
function interlaced(random: Random): Buffer[] {
  const depthsByColorType = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 4, 8], 4: [8, 16], 6: [8, 16] };
  return Object.entries(depthsByColorType).flatMap(([colorType, depths]) =>
    depths.map((depth) =>
      assemblePng([
        [
          "IHDR",
          Buffer.concat([
            uint32(random.int(1, 9), random.int(1, 9)),
            Uint8Array.of(depth, Number(colorType), 0, 0, 1),
          ]),
        ],
        ["gAMA", uint32(45455)],
        ["PLTE", random.bytes(12)],
        ["tRNS", random.bytes(6)],
        ["IDAT", deflateSync(Uint8Array.from(random.ints(700, 0, 4)))],
        ["IEND", new Uint8Array(0)],
      ]),
    ),
  );
}

/** Gives chunks the mark and the bare deflate data of Apple's variant. */
function asApple(chunks: Chunk[]): Chunk[] {
  const bare = chunks.map(([type, data]): Chunk => [type, type === "IDAT" ? data.subarray(2, -4) : data]);
  return [["CgBI", uint32(0x50002002)], ...bare];
}

export const png: Target = {
  seeds(random) {
    const pnginfo = new PngImagePlugin.PngInfo();
    pnginfo.add_text("a", "plain");
    pnginfo.add_text("z", "packed", true);
    pnginfo.add_itxt("XML:com.adobe.xmp", XMP.toString(), "en", "key", true);
    pnginfo.add(latin1("cHRM"), random.bytes(32));
    pnginfo.add(latin1("sRGB"), Uint8Array.of(0));
    const metadata = { pnginfo, exif: exifBytes(), icc_profile: random.bytes(40), dpi: [72, 72] as const };
    return (["1", "L", "LA", "P", "I;16", "RGB", "RGBA"] as const)
      .flatMap((mode): Uint8Array[] => {
        const [first, ...append_images] = frames(mode, random);
        const animation = { append_images, disposal: random.ints(3, 0, 2), blend: random.ints(3, 0, 1) };
        return [
          picture(mode, random).toBuffer("PNG", metadata),
          first.toBuffer("PNG", { ...animation, default_image: random.chance(0.3) }),
        ];
      })
      .concat(interlaced(random));
  },
  damage(seed, random) {
    if (random.chance(0.15)) return mutate(seed, random);
    const chunks = mutateList(chunksOf(seed), random, (chunk) => mutateChunk(chunk, random));
    if (random.chance(0.3)) chunks.splice(1, 0, ["tEXt", latin1(`${random.pick(TEXT_KEYS)}\0text`)]);
    const file = assemblePng(random.chance(0.1) ? asApple(chunks) : chunks);
    return random.chance(0.1) ? mutate(file, random) : file;
  },
  use: useImage,
};
