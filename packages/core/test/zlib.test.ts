import zlib from "node:zlib";
import { OSError } from "pillow-ts";
import { inflate } from "pillow-ts/plugin";
import { describe, expect, test } from "vitest";
import { engine as browser } from "../src/platform/zlib/browser.ts";
import { engine as node } from "../src/platform/zlib/node.ts";

const data = Buffer.from(Uint8Array.from({ length: 90_000 }, (_, i) => (i * i) >> 9));
const stream = zlib.deflateSync(data);

describe.each(Object.entries({ node, browser }))("the %s engine", (_, engine) => {
  test("inflates in pieces of any size, and leaves what follows the stream", () => {
    const inflater = engine.createInflater();
    const input = Buffer.concat([stream, Buffer.from("rest")]);
    const output = Buffer.alloc(data.length + 99);
    let [read, written] = [0, 0];
    for (let counts = [1, 1]; counts[0] + counts[1] > 0;) {
      counts = inflater.inflate(input.subarray(read, read + 37), output.subarray(written, written + 501));
      read += counts[0];
      written += counts[1];
    }
    inflater.close();
    expect(read).toBe(stream.length);
    expect(output.subarray(0, written).equals(data)).toBe(true);
  });

  test("reports damage as an OSError", () => {
    const damaged = Buffer.concat([stream.subarray(0, -4), Buffer.alloc(4)]);
    expect(() => engine.createInflater().inflate(damaged, new Uint8Array(100_000))).toThrow(OSError);
  });

  test.each([0, 1, 6, 9])("joins pieces at level %i", (level) => {
    const [head, tail] = [data.subarray(0, 50_000), data.subarray(50_000)];
    const pieces = [
      engine.deflatePiece(head, { level, last: false }),
      engine.deflatePiece(tail, { level, history: head, last: true }),
    ];
    expect(zlib.inflateRawSync(Buffer.concat(pieces)).equals(data)).toBe(true);
    expect(zlib.inflateSync(engine.deflate(data, { level })).equals(data)).toBe(true);
  });

  test("continues a CRC", () => {
    expect(engine.crc32(Buffer.from("6789"), engine.crc32(Buffer.from("12345")))).toBe(0xcbf43926);
    expect(engine.crc32(new Uint8Array(0), 7)).toBe(7);
  });
});

test("inflate stops at its limit, and at the end of what is there", () => {
  expect(data.equals(inflate(stream, Infinity))).toBe(true);
  expect(data.subarray(0, 10).equals(inflate(stream, 10))).toBe(true);
  const part = inflate(stream.subarray(0, 900), Infinity);
  expect(part.length).toBeGreaterThan(800);
  expect(data.subarray(0, part.length).equals(part)).toBe(true);
});
