#!/usr/bin/env node
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { Image, ImageColor, type Size } from "pillow-ts";
import { version } from "../../../../package.json";
import { info } from "./info.ts";
import type { Verb } from "./plan.ts";
import { complain, printable } from "./terminal.ts";
import { write, type WriteFlags } from "./write.ts";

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
  const known = Object.entries(Image.registered_extensions()).flatMap(([name, format]) =>
    format in Image.SAVE ? name : [],
  );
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

const EXAMPLES = `
Examples:
  pillow-ts info photos
  pillow-ts convert photo.jpg photo.png
  pillow-ts convert "scans/**/*.tif" --to webp --out-dir web
  pillow-ts thumbnail photos --size 400x300 --fit cover --out-dir small
  pillow-ts thumbnail - --to webp < photo.jpg > small.webp`;

const program = new Command("pillow-ts")
  .description("Describes, converts and shrinks image files.")
  .version(version)
  // The shell's `*` can give the name of a file where an option is expected.
  .configureOutput({
    outputError: (text, write) => write(`${printable(text.trimEnd().replace("\n(Did you", " (Did you"))}\n`),
  })
  .addHelpText("after", EXAMPLES);

function fileCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<files...>", "files, folders or patterns; - is standard input or output")
    .option("-j, --jobs <count>", "worker threads", integer(1, 1024), availableParallelism())
    .option("-q, --quiet", "print only failures and warnings");
}

function writingCommand(verb: Verb, description: string): Command {
  return fileCommand(verb, description)
    .option("-o, --out-dir <folder>", "where to write (default: beside each input)")
    .option("--suffix <text>", "added to each name, before the extension")
    .option("--quality <0-100>", "for JPEG, WebP and AVIF", integer(0, 100))
    .option("--background <color>", "replaces transparency where the format has none (default: white)", color)
    .option("--first-frame", "take one frame of an animation, or one page of a document")
    .option("--overwrite", "replace files that exist, even an input with its own output")
    .action((words: string[], flags: WriteFlags) => write(verb, words, flags));
}

fileCommand("info", "prints the format, size and mode of each file")
  .option("--json", "one JSON object a line")
  .action(info);

writingCommand("convert", "writes each file in another format")
  .usage("[options] <input> <output>\n       pillow-ts convert [options] --to <format> <files...>")
  .option("-t, --to <format>", "such as png, jpg or webp", extension);

writingCommand("thumbnail", "writes an upright, smaller copy of each file")
  .option("-s, --size <pixels>", "the box to fit in, such as 400 or 400x300", size, [256, 256])
  .addOption(
    new Option("--fit <how>", "fit inside the box, cover it and crop, or be contained and padded")
      .choices(["inside", "cover", "contain"])
      .default("inside"),
  )
  .option("--enlarge", "scale up a picture that is smaller than the box")
  .option("-t, --to <format>", "such as png, jpg or webp (default: that of each input)", extension);

function fail(error: Error): void {
  // A reader that has seen enough, as `head` does, is no failure.
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
  complain(error.message);
  process.exitCode = 1;
}

process.stdout.on("error", fail);
program.parseAsync().catch(fail);
