// The kernels of the file formats, against the definitions in their specifications.
import zlib from "node:zlib";
import { expect, test } from "vitest";
import type { Random } from "../../parity/src/random.ts";
import { gifKernel, jpegDecodeKernel, jpegEncodeKernel, pngKernel, tiffKernel } from "../src/index.ts";
import { assertSamePicture, blank, clip, forSeeds, Noise, pictureOf, range, read, sum } from "./helpers.ts";

const row = (samples: ArrayLike<number>) => ({ width: samples.length, height: 1, samples });

/** Bytes with runs and repeats, long enough now and then to fill a table of codes. */
function compressible(random: Random): Uint8Array {
  const [levels, stickiness] = [random.pick([2, 20, 256]), random.pick([0, 0.5, 0.99])];
  let value = 0;
  return new Uint8Array(random.int(1, random.pick([20, 12000]))).map(() =>
    random.chance(stickiness) ? value : (value = random.int(0, levels - 1)),
  );
}

function predictPng(type: number, source: Noise, at: number, y: number): number {
  const byte = (i: number, j: number) => (i < 0 || j < 0 ? 0 : source.bytes[j * source.stride + i]);
  const [a, b, c] = [byte(at - source.pixelSize, y), byte(at, y - 1), byte(at - source.pixelSize, y - 1)];
  const paeth = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
  return [0, a, b, (a + b) >> 1, paeth][type];
}

const filterPng = (source: Noise, types: number[]) =>
  pictureOf(source.stride + 1, source.height, (x, y) =>
    x === 0
      ? types[y]
      : (source.bytes[y * source.stride + x - 1] - predictPng(types[y], source, x - 1, y)) & 255,
  );

test.each([1, 2, 3, 4, 6, 8])("PNG's filters, on pixels of %d bytes", (step) => {
  forSeeds(6, (random, context) => {
    const source = new Noise(random, random.int(1, 24), 10, step);
    const { width, height, stride: length } = source;
    const stride = length + 32;
    const kernel = pngKernel.acquire();
    const filtered = kernel.place(Uint8Array.from(filterPng(source, random.ints(height, 0, 4)).samples));
    const rows = kernel.place(new Uint8Array((height + 2) * stride)) + stride + 16;
    expect(kernel.run.unfilterRows(filtered, rows, stride, height, length, step)).toBe(height);
    const expected = { width, height, samples: source.bytes };
    assertSamePicture(read(kernel, rows, [width, height, step], stride), expected, `unfilter, ${context}`);

    for (let y = 0; y < height; y++) kernel.u8.fill(0, rows + y * stride - 8, rows + y * stride);
    kernel.run.filterRows(rows, stride, filtered, height, length, step, 5);
    const chosen = range(height).map((y) => kernel.u8[filtered + y * (length + 1)]);
    assertSamePicture(
      read(kernel, filtered, [length + 1, height, 1]),
      filterPng(source, chosen),
      `filter, ${context}`,
    );
  });
});

test("Adler-32 is the checksum that zlib writes", () => {
  forSeeds(12, (random) => {
    const data = random.chance(0.3) ? new Uint8Array(70000).fill(255) : compressible(random);
    const kernel = pngKernel.acquire();
    const stream = zlib.deflateSync(data);
    expect(kernel.run.adler32(1, kernel.place(data), data.length)).toBe(
      stream.readInt32BE(stream.length - 4),
    );
  });
});

/** LZW with 8-bit roots. TIFF packs codes from the top bit down, and widens them one code earlier than GIF does. */
function expandLzw(data: ArrayLike<number>, format: "GIF" | "TIFF"): number[] {
  const [CLEAR, END] = [256, 257];
  const output: number[] = [];
  const roots = () => range(258).map((byte) => [byte]);
  let [table, previous]: [number[][], number[] | null] = [roots(), null];
  for (let at = 0; at < 8 * data.length;) {
    const width = Math.min(12, 32 - Math.clz32(table.length + (format === "TIFF" ? 1 : 0)));
    let code = 0;
    for (let i = 0; i < width; i++, at++) {
      if (format === "GIF") code |= ((data[at >> 3] >> (at & 7)) & 1) << i;
      else code = (code << 1) | ((data[at >> 3] >> (7 - (at & 7))) & 1);
    }
    if (code === END) break;
    if (code === CLEAR) [table, previous] = [roots(), null];
    else {
      if (previous && table.length < 4096) table.push([...previous, (table[code] ?? previous)[0]]);
      output.push(...(previous = table[code]));
    }
  }
  return output;
}

test("TIFF's LZW", () => {
  forSeeds(12, (random, context) => {
    const data = compressible(random);
    const kernel = tiffKernel.acquire();
    const [packed, unpacked, table] = [2 * data.length + 8, data.length, 1 << 16].map((n) =>
      blank(kernel, n),
    );
    const length = kernel.run.lzwEncode(kernel.place(data), data.length, packed, table);
    const expanded = expandLzw(kernel.u8.subarray(packed, packed + length), "TIFF");
    assertSamePicture(row(expanded), row(data), `encode, ${context}`);
    const count = kernel.run.lzwDecode(packed, length, unpacked, data.length, table);
    assertSamePicture(read(kernel, unpacked, [count, 1, 1]), row(data), `decode, ${context}`);
  });
});

