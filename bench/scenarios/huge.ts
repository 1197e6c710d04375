import { deepStrictEqual } from "node:assert";
import { join } from "node:path";
import { Image, ImageDraw } from "pillow-ts";
import { peakMegabytes, withPeak } from "../meters.ts";
import { inputs, runVariants, secondsOf, settings } from "../scenario.ts";

Image.MAX_IMAGE_PIXELS = null;
const [png, jpeg] = ["huge.png", "large.jpg"].map((name) => join(settings.folder, name));
const peak = (): string => `${peakMegabytes().toFixed(0)} MB at the peak, of which 2289 are pixels`;

await runVariants("Very large images", {
  "draw on 30,000×20,000 RGB and save it as PNG"() {
    const time = secondsOf(() => {
      const im = Image.new("RGB", [30_000, 20_000], "white");
      ImageDraw.Draw(im).line([0, 0, 29_999, 19_999], { fill: "red", width: 9 });
      im.save(png);
    });
    return `${time}, ${peak()}`;
  },
  "open it again"() {
    const im = Image.open(png);
    const time = secondsOf(() => im.load());
    deepStrictEqual(
      [im.getpixel([29_990, 19_993]), im.getpixel([0, 19_999])],
      [
        [255, 0, 0],
        [255, 255, 255],
      ],
    );
    return `${time}, ${peak()}`;
  },
  "write a 24-megapixel JPEG": () =>
    secondsOf(() => inputs.photo().resize([6000, 4000]).save(jpeg, { quality: 90 })),
  async "read it"() {
    const [, megabytes] = await withPeak(() => Image.open(jpeg).load());
    return `${Math.max(0, megabytes - (4 * 24e6) / 2 ** 20).toFixed(0)} MB beyond its pixels`;
  },
});
