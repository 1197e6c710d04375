#!/usr/bin/env node
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { Image, ImageColor, type Size } from "pillow-ts";
import type { Description } from "./job.ts";
import { planOutputs, type WriteFlags } from "./plan.ts";
import { printable, type RunFlags, runJobs } from "./run.ts";

function integer(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${low} to ${high}.`);
  };
}

function size(text: string): Size {
  const [, width, height = width] = /^([1-9]\d*)(?:[x×]([1-9]\d*))?$/i.exec(text) ?? [];
  if (width) return [Number(width), Number(height)];
  throw new InvalidArgumentError("It must be like 400 or 400x300.");
}

function extension(text: string): string {
  const known = Object.keys(Image.registered_extensions());
  const dotted = text.toLowerCase().replace(/^\.?/, ".");
  if (known.includes(dotted)) return dotted;
  throw new InvalidArgumentError(`It must be one of ${known.join(" ").replaceAll(".", "")}.`);
}

function color(text: string): string {
  try {
    ImageColor.getrgb(text);
    return text;
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

function summarise({ file, format, width, height, mode, frames, orientation, profile }: Description): string {
  const notes = [
    frames > 1 && `${frames} frames`,
    orientation > 1 && `orientation ${orientation}`,
    profile && "colour profile",
  ];
  return [`${printable(file)}: ${format} ${width}x${height} ${mode}`, ...notes.filter(Boolean)].join(", ");
}

async function write(files: string[], flags: WriteFlags & RunFlags): Promise<void> {
  if (flags.outDir) mkdirSync(flags.outDir, { recursive: true });
  const jobs = planOutputs(files, flags);
  const written = await runJobs(jobs, flags);
  if (!flags.quiet) console.error(`Wrote ${written.length} of ${jobs.length} files`);
}

const program = new Command("pillow-ts").description("Describes, converts and shrinks image files.");

function fileCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<files...>")
    .option("-j, --jobs <count>", "worker threads", integer(1, 1024), availableParallelism())
    .option("-q, --quiet", "show no progress");
}

function writingCommand(name: string, description: string): Command {
  return fileCommand(name, description)
    .option("-o, --out-dir <folder>", "where to write (default: beside each input)")
    .option("--suffix <text>", "added to each name, before the extension")
    .option("--quality <0-100>", "for JPEG and WebP", integer(0, 100))
    .option("--background <color>", "replaces transparency where the format has none", color, "white")
    .option("--overwrite", "replace files that exist, even an input with its own output")
    .action(write);
}

fileCommand("info", "prints the format, size and mode of each file")
  .option("--json", "one JSON object a line")
  .action(async (files: string[], flags: RunFlags & { json?: boolean }) => {
    const descriptions = await runJobs(
      files.map((input) => ({ input })),
      flags,
    );
    for (const description of descriptions)
      console.log(flags.json ? JSON.stringify(description) : summarise(description));
  });

writingCommand("convert", "writes each file in another format").requiredOption(
  "-t, --to <format>",
  "such as png, jpg or webp",
  extension,
);

writingCommand("thumbnail", "writes an upright, smaller copy of each file")
  .option("-s, --size <pixels>", "the box to fit in, such as 400 or 400x300", size, [256, 256])
  .option("-t, --to <format>", "such as png, jpg or webp (default: that of each input)", extension);

program.parseAsync().catch((error: unknown) => {
  console.error(printable(`pillow-ts: ${(error as Error).message}`));
  process.exitCode = 1;
});
