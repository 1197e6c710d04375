// Whole jobs beside the libraries that people would otherwise pick, with how far each result is from the ideal one.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Image, ImageChops, ImageOps, ImageStat } from "pillow-ts";
import { bytesOf, inPython, type Job, JOBS, LIBRARIES, writeFiles } from "../jobs/list.ts";
import type { Order } from "../jobs/measure.ts";
import { inputs, settings } from "../scenario.ts";
import { measureInTurns } from "../turns.ts";

const { folder, python, seconds, cpu } = settings;
const libraries = Object.keys(LIBRARIES) as Order["library"][];
const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const outputOf = (library: string): string => join(folder, `result-of-${library}`);
const line = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

function commandsFor(job: Job): string[][] {
  const commands = libraries.map((library) => {
    const order: Order = { job, library, folder, cpu, output: outputOf(library) };
    return [process.execPath, ...process.execArgv, here("../jobs/measure.ts"), JSON.stringify(order)];
  });
  const order = JSON.stringify({ folder, cpu, python: inPython(job) });
  return python ? [...commands, [python, here("../peer.py"), order]] : commands;
}

/** The root mean square of the levels by which a result differs from a Lanczos resize of all the pixels. */
function errorOf(library: string, job: Job): string {
  const [result, whole] = [Image.open(outputOf(library)), Image.open(bytesOf(job, folder))];
  const ideal = ImageOps.fit(whole, result.size, Image.Resampling.LANCZOS);
  const [a, b] = [result, ideal].map((im) => im.convert(whole.mode === "RGBA" ? "RGBa" : "RGB"));
  const { rms } = new ImageStat.Stat(ImageChops.difference(a, b));
  return (Math.hypot(...rms) / Math.sqrt(rms.length)).toFixed(2);
}

writeFiles(inputs);
const headings = [
  ...libraries,
  ...(python ? ["Pillow"] : []),
  "speed ÷ sharp's",
  "target",
  "error (sharp's)",
];
line("Job", ...headings);
line("---", ...headings.map(() => "---:"));
for (const job of JOBS) {
  const times = (await measureInTurns(commandsFor(job), seconds)).map(({ milliseconds }) => milliseconds);
  const error = `${errorOf("pillow-ts", job)} (${errorOf("sharp", job)})`;
  const cells = times.map((time) => `${time.toFixed(0)} ms`);
  line(job.name, ...cells, (times[1] / times[0]).toFixed(2), String(job.target), error);
}
