import { join } from "node:path";
import { Image, transcode } from "pillow-ts";
import { withPeak } from "../meters.ts";
import { inputs, runVariants, secondsOf, settings } from "../scenario.ts";

Image.MAX_IMAGE_PIXELS = null;
const pathOf = (extension: string): string => join(settings.folder, `hundred.${extension}`);

async function shrink(extension: string, size: number): Promise<string> {
  const [time, megabytes] = await withPeak(() => secondsOf(() => transcode(pathOf(extension), { size })));
  return `${time}, ${megabytes.toFixed(0)} MB above idle`;
}

await runVariants("Thumbnails of 100 megapixels, whose pixels would take 381 MB (the target is 100 MB)", {
  "writing the files": () =>
    secondsOf(() => {
      const im = inputs.photo().resize([11_550, 8660], Image.Resampling.NEAREST);
      for (const extension of ["jpg", "png"]) im.save(pathOf(extension));
    }),
  "baseline JPEG to 360 px": () => shrink("jpg", 360),
  "baseline JPEG to 1,500 px": () => shrink("jpg", 1500),
  "PNG to 360 px": () => shrink("png", 360),
  "PNG to 1,500 px": () => shrink("png", 1500),
});
