// Builds the TIFF files that our writer never makes: tiled, planar, big-endian, of any depth.
import { deflateSync } from "node:zlib";
import { TiffImagePlugin } from "pillow-ts";

export interface TiffPlan {
  size: [width: number, height: number];
  photometric: number;
  bits: number;
  samples: number;
  /** The value of each sample, as an unsigned integer of up to 32 bits. */
  sample: (x: number, y: number, band: number) => number;
  bigEndian?: boolean;
  bigTiff?: boolean;
  planar?: boolean;
  tile?: [width: number, height: number];
  rowsPerStrip?: number;
  deflate?: boolean;
  predictor?: boolean;
  lowBitFirst?: boolean;
  tags?: Record<number, number | number[] | string>;
}

const reversed = (byte: number): number =>
  parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);

function packRow(values: number[], { bits, bigEndian }: TiffPlan): number[] {
  const digits = values.map((value) => {
    const binary = value.toString(2).padStart(bits, "0");
    return bigEndian || bits % 8 !== 0 ? binary : binary.match(/.{8}/g)!.reverse().join("");
  });
  return digits
    .join("")
    .match(/.{1,8}/g)!
    .map((byte) => parseInt(byte.padEnd(8, "0"), 2));
}

/** A file of one page, from its tags and the bytes of its blocks. */
export function assembleTiff(
  tags: NonNullable<TiffPlan["tags"]>,
  blocks: Uint8Array[],
  { bigEndian = false, bigTiff = false } = {},
): Uint8Array {
  const ifh = Buffer.from(bigTiff ? "II+\0\x08\0\0\0\0\0\0\0\0\0\0\0" : "II*\0\0\0\0\0");
  const directory = new TiffImagePlugin.ImageFileDirectory_v2(ifh, bigEndian ? "MM" : "II");
  let end = 0;
  const offsets = blocks.map((block) => (end += block.length) - block.length);
  const sizes = blocks.map((block) => block.length);
  directory.update(322 in tags ? { 324: offsets, 325: sizes } : { 273: offsets, 279: sizes }).update(tags);
  // The directory moves strip offsets past its own end, but not those of tiles.
  const start = ifh.length + directory.tobytes().length;
  if (322 in tags)
    directory.set(
      324,
      offsets.map((offset) => start + offset),
    );
  return Buffer.concat([directory.layout.header(), directory.tobytes(ifh.length), ...blocks]);
}

export function buildTiff(plan: TiffPlan): Uint8Array {
  const {
    size: [width, height],
    bits,
    samples,
    sample,
    tile,
  } = plan;
  const [blockWidth, blockHeight] = tile ?? [width, plan.rowsPerStrip ?? height];
  const bands = [...Array(samples).keys()];
  const stored = (x: number, y: number, band: number, left: number): number =>
    (sample(x, y, band) - (plan.predictor && x > left ? sample(x - 1, y, band) : 0) + 2 ** bits) % 2 ** bits;

  const blocks: Uint8Array[] = [];
  for (const plane of plan.planar ? bands.map((band) => [band]) : [bands]) {
    for (let top = 0; top < height; top += blockHeight) {
      for (let left = 0; left < width; left += blockWidth) {
        const rows = Array.from(
          { length: tile ? blockHeight : Math.min(blockHeight, height - top) },
          (_, y) =>
            packRow(
              [...Array(blockWidth).keys()].flatMap((x) =>
                plane.map((band) => stored(left + x, top + y, band, left)),
              ),
              plan,
            ),
        );
        const plain = Uint8Array.from(rows.flat());
        const block = plan.deflate ? deflateSync(plain) : plain;
        blocks.push(plan.lowBitFirst ? block.map(reversed) : block);
      }
    }
  }
  const tags = {
    256: width,
    257: height,
    258: bands.map(() => bits),
    259: plan.deflate ? 8 : 1,
    262: plan.photometric,
    266: plan.lowBitFirst ? 2 : 1,
    277: samples,
    284: plan.planar ? 2 : 1,
    317: plan.predictor ? 2 : 1,
    ...(tile ? { 322: blockWidth, 323: blockHeight } : { 278: blockHeight }),
    ...plan.tags,
  };
  return assembleTiff(tags, blocks, plan);
}
