import { GCMapper } from "pillow-ts/gcmap";
import { peakMegabytes } from "../meters.ts";
import { makeRoutes } from "../routes.ts";
import { runVariants } from "../scenario.ts";

function render(pairs: number): string {
  const columns = makeRoutes(pairs);
  const start = performance.now();
  const mapper = new GCMapper();
  mapper.set_data(...columns);
  mapper.draw();
  const microseconds = (1000 * (performance.now() - start)) / pairs;
  return `${microseconds.toFixed(2)} µs a pair, ${peakMegabytes().toFixed(0)} MB for the whole process`;
}

await runVariants("Many pairs on a map of width 800", {
  "1 million": () => render(1e6),
  "10 million": () => render(1e7),
});
