import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../meters.ts";
import { settings } from "../scenario.ts";

const SAVE = `Image.new("RGB", [64, 64], "red").save(${JSON.stringify(join(settings.folder, "small.png"))});`;
const scripts = {
  bare: "",
  ours: `import { Image } from ${JSON.stringify(import.meta.resolve("pillow-ts"))}; ${SAVE}`,
};

const times: Record<string, number[]> = { bare: [], ours: [] };
for (let round = 0; round < 21; round++) {
  for (const [name, source] of Object.entries(scripts)) {
    const script = join(settings.folder, `${name}.mjs`);
    writeFileSync(script, source);
    const start = performance.now();
    execFileSync(process.execPath, [script]);
    times[name].push(performance.now() - start);
  }
}
const [bare, ours] = [median(times.bare), median(times.ours)];
console.log("Start-up");
console.log(
  `- importing pillow-ts and saving a small PNG adds ${(ours - bare).toFixed(0)} ms to a bare Node's ${bare.toFixed(0)} ms`,
);
