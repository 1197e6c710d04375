import zlib from "node:zlib";
import { OSError } from "pillow-ts";
import { createInflater, inflate } from "pillow-ts/plugin";
import { expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";

const SEEDS = 150;

/** Noise so skewed that some codes are 15 bits long, with repeats from near and far. */
function sample(random: Random, length: number) {
  const data = Buffer.alloc(length);
  const spread = random.pick([0.1, 1.4, 6, 400]);
  const repeats = random.pick([0, 2, 30]);
  for (let at = 0; at < length;) {
    if (at > 0 && random.int(1, 100) <= repeats) {
      const distance = random.int(1, Math.min(at, random.pick([4, 40, 32768])));
      for (let n = random.int(3, random.pick([9, 600])); n > 0 && at < length; n--)
        data[at] = data[at++ - distance];
    } else data[at++] = -Math.log(random.int(1, 2 ** 24) / 2 ** 24) * spread;
  }
  return data;
}

const compress = (random: Random, data: Buffer) =>
  zlib.deflateSync(data, { level: random.int(0, 9), strategy: random.int(0, 4), memLevel: random.int(1, 9) });

function inflateInPieces(random: Random, input: Uint8Array, room: number) {
  const [mostIn, mostOut] = [0, 0].map(() => random.pick(room > 9000 ? [700, 1e6] : [1, 9, 700, 1e6]));
  const inflater = createInflater();
  const output = Buffer.alloc(room);
  let [read, written] = [0, 0];
  try {
    for (let counts = [1, 1]; counts[0] + counts[1] > 0; read += counts[0], written += counts[1]) {
      const piece = input.subarray(read, read + random.int(1, mostIn));
      counts = inflater.inflate(piece, output.subarray(written, written + random.int(1, mostOut)));
    }
  } finally {
    inflater.close();
  }
  return { read, output: output.subarray(0, written) };
}

test("inflates what zlib wrote, in pieces of any size, and leaves what follows the stream", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    const data = sample(random, random.int(0, random.pick([20, 5000, 5000, 400_000])));
    const stream = compress(random, data);
    const { read, output } = inflateInPieces(
      random,
      Buffer.concat([stream, Buffer.alloc(40, 7)]),
      data.length + 9,
    );
    expect([read, output.equals(data)], `seed ${seed}`).toEqual([stream.length, true]);
  }
});

test("agrees with zlib on streams that are damaged or cut short", () => {
  const outcome = (run: () => Buffer, Damage: new () => Error) => {
    try {
      return run().toString("latin1");
    } catch (error) {
      if (error instanceof Damage) return null;
      throw error;
    }
  };
  let damaged = 0;
  for (let seed = 0; seed < 10 * SEEDS; seed++) {
    const random = new Random(seed);
    const whole = compress(random, sample(random, random.int(0, 2000)));
    whole[random.int(0, Math.min(whole.length - 1, random.pick([40, 9999])))] ^= 1 << random.int(0, 7);
    // Without its checksum, most damage gives other bytes instead of an error.
    const stream = whole.subarray(0, whole.length - random.pick([0, 4, random.int(0, whole.length)]));
    const options = { finishFlush: zlib.constants.Z_SYNC_FLUSH, windowBits: 15 };
    const expected = outcome(() => zlib.inflateSync(stream, options), Error);
    const room = (expected?.length ?? 100_000) + 9;
    expect(
      outcome(() => inflateInPieces(random, stream, room).output, OSError),
      `seed ${seed}`,
    ).toBe(expected);
    if (expected === null) damaged++;
  }
  expect(damaged).toBeGreaterThan(SEEDS);
});

test("streams can be read in turns", () => {
  const random = new Random(1);
  const readers = [9, 70_000, 300_000, 400_000, 500_000].map((length) => {
    const data = sample(random, length);
    const rest = compress(random, data);
    return { inflater: createInflater(), data, rest, output: Buffer.alloc(length), written: 0 };
  });
  while (readers.some(({ rest }) => rest.length > 0)) {
    const reader = random.pick(readers);
    const piece = reader.rest.subarray(0, random.int(1, random.pick([20, 3000])));
    const [consumed, produced] = reader.inflater.inflate(piece, reader.output.subarray(reader.written));
    reader.rest = reader.rest.subarray(consumed);
    reader.written += produced;
  }
  for (const { data, output } of readers) expect(output.equals(data)).toBe(true);
});

test("a wrong checksum is found with the last byte, and named", () => {
  const stream = Buffer.concat([zlib.deflateSync("abc").subarray(0, -4), Buffer.alloc(4)]);
  expect(() => createInflater().inflate(stream, new Uint8Array(3))).toThrow(/fails its checksum/);
});

test("inflate stops at its limit, and at the end of what is there", () => {
  const data = Buffer.from(Uint8Array.from({ length: 90_000 }, (_, i) => (i * i) >> 9));
  const stream = zlib.deflateSync(data);
  expect(data.equals(inflate(stream, Infinity))).toBe(true);
  expect(data.subarray(0, 10).equals(inflate(stream, 10))).toBe(true);
  const part = inflate(stream.subarray(0, 900), Infinity);
  expect(part.length).toBeGreaterThan(800);
  expect(data.subarray(0, part.length).equals(part)).toBe(true);
});
