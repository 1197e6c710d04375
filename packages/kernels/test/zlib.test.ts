import zlib from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { engine as browser } from "../src/zlib/browser.ts";
import { deflateWithPako } from "../src/zlib/pako.ts";
import { engine as node } from "../src/zlib/node.ts";

const data = Buffer.from(Uint8Array.from({ length: 90_000 }, (_, i) => (i * i) >> 9));

describe.each([
  ["node", node, undefined],
  ["fflate", browser, undefined],
  ["fflate and pako", browser, deflateWithPako],
])("the %s engine", (name, engine, encoder) => {
  beforeAll(() => void engine.adopt?.(encoder));
  afterAll(() => void engine.adopt?.(undefined));

  test.each([0, 1, 6, 9])("joins pieces at level %i", (level) => {
    const [head, tail] = [data.subarray(0, 50_000), data.subarray(50_000)];
    const pieces = [
      engine.deflatePiece(head, { level, last: false }),
      engine.deflatePiece(tail, { level, history: head, last: true }),
    ];
    expect(zlib.inflateRawSync(Buffer.concat(pieces)).equals(data)).toBe(true);
    expect(zlib.inflateSync(engine.deflate(data, { level })).equals(data)).toBe(true);
  });

  test.skipIf(name === "fflate")("honours a strategy", () => {
    const literals = engine.deflate(data, { strategy: zlib.constants.Z_HUFFMAN_ONLY });
    expect(zlib.inflateSync(literals).equals(data)).toBe(true);
    expect(literals.length).toBeGreaterThan(1.1 * engine.deflate(data).length);
  });

  test("joins many pieces, of noise too", () => {
    const mixed = Buffer.from(
      Uint8Array.from({ length: 400_000 }, (_, i) => (i % 90_001 < 40_000 ? Math.sin(i) * 1e9 : i >> 5)),
    );
    const ends = [0, 1, 40_000, 40_100, 190_000, 399_999, 400_000];
    const pieces = ends.slice(1).map((end, i) =>
      engine.deflatePiece(mixed.subarray(ends[i], end), {
        level: 9,
        history: i ? mixed.subarray(0, ends[i]).subarray(-32768) : undefined,
        last: end === mixed.length,
      }),
    );
    expect(zlib.inflateRawSync(Buffer.concat(pieces)).equals(mixed)).toBe(true);
  });

  test("continues a CRC", () => {
    expect(engine.crc32(Buffer.from("6789"), engine.crc32(Buffer.from("12345")))).toBe(0xcbf43926);
    expect(engine.crc32(new Uint8Array(0), 7)).toBe(7);
  });
});
