// From the words on the command line to files: folders are walked, and patterns that the shell left are expanded.

import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, extname, join, relative, resolve, sep } from "node:path";
import { Image } from "pillow-ts";
import { globSync, isDynamicPattern } from "tinyglobby";

/** Stands for standard input or output. */
export const STANDARD = "-";

export interface Input {
  path: string;
  /** Its path within the output folder, before the suffix and the extension change. */
  name: string;
  /** Whether a folder or a pattern led to it. Such a file may be passed over, and one that was named may not. */
  isFound?: boolean;
  /** Why nothing can be done with it. */
  refusal?: string;
}

/** The format that the extension of a path names. */
export function formatOf(path: string): string | undefined {
  return Image.registered_extensions()[extname(path).toLowerCase()];
}

/** Formats that are recognised, but whose pixels need a handler from the application. */
const UNREAD_FORMATS = ["BUFR", "GRIB", "HDF5", "MPEG", "WMF"];

function isPicture(path: string): boolean {
  const format = formatOf(path) ?? "";
  return (format in Image.OPEN || format === "MPO") && !UNREAD_FORMATS.includes(format);
}

/** Whatever is wrong with a path is reported when it is opened. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Hidden entries are left out, and links to folders, which may lead in a circle. */
function* walk(folder: string, name: string, outDir: string | undefined): Generator<Input> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    yield { path: folder, name, refusal: `the folder cannot be read: ${(error as Error).message}` };
    return;
  }
  for (const entry of entries.sort((a, b) => byName(a.name, b.name))) {
    const found = { path: join(folder, entry.name), name: join(name, entry.name), isFound: true };
    if (entry.name.startsWith(".") || resolve(found.path) === outDir) continue;
    if (entry.isDirectory()) yield* walk(found.path, found.name, outDir);
    else if (isPicture(found.path) && statsOf(found.path)?.isFile()) yield found;
  }
}

/** Names are kept from the first part of the pattern that varies. */
function* expand(pattern: string, outDir: string | undefined): Generator<Input> {
  const parts = pattern.split("/");
  const fixed = Math.max(
    0,
    parts.findIndex((part) => part !== "" && isDynamicPattern(part)),
  );
  const base = fixed === 0 ? "." : `${parts.slice(0, fixed).join("/")}/`;
  const options = { onlyFiles: false, expandDirectories: false, caseSensitiveMatch: sep === "/" };
  const outName = outDir && relative(base, outDir);
  const namesExtension = /\.\w+$/.test(pattern);
  for (const match of globSync(parts.slice(fixed).join("/"), { cwd: base, ...options }).sort(byName)) {
    const [path, name] = [join(base, match), join(match)];
    if (outName && `${name}${sep}`.startsWith(outName + sep)) continue;
    const stats = statsOf(path);
    if (stats?.isDirectory()) yield* walk(path, name, outDir);
    else if (stats?.isFile() && (namesExtension || isPicture(path))) yield { path, name, isFound: true };
  }
}

function inputsOf(word: string, isAlone: boolean, outDir: string | undefined): Input[] {
  const stats = word === STANDARD ? undefined : statsOf(word);
  const orRefusal = (found: Input[], refusal: string): Input[] =>
    found.length > 0 ? found : [{ path: word, name: word, refusal }];
  if (stats?.isDirectory()) {
    if (isAlone) return orRefusal([...walk(word, "", outDir)], "the folder holds no pictures");
    // With others, it probably came from the shell's `*`. So it keeps its name, and may be empty, or the output folder.
    return resolve(word) === outDir ? [] : [...walk(word, basename(resolve(word)), outDir)];
  }
  const pattern = word.replaceAll(sep, "/");
  if (!stats && isDynamicPattern(pattern))
    return orRefusal([...expand(pattern, outDir)], "no file has this name, and no picture matches it");
  return [{ path: word, name: basename(word) }];
}

/** Each file once, in the order of the words. Nothing is looked for in the output folder, unless it is the one word. */
export function findInputs(words: readonly string[], outDir?: string): Input[] {
  const inputs = new Map<string, Input>();
  for (const word of words) {
    for (const input of inputsOf(word, words.length === 1, outDir && resolve(outDir))) {
      const key = input.path === STANDARD ? STANDARD : resolve(input.path);
      if (!inputs.has(key)) inputs.set(key, input);
    }
  }
  return [...inputs.values()];
}
