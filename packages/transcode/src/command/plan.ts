// Decides every output before any is written, so that no job replaces what another must read or write.

import { existsSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { Image } from "pillow-ts";
import { findInputs, formatOf, type Input, STANDARD, statsOf } from "./inputs.ts";

export type Verb = "convert" | "thumbnail";

export interface PlanFlags {
  /** An extension with its dot. */
  to?: string;
  outDir?: string;
  suffix?: string;
  overwrite?: boolean;
}

export interface Task extends Input {
  output: string;
  /** Without one, the output is standard output, in the format of the input. */
  format?: string;
}

export interface Plan {
  tasks: Task[];
  /** How many of the files that were found have their output already. */
  done: number;
}

const THUMBNAIL_SUFFIX = ".thumbnail";

const existsAlready = (path: string): string => `${path} exists; pass --overwrite to replace it`;
const isWritten = (format = ""): boolean => format in Image.SAVE;

/** The output that the line names, as in `convert a.jpg b.png`. Without `--to`, that line can mean nothing else. */
function namedOutput(verb: Verb, words: readonly string[], { to, outDir }: PlanFlags): string | undefined {
  if (outDir === STANDARD) return STANDARD;
  if (outDir !== undefined || words.length > 2) return undefined;
  const [first, second] = words;
  if (first === STANDARD) return second ?? STANDARD;
  return second === STANDARD || (verb === "convert" && !to) ? second : undefined;
}

function planOne(verb: Verb, words: readonly string[], output: string, flags: PlanFlags): Task {
  const inputs = findInputs(words);
  const isStandard = output === STANDARD;
  if (inputs.length !== 1)
    throw new Error(
      `${inputs.length} files cannot all go to ${output}; name a folder for them with --out-dir`,
    );
  if (!isStandard && statsOf(output)?.isDirectory())
    throw new Error(`${output} is a folder; write --out-dir ${output}, and name the format with --to`);
  const format = formatOf(flags.to ? `file${flags.to}` : output);
  if (!isWritten(format) && (!isStandard || verb === "convert"))
    throw new Error(
      `${output} names no format that can be written; end it with one such as .png, or pass --to`,
    );
  if (isStandard && process.stdout.isTTY)
    throw new Error("standard output is a terminal; send the picture to a file or a pipe");
  const refusal = !isStandard && !flags.overwrite && existsSync(output) ? existsAlready(output) : undefined;
  return { refusal, ...inputs[0], output, format };
}

/** A file's own extension, unless its format is only read. Then a phone's photo becomes a JPEG, and all else a PNG. */
function extensionFor(path: string): string {
  const format = formatOf(path);
  if (format === undefined || isWritten(format)) return parse(path).ext;
  return format === "HEIF" ? ".jpg" : ".png";
}

/** Leaves out what an earlier run made, as its name tells: `a.thumbnail.png` beside `a.jpg`. */
function withoutEarlierOutputs(inputs: Input[], suffixes: readonly string[]): Input[] {
  const stemOf = (path: string): string => resolve(dirname(path), parse(path).name);
  const stems = new Set(inputs.map(({ path }) => stemOf(path)));
  return inputs.filter(({ path, isFound }) => {
    const stem = stemOf(path);
    return !suffixes.some(
      (suffix) =>
        stem.endsWith(suffix) &&
        (stems.has(stem.slice(0, -suffix.length)) || (isFound && suffix === THUMBNAIL_SUFFIX)),
    );
  });
}

function planMany(
  verb: Verb,
  words: readonly string[],
  { to, outDir, overwrite, ...flags }: PlanFlags,
): Plan {
  const suffix = flags.suffix ?? (verb === "thumbnail" && !outDir ? THUMBNAIL_SUFFIX : "");
  const marks = [suffix, verb === "thumbnail" ? THUMBNAIL_SUFFIX : ""].filter(Boolean);
  const wanted = withoutEarlierOutputs(findInputs(words, outDir), marks).map((input): Task => {
    const { dir, name } = parse(outDir ? join(outDir, input.name) : input.path);
    const output = join(dir, name + suffix + (to ?? extensionFor(input.path)));
    return { ...input, output, format: formatOf(output) };
  });

  // Converting a folder meets files that are in the format already, some of them made from the others.
  const isInPlace = ({ path, output }: Task): boolean => resolve(path) === resolve(output);
  const made = new Set(wanted.filter((task) => !isInPlace(task)).map(({ output }) => resolve(output)));
  const isLeftAlone = (task: Task): boolean =>
    verb === "convert" && !!task.isFound && isInPlace(task) && (!overwrite || made.has(resolve(task.path)));
  const tasks = wanted.filter((task) => !isLeftAlone(task));

  const sources = new Set(tasks.map(({ path }) => resolve(path)));
  const writers = new Map<string, string>();
  const done = new Set<Task>();
  function refusalFor(task: Task): string | undefined {
    const { path, output } = task;
    const key = resolve(output);
    if (!task.format) return "its extension names no format; choose one with --to";
    if (writers.has(key)) return `${output} is already the output of ${writers.get(key)}`;
    if (sources.has(key) && !isInPlace(task)) return `${output} is another input`;
    if (!overwrite && existsSync(output)) {
      if (!task.isFound || isInPlace(task)) return existsAlready(output);
      done.add(task);
    }
    writers.set(key, path);
  }
  for (const task of tasks) task.refusal ??= refusalFor(task);
  return { tasks: tasks.filter((task) => !done.has(task)), done: done.size };
}

/** Throws if the line as a whole makes no sense. A file that cannot be done gets a task with a refusal. */
export function plan(verb: Verb, words: readonly string[], flags: PlanFlags): Plan {
  const output = namedOutput(verb, words, flags);
  if (output !== undefined)
    return { tasks: [planOne(verb, flags.outDir ? words : [words[0]], output, flags)], done: 0 };
  if (words.includes(STANDARD))
    throw new Error("- stands for one input or one output, as in: convert - out.png");
  if (verb === "convert" && !flags.to)
    throw new Error("convert needs a format, as in --to png, or an output, as in: convert in.jpg out.png");
  return planMany(verb, words, flags);
}