test("GIF's LZW", () => {
  forSeeds(12, (random, context) => {
    const data = compressible(random);
    const kernel = gifKernel.acquire();
    const { run } = kernel;
    const [input, state] = [kernel.place(data), blank(kernel, run.encoderBytes())];
    const output = blank(kernel, 2 * data.length + 8);
    const take = (length: number) => kernel.u8.slice(output, output + length);
    const parts = [take(run.startEncoder(state, output)), take(run.encode(input, data.length, output))];
    const stream = Buffer.concat([...parts, take(run.finishEncoder(output))]);
    assertSamePicture(row(expandLzw(stream, "GIF")), row(data), context);
  });
});

test("PackBits", () => {
  forSeeds(12, (random, context) => {
    const data = compressible(random);
    const kernel = tiffKernel.acquire();
    const [packed, unpacked] = [blank(kernel, 2 * data.length), blank(kernel, data.length)];
    const length = kernel.run.packBitsEncode(kernel.place(data), data.length, 1, packed);
    const expanded: number[] = [];
    for (let at = packed; at < packed + length;) {
      const header = kernel.u8[at++];
      if (header < 128) expanded.push(...kernel.u8.subarray(at, (at += header + 1)));
      else if (header > 128) expanded.push(...range(257 - header).fill(kernel.u8[at++]));
    }
    assertSamePicture(row(expanded), row(data), `encode, ${context}`);
    const count = kernel.run.packBitsDecode(packed, length, unpacked, data.length);
    assertSamePicture(read(kernel, unpacked, [count, 1, 1]), row(data), `decode, ${context}`);
  });
});

/** The horizontal and vertical frequency of each coefficient of the zigzag sequence. */
const ZIGZAG = range(64)
  .map((i) => [i & 7, i >> 3])
  .sort(([u, v], [s, t]) => u + v - (s + t) || ((u + v) % 2 ? v - t : u - s));
const wave = (frequency: number, at: number) =>
  Math.cos(((2 * at + 1) * frequency * Math.PI) / 16) * (frequency === 0 ? Math.SQRT1_2 / 2 : 1 / 2);

test("the inverse DCT is a sum of cosines", () => {
  forSeeds(20, (random, context) => {
    const coefficients = range(64).map((k) => (k === 0 || random.chance(0.4) ? random.int(-20, 20) : 0));
    const steps = Uint16Array.from(random.ints(64, 1, 9));
    const kernel = jpegDecodeKernel.acquire();
    const [block, quantizer, target] = range(3).map(() => blank(kernel, 128));
    coefficients.forEach((value, k) => (kernel.i16[(block + kernel.run.offsetOf(k)) >> 1] = value));
    kernel.run.orderQuantizer(kernel.place(steps), quantizer);
    kernel.run.inverseDct(block, 128, 1, quantizer, 8, target, 16);
    const expected = pictureOf(8, 8, (x, y) =>
      clip(128 + sum(ZIGZAG.map(([u, v], k) => coefficients[k] * steps[k] * wave(u, x) * wave(v, y)))),
    );
    assertSamePicture(read(kernel, target, [8, 8, 1], 16), expected, context, 0.75);
  });
});

test("the forward DCT is a sum of cosines, over the step", () => {
  forSeeds(20, (random, context) => {
    const samples = Int16Array.from(random.ints(64, -128, 127));
    const steps = Uint16Array.from(random.ints(64, 1, 9));
    const kernel = jpegEncodeKernel.acquire();
    const [reciprocals, block] = [blank(kernel, 256), blank(kernel, 128)];
    kernel.run.prepareQuantizer(kernel.place(steps), reciprocals);
    kernel.run.forwardDct(kernel.place(samples), 16, 1, reciprocals, block);
    // A block holds its left half and then its right, each as pairs of rows side by side.
    const actual = pictureOf(
      8,
      8,
      (u, v) => kernel.i16[(block >> 1) + 8 * (u & 4) + 4 * (v & 6) + 2 * (u & 3) + (v & 1)],
    );
    const expected = pictureOf(
      8,
      8,
      (u, v) => sum(range(64).map((i) => samples[i] * wave(u, i & 7) * wave(v, i >> 3))) / steps[8 * v + u],
    );
    assertSamePicture(actual, expected, context, 0.75);
  });
});

test("JPEG's YCbCr becomes the nearest RGB", () => {
  forSeeds(12, (random, context) => {
    const width = random.int(1, 200);
    const planes = range(4).map(() => new Noise(random, width, 1, 1).bytes);
    const kernel = jpegDecodeKernel.acquire();
    const [ys, cbs, crs, fourth] = planes.map((plane) => kernel.place(plane));
    const target = blank(kernel, 4 * width);
    kernel.run.yccToRgb(ys, cbs, crs, fourth, width, target);
    const expected = pictureOf(width, 1, (x) => {
      const [y, cb, cr] = [planes[0][x], planes[1][x] - 128, planes[2][x] - 128];
      return [y + 1.402 * cr, y - 0.34414 * cb - 0.71414 * cr, y + 1.772 * cb, planes[3][x]].map(clip);
    });
    assertSamePicture(read(kernel, target, [width, 1, 4]), expected, context, 0.505);
  });
});
