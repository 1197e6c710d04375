// Decides every output before any is written, so that no job replaces what another must read or write.

import { parse } from "node:path";
import { Image } from "pillow-ts";
import { findInputs, formatOf, type Input, isWanted } from "./inputs.ts";
import { foldName, identityOf, ownStatsOf, realEntry, STANDARD, statsOf, within } from "./paths.ts";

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

const THUMBNAIL_SUFFIX = ".thumbnail";

export const existsAlready = (path: string): string => `${path} exists; pass --overwrite to replace it`;
const isWritten = (format = ""): boolean => format in Image.SAVE;

/** The output that the line names, as in `convert a.jpg b.png`. Without `--to`, that line can mean nothing else. */
function namedOutput(verb: Verb, words: readonly string[], { to, outDir }: PlanFlags): string | undefined {
  if (outDir === STANDARD) return STANDARD;
  if (outDir !== undefined || words.length > 2) return undefined;
  const [first, second] = words;
  if (first === STANDARD) return second ?? STANDARD;
  return second === STANDARD || (verb === "convert" && !to) ? second : undefined;
}

function planOne(verb: Verb, words: readonly string[], output: string, flags: PlanFlags): Task[] {
  const found = findInputs(words);
  const inputs = found.filter(isWanted);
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
  const refusal = !isStandard && !flags.overwrite && ownStatsOf(output) ? existsAlready(output) : undefined;
  return found.map((input) => ({ ...input, refusal: input.refusal ?? refusal, output, format }));
}

/** A file's own extension, unless its format is only read. Then a phone's photo becomes a JPEG, and all else a PNG. */
function extensionFor(path: string): string {
  const format = formatOf(path);
  if (format === undefined || isWritten(format)) return parse(path).ext;
  return format === "HEIF" ? ".jpg" : ".png";
}

/** Skips what an earlier run made, as its name tells: `a.thumbnail.png` beside `a.jpg`. */
function skipEarlierOutputs(inputs: readonly Input[], suffixes: readonly string[]): void {
  function stemOf(path: string): string {
    const { dir, name } = parse(realEntry(path));
    return within(dir, name);
  }
  const stems = new Set(inputs.map(({ path }) => stemOf(path)));
  for (const input of inputs) {
    const stem = stemOf(input.path);
    const isMarkedBy = (suffix: string): boolean =>
      stem.endsWith(suffix) &&
      (stems.has(stem.slice(0, -suffix.length)) || (!!input.isFound && suffix === THUMBNAIL_SUFFIX));
    if (suffixes.some(isMarkedBy)) input.skip = "named like the output of an earlier run";
  }
}

const isInPlace = ({ path, output }: Task): boolean =>
  foldName(realEntry(path)) === foldName(realEntry(output));

/** Converting a folder meets files that are in the format already, some of them made from the others. */
function skipConverted(tasks: readonly Task[], overwrite = false): void {
  const made = new Set(tasks.filter((task) => !isInPlace(task)).map(({ output }) => identityOf(output)));
  for (const task of tasks) {
    if (task.isFound && isInPlace(task) && (!overwrite || made.has(identityOf(task.path))))
      task.skip = "in that format already";
  }
}

function checkOutputs(tasks: readonly Task[], overwrite = false): void {
  const sources = new Map(tasks.map(({ path }) => [identityOf(path), path]));
  const writers = new Map<string, string>();
  function refusalFor(task: Task): string | undefined {
    const { path, output } = task;
    const key = identityOf(output);
    if (!task.format) return "its extension names no format; choose one with --to";
    if (writers.has(key)) return `${output} is already the output of ${writers.get(key)}`;
    if (sources.has(key) && !isInPlace(task)) return `${output} would replace the input ${sources.get(key)}`;
    if (!overwrite && ownStatsOf(output)) {
      if (!task.isFound || isInPlace(task) || !statsOf(output)?.isFile()) return existsAlready(output);
      task.skip = "the output exists, and --overwrite would replace it";
    }
    writers.set(key, path);
  }
  for (const task of tasks) task.refusal ??= refusalFor(task);
}

function planMany(
  verb: Verb,
  words: readonly string[],
  { to, outDir, overwrite, ...flags }: PlanFlags,
): Task[] {
  const suffix = flags.suffix ?? (verb === "thumbnail" && !outDir ? THUMBNAIL_SUFFIX : "");
  const tasks = findInputs(words, outDir).map((input): Task => {
    const { dir, name } = parse(outDir ? within(outDir, input.name) : input.path);
    const output = within(dir, name + suffix + (to ?? extensionFor(input.path)));
    return { ...input, output, format: formatOf(output) };
  });
  const open = (): Task[] => tasks.filter((task) => isWanted(task) && !task.refusal);
  skipEarlierOutputs(open(), [suffix, verb === "thumbnail" ? THUMBNAIL_SUFFIX : ""].filter(Boolean));
  if (verb === "convert") skipConverted(open(), overwrite);
  checkOutputs(open(), overwrite);
  return tasks;
}

/** Throws if the line as a whole makes no sense. A file that cannot be done gets a task with a refusal or a skip. */
export function plan(verb: Verb, words: readonly string[], flags: PlanFlags): Task[] {
  const output = namedOutput(verb, words, flags);
  if (output !== undefined) return planOne(verb, flags.outDir ? words : [words[0]], output, flags);
  if (words.includes(STANDARD))
    throw new Error("- stands for one input or one output, as in: convert - out.png");
  if (verb === "convert" && !flags.to)
    throw new Error("convert needs a format, as in --to png, or an output, as in: convert in.jpg out.png");
  return planMany(verb, words, flags);
}
