import { Image } from "pillow-ts";
import { inputs, runVariants } from "../scenario.ts";

const COUNT = 400;

/** The mean, because the cost of new memory comes in bursts that a median would hide. */
function copies({ close = false, pool = 0 }): string {
  const photo = inputs.photo();
  Image.core.set_blocks_max(pool);
  const [start, { minorPageFault }] = [performance.now(), process.resourceUsage()];
  for (let i = 0; i < COUNT; i++) {
    // Sizes vary, as they do on a server.
    const im = photo.crop([0, 0, photo.width, photo.height - (i % 8) * (photo.height >> 4)]);
    if (close) im.close();
  }
  const faults = (process.resourceUsage().minorPageFault - minorPageFault) / COUNT;
  return `${((performance.now() - start) / COUNT).toFixed(1)} ms and ${faults.toFixed(0)} page faults each`;
}

await runVariants(`${COUNT} large crops of the picture`, {
  "without close()": () => copies({}),
  "with close()": () => copies({ close: true }),
  "with close() and a pool of 8 blocks": () => copies({ close: true, pool: 8 }),
});
