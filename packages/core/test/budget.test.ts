import { DecompressionBombError, Image, ImageFile, transcode, ValueError } from "pillow-ts";
import { Budget, chargeParts, chargePixels, checkPixelLimit, decodingPicture } from "pillow-ts/plugin";
import { afterEach, expect, test } from "vitest";

const usualLimit = Image.MAX_IMAGE_PIXELS;
afterEach(() => void (Image.MAX_IMAGE_PIXELS = usualLimit));

const png = (side: number) => Image.new("L", [side, side]).toBuffer("PNG");
const load = (bytes: Uint8Array) => () => Image.open(bytes).load();

test("a budget adds up all that is decoded in it, from call to call", () => {
  const budget = new Budget(250, "buy more");
  budget.run(load(png(10)));
  budget.run(() => budget.run(load(png(10))));
  expect(() => budget.run(load(png(10)))).toThrow(
    /300 pixels, which exceeds the limit of 250 pixels; buy more/,
  );
  expect(load(png(100))).not.toThrow();
});

test("an inner budget cannot lift an outer one", () => {
  expect(() => new Budget(50).run(() => new Budget(1000).run(load(png(10))))).toThrow(/limit of 50 /);
});

test("a size in a header is refused by the budget, and is not charged", () => {
  new Budget(100).run(() => {
    for (let i = 0; i < 3; i++) checkPixelLimit(10, 10);
    expect(() => Image.open(png(11))).toThrow(DecompressionBombError);
  });
});

test("a picture costs the more of what it shows and what is decoded for it, apart from padding", () => {
  const decode = (pixels: number) => () =>
    new Budget(1_000_000).run(() =>
      decodingPicture(1_000_000, "it", () => [0, 1].forEach(() => chargePixels(pixels / 2, "a half"))),
    );
  expect(decode(1_300_000)).not.toThrow();
  expect(decode(1_400_000)).toThrow(/a half brings the decoding to 1400000 pixels/);
});

test("a file inside another is the same picture", () => {
  const inner = png(1000);
  expect(() => new Budget(1_000_000).run(() => decodingPicture(1_000_000, "it", load(inner)))).not.toThrow();
  expect(() => new Budget(999_999).run(() => decodingPicture(1, "it", load(inner)))).toThrow(/999999/);
});

test("parts have a sum of their own, which a small limit does not shrink", () => {
  const budget = new Budget(1);
  budget.run(() => chargeParts(4096, "tiles", 4096));
  expect(() => budget.run(() => chargeParts(1, "layers", 1))).toThrow(/1 layers.*limit of 16777216/);
});

test("a charge that is no number cannot open the budget", () => {
  for (const count of [NaN, -1]) expect(() => chargePixels(count, "it")).toThrow(ValueError);
});

test("a plugin's hidden pixels meet both limits", () => {
  class Hiding extends ImageFile.ImageFile {
    override _open() {
      this._mode = "L";
      this._size = [1, 1];
      this.tile = [["raw", null, 0, ["L"]]];
    }
    override load_prepare() {
      chargePixels(1_000_000, "the backdrop");
      super.load_prepare();
    }
  }
  Image.registerFormats({
    id: "HIDING",
    extensions: [],
    signature: /^hiding/,
    load: () => ({ open: Hiding }),
  });
  try {
    const file = Buffer.from("hiding");
    expect(transcode(file).size).toEqual([1, 1]);
    expect(() => transcode(file, { maxPixels: 999_999 })).toThrow(/the backdrop.*maxPixels/);
    Image.MAX_IMAGE_PIXELS = 499_999;
    expect(load(file)).toThrow(/the backdrop.*MAX_IMAGE_PIXELS/);
  } finally {
    delete Image.OPEN.HIDING;
  }
});
