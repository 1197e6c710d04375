// A slow, plain writer of sequential JPEG files with random coefficients, in forms that our encoder never makes.

import type { Random } from "../../../parity/src/random.ts";
import { Marker, segment, uint16 } from "../../src/jpeg/markers.ts";

/** Every DC size has a code of 4 bits that equals it, and every AC symbol but 255 a code of 12. */
const DC_TABLE = [0x00, 0, 0, 0, 12, ...new Array<number>(12).fill(0), ...Array(12).keys()];
const AC_TABLE = [0x10, ...new Array<number>(11).fill(0), 255, 0, 0, 0, 0, ...Array(255).keys()];

function binary(value: number, length: number): string {
  return length === 0 ? "" : value.toString(2).padStart(length, "0");
}

function symbolAndValue(run: number, value: number, codeLength: number): string {
  const size = 32 - Math.clz32(Math.abs(value));
  return binary(16 * run + size, codeLength) + binary(value < 0 ? value + 2 ** size - 1 : value, size);
}

function blockBits(dcDifference: number, random: Random): string {
  let [bits, k] = [symbolAndValue(0, dcDifference, 4), 0];
  for (let left = random.pick([0, 3, 40]); left > 0; left--) {
    const run = random.pick([0, 0, 1, 4, 15]);
    if (k + run + 1 > 63) break;
    k += run + 1;
    bits += symbolAndValue(run, random.int(1, 9) * random.pick([-1, 1]), 12);
  }
  return k < 63 ? bits + binary(0, 12) : bits;
}

function stuffed(bits: string): number[] {
  const bytes = (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, "1"), 2));
  return bytes.flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte]));
}

function scanData(mcus: number, blocksOfEach: number[], interval: number, random: Random): number[] {
  const data: number[] = [];
  for (let start = 0; start < mcus; start += interval || mcus) {
    if (start > 0) data.push(0xff, Marker.RST0 + ((start / interval - 1) % 8));
    const predictors = blocksOfEach.map(() => 0);
    let bits = "";
    for (let mcu = start; mcu < Math.min(mcus, start + (interval || mcus)); mcu++) {
      blocksOfEach.forEach((blocks, member) => {
        for (let i = 0; i < blocks; i++) {
          const dc = random.int(-120, 120);
          bits += blockBits(dc - predictors[member], random);
          predictors[member] = dc;
        }
      });
    }
    data.push(...stuffed(bits));
  }
  return data;
}

/** Any sampling that libjpeg reads, in grey, YCbCr, CMYK or YCCK, in one scan or in one for each component. */
export function syntheticJpeg(random: Random): Uint8Array {
  const [width, height] = [random.int(1, 70), random.int(1, 70)];
  const most = [random.pick([1, 2, 2, 3, 4]), random.pick([1, 2, 2, 3, 4])];
  const count = random.pick([1, 3, 3, 3, 4]);
  const fullest = random.chance(0.8) ? 0 : random.int(0, count - 1);
  const factors = Array.from({ length: count }, (_, i) =>
    most.map((factor) => (i === fullest ? factor : random.pick([1, 1, factor === 4 ? 2 : factor]))),
  );
  const blocks = factors.map(([across, down]) => across * down);
  const ids = factors.map((_, i) => i);
  const isInterleaved = blocks.reduce((sum, n) => sum + n) <= 10 && random.chance(0.8);
  const interval = random.pick([0, 0, 1, 5]);

  const parts: ArrayLike<number>[] = [
    [0xff, Marker.SOI],
    count === 4 ? segment(Marker.APP14, "Adobe", [0, 100, 0, 0, 0, 0, random.pick([0, 2])]) : [],
    segment(Marker.DQT, [0], random.ints(64, 1, 8)),
    segment(
      Marker.SOF1,
      [8, ...uint16(height), ...uint16(width), count],
      ...factors.map(([h, v], i) => [i, 16 * h + v, 0]),
    ),
    segment(Marker.DHT, DC_TABLE, AC_TABLE),
    segment(Marker.DRI, uint16(interval)),
  ];
  for (const members of isInterleaved ? [ids] : ids.map((id) => [id])) {
    const [across, down] = members.length > 1 ? [1, 1] : factors[members[0]];
    const mcus = Math.ceil((width * across) / (8 * most[0])) * Math.ceil((height * down) / (8 * most[1]));
    parts.push(segment(Marker.SOS, [members.length], ...members.map((id) => [id, 0]), [0, 63, 0]));
    parts.push(scanData(mcus, members.length > 1 ? blocks : [1], interval, random));
  }
  return Uint8Array.from([...parts, [0xff, Marker.EOI]].flatMap((part) => Array.from(part)));
}
