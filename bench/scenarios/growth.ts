import { Image, ImageFilter } from "pillow-ts";
import { median, MIN_RUNS, timeRepeatedly, withPeak } from "../meters.ts";
import { inputs, runVariants } from "../scenario.ts";

const megabytes = (im: Image): number => (4 * im.width * im.height) / 2 ** 20;

/** Ten times the pixels, by tiling, so that the content is as hard as before. */
function enlarge(photo: Image): Image {
  const [width, height] = photo.size.map((length) => Math.round(length * Math.sqrt(10)));
  const large = Image.new("RGB", [width, height]);
  for (let y = 0; y < height; y += photo.height)
    for (let x = 0; x < width; x += photo.width) large.paste(photo, [x, y]);
  return large;
}

async function compare(operate: (im: Image) => Image): Promise<string> {
  const small = inputs.photo();
  const large = enlarge(small);
  gc?.();
  const [output, peak] = await withPeak(() => megabytes(operate(large)));
  const growth = async (run: (im: Image) => unknown): Promise<string> => {
    const perPixel = async (im: Image): Promise<number> =>
      (await timeRepeatedly(() => run(im), 1)) / megabytes(im);
    const ratios: number[] = [];
    for (let turn = 0; turn < MIN_RUNS; turn++)
      ratios.push((await perPixel(large)) / (await perPixel(small)));
    return median(ratios).toFixed(2);
  };
  const plain = await growth(operate);
  // The system takes back the pages of a result this large, so only the pool spares the next one their faults.
  Image.core.set_blocks_max(16);
  const pooled = await growth((im) => operate(im).close());
  const extra = Math.max(0, peak - output).toFixed(0);
  return `${plain} times the time per pixel, or ${pooled} with close() and a pool; ${extra} MB beyond input and output`;
}

await runVariants("At ten times the pixels", {
  Lanczos: () =>
    compare((im) => im.resize([Math.round(0.3 * im.width), Math.round(0.3 * im.height)], Image.LANCZOS)),
  "GaussianBlur(5)": () => compare((im) => im.filter(new ImageFilter.GaussianBlur(5))),
  "3×3 kernel": () => compare((im) => im.filter(ImageFilter.SHARPEN)),
  "MedianFilter(3)": () => compare((im) => im.filter(new ImageFilter.MedianFilter(3))),
  "rotate(30), bilinear": () => compare((im) => im.rotate(30, Image.BILINEAR)),
});
