import { Image } from "pillow-ts";
import { expect, test } from "vitest";
import { Random } from "../../parity/src/random.ts";

function slowOver(under: Uint8Array, over: Uint8Array) {
  const nearlyOver255 = (value: number) => (value + (value >> 8)) >> 8;
  return over.map((sample, i) => {
    const [below, above] = [under[i | 3], over[i | 3]];
    if (above === 0) return under[i];
    const total = above * 255 + below * (255 - above);
    if (i % 4 === 3) return nearlyOver255(total + 128);
    const weight = Math.floor((above * 255 * 255 * 128) / total);
    return nearlyOver255(sample * weight + under[i] * (255 * 128 - weight) + 128 * 128) >> 7;
  });
}

test("alpha_composite equals its definition for every pair of alphas", () => {
  const random = new Random(1);
  // The last row of the background is opaque, which takes another path.
  const under = random.bytes(4 << 16).map((byte, i) => (i % 4 === 3 ? i >> 10 : byte));
  const over = random.bytes(4 << 16).map((byte, i) => (i % 4 === 3 ? i >> 2 : byte));
  const [lower, upper] = [under, over].map((bytes) => Image.frombytes("RGBA", [256, 256], bytes));
  expect(Buffer.from(Image.alpha_composite(lower, upper).tobytes()).equals(slowOver(under, over))).toBe(true);
});
