import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import { engine as browser } from "../src/zlib/browser.ts";
import { engine as node } from "../src/zlib/node.ts";

const data = Buffer.from(Uint8Array.from({ length: 90_000 }, (_, i) => (i * i) >> 9));

describe.each(Object.entries({ node, browser }))("the %s engine", (_, engine) => {
  test.each([0, 1, 6, 9])("joins pieces at level %i", (level) => {
    const [head, tail] = [data.subarray(0, 50_000), data.subarray(50_000)];
    const pieces = [
      engine.deflatePiece(head, { level, last: false }),
      engine.deflatePiece(tail, { level, history: head, last: true }),
    ];
    expect(zlib.inflateRawSync(Buffer.concat(pieces)).equals(data)).toBe(true);
    expect(zlib.inflateSync(engine.deflate(data, { level })).equals(data)).toBe(true);
  });

  test("honours a strategy", () => {
    const literals = engine.deflate(data, { strategy: zlib.constants.Z_HUFFMAN_ONLY });
    expect(zlib.inflateSync(literals).equals(data)).toBe(true);
    expect(literals.length).toBeGreaterThan(1.2 * engine.deflate(data).length);
  });

  test("continues a CRC", () => {
    expect(engine.crc32(Buffer.from("6789"), engine.crc32(Buffer.from("12345")))).toBe(0xcbf43926);
    expect(engine.crc32(new Uint8Array(0), 7)).toBe(7);
  });
});
