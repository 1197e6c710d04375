// From the words on the command line to files: folders are walked, and patterns that the shell left are expanded.
// Whatever is met on the way becomes an input, a refusal, or a skip with its reason.

import { isUtf8 } from "node:buffer";
import { readdirSync } from "node:fs";
import { basename, extname, join, resolve, sep } from "node:path";
import { Image } from "pillow-ts";
import { ownStatsOf, realEntry, realFolder, STANDARD, statsOf, within } from "./paths.ts";
import { alternativesOf, isPattern, matchesOf } from "./patterns.ts";

export interface Input {
  path: string;
  /** Its path within the output folder, before the suffix and the extension change. */
  name: string;
  /** Whether a folder or a pattern led to it. Such a file may be passed over, and one that was named may not. */
  isFound?: boolean;
  /** Why nothing can be done with it, which is a failure. */
  refusal?: string;
  /** Why it is passed over, which is none. */
  skip?: string;
}

interface Entry extends Input {
  /** Its name in its folder. */
  leaf: string;
  /** A link is none. */
  isFolder: boolean;
}

export const isWanted = ({ skip }: Input): boolean => skip === undefined;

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

const byName = new Intl.Collator("en", { numeric: true }).compare;

function child({ path, name }: Input, leaf: string): Input {
  // Joined at a root, so that no `..` leads out of the output folder.
  return { path: within(path, leaf), name: join(sep, name, leaf).slice(1), isFound: true };
}

const escapeByte = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16)}`;

function entryOf(folder: Input, bytes: Buffer): Entry {
  const path = Buffer.concat([Buffer.from(within(folder.path, "")), bytes]);
  const entry = { leaf: bytes.toString(), isFolder: ownStatsOf(path)?.isDirectory() === true };
  if (isUtf8(bytes)) return { ...child(folder, entry.leaf), ...entry };
  const shown = bytes.toString("latin1").replace(/[\x80-\xff]/g, escapeByte);
  return { ...child(folder, shown), ...entry, refusal: "its name is not UTF-8; rename it" };
}

/** What is in a folder, or its refusal if it cannot be read. */
function list(folder: Input): Entry[] | Input {
  try {
    return readdirSync(folder.path || ".", "buffer")
      .map((bytes) => entryOf(folder, Buffer.from(bytes)))
      .sort((a, b) => byName(a.leaf, b.leaf));
  } catch (error) {
    return { ...folder, refusal: `the folder cannot be read: ${(error as Error).message}` };
  }
}

const skipped = (input: Input, skip: string): Input => ({ ...input, refusal: undefined, skip });
const isFolder = ({ path }: Input): boolean => statsOf(path)?.isDirectory() === true;

/** The last part of a pattern that ends in a slash: all pictures below. Unlike `**`, it follows no link to a folder. */
const CONTENTS = "";

class Search {
  readonly #outDir?: string;
  readonly #followed = new Set<string>();

  constructor(outDir?: string) {
    this.#outDir = outDir && realFolder(outDir);
  }

  inputsOf(word: string, isAlone: boolean): Input[] {
    const named = { path: word, name: basename(word) };
    const orRefusal = (found: Input[], refusal: string): Input[] =>
      found.some(isWanted) ? found : [...found, { ...named, refusal }];
    if (word === STANDARD) return [named];
    if (isFolder(named)) {
      if (isAlone)
        return orRefusal([...this.#below({ path: word, name: "" }, [])], "the folder holds no pictures");
      // With others, it probably came from the shell's `*`. So it keeps its name, and may be empty, or the output folder.
      return [...this.#enter({ path: word, name: basename(realEntry(word)) }, [])];
    }
    if (ownStatsOf(word) || !isPattern(word)) return [named];
    return orRefusal([...this.#expand(word)], "no file has this name, and no picture matches it");
  }

  /** Names are kept from the first part of the pattern that varies. A part that exists as it is spelt does not vary. */
  *#expand(pattern: string): Generator<Input, void> {
    const parts = pattern.replaceAll(sep, "/").split("/");
    let path = "";
    while (parts.length > 1 && (parts[0] === "" || statsOf(path + parts[0]))) path += `${parts.shift()}/`;
    for (const rest of alternativesOf(parts.join("/")))
      yield* this.#below({ path, name: "" }, rest.replace(/^\/+/, "").split(/\/+/));
  }

  *#enter(folder: Input, parts: readonly string[]): Generator<Input, void> {
    if (folder.refusal) yield folder;
    else if (realFolder(folder.path) === this.#outDir) yield skipped(folder, "the output folder");
    else yield* this.#below(folder, parts);
  }

  /** What the parts of a pattern match, from a folder on. */
  *#below(folder: Input, parts: readonly string[]): Generator<Input, void> {
    const [part = CONTENTS, ...rest] = parts.join("/") === "**/" ? ["**"] : parts;
    const isDeep = part === "**" || part === CONTENTS;
    const exact = child(folder, part);
    if (!isDeep && !/[*?]/.test(part) && ownStatsOf(exact.path))
      return yield* this.#follow(exact, part, rest);
    const entries = list(folder);
    if (!Array.isArray(entries)) return yield* [entries];
    if (part === "**" && rest.length > 0) yield* this.#below(folder, rest);
    for (const entry of isDeep ? entries : matchesOf(part, entries)) {
      const leadsOn = entry.isFolder || isFolder(entry);
      if (!leadsOn && rest.length > 0) continue;
      if (entry.leaf.startsWith(".") && !part.startsWith(".")) yield skipped(entry, "hidden");
      else if (!leadsOn || !isDeep) yield* this.#follow(entry, part, rest);
      else if (entry.isFolder) yield* this.#enter(entry, parts);
      else if (part === CONTENTS) yield skipped(entry, "a link to a folder");
      else yield* this.#crossLink(entry, parts);
    }
  }

  /** Links may lead in a circle, or to one another in countless ways. */
  *#crossLink(link: Input, parts: readonly string[]): Generator<Input, void> {
    const place = realEntry(link.path);
    const key = [place, ...parts].join("/");
    if (this.#followed.has(key) || place.startsWith(within(realFolder(link.path), ""))) {
      yield skipped(link, "a link that leads back, or was followed already");
    } else {
      this.#followed.add(key);
      yield* this.#enter(link, parts);
    }
  }

  /** Goes on from what `part` has matched. */
  *#follow(match: Input, part: string, rest: readonly string[]): Generator<Input, void> {
    const stats = statsOf(match.path);
    if (stats?.isDirectory()) return yield* this.#enter(match, rest);
    if (rest.length > 0) return;
    const namesExtension = /\.\w+$/.test(part);
    if (!namesExtension && !isPicture(match.path))
      yield skipped(match, "no extension of a format that can be read");
    else if (stats && !stats.isFile()) yield skipped(match, "not an ordinary file");
    else yield match;
  }
}

/** Each file once, in the order of the words. Nothing is looked for in the output folder, unless it is the one word. */
export function findInputs(words: readonly string[], outDir?: string): Input[] {
  const search = new Search(outDir);
  const inputs = new Map<string, Input>();
  for (const word of words) {
    for (const input of search.inputsOf(word, words.length === 1)) {
      // In the output folder, each way to a file through links has an output of its own.
      const way = outDir ? resolve(input.path) : "";
      const key = input.path === STANDARD ? STANDARD : `${realEntry(input.path)}\0${way}`;
      const known = inputs.get(key);
      if (!known || !isWanted(known)) inputs.set(key, input);
    }
  }
  return [...inputs.values()];
}
