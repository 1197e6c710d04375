import { Image } from "pillow-ts";
import { inputs, runVariants } from "../scenario.ts";

const COUNT = 5000;

function soak({ close = false, pool = 0 }): string {
  const file = inputs.photo().resize([1024, 768]).toBuffer("JPEG");
  Image.core.set_blocks_max(pool);
  const peaks = [0, 0, 0, 0, 0];
  const start = performance.now();
  for (let i = 0; i < COUNT; i++) {
    const im = Image.open(file);
    im.thumbnail([400, 400]);
    im.toBuffer("JPEG");
    if (close) im.close();
    const fifth = Math.floor((5 * i) / COUNT);
    peaks[fifth] = Math.max(peaks[fifth], Math.round(process.memoryUsage.rss() / 2 ** 20));
  }
  const each = (performance.now() - start) / COUNT;
  return `${each.toFixed(2)} ms each; the peak of each thousand is ${peaks.join(", ")} MB`;
}

await runVariants(`${COUNT} thumbnails of a 1024×768 JPEG, in one synchronous loop`, {
  "without close()": () => soak({}),
  "with close()": () => soak({ close: true }),
  "with close() and a pool of 8 blocks": () => soak({ close: true, pool: 8 }),
});
