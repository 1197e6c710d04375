import { host } from "@pillow-ts/core";
import { guardFont } from "../guard.ts";
import { FontFileData } from "../sfnt/open.ts";
import { hasFontExtension, SystemFiles } from "./folders.ts";
import { type Location, unlessDamaged } from "./font-file.ts";
import { IndexedFont, type Style } from "./indexed-font.ts";
import { keyOf } from "./style-words.ts";

/** The styles that a name stands for. */
export interface Family {
  readonly styles: readonly Style[];
  /** The one that was named, if the name is more than a family's. */
  readonly named?: Style;
}

/** In the order in which they were added. */
const registered = new Map<Location, readonly IndexedFont[]>();
/** What is known of each file, so that a new listing reads only those that are new. */
const described = new Map<string, { version: string | null; fonts: readonly IndexedFont[] }>();
const fontsOfListing = new WeakMap<SystemFiles, readonly IndexedFont[]>();
let current: FontIndex | undefined;

function fontsOnDisk(path: string): readonly IndexedFont[] {
  const version = host.fileVersion(path);
  const known = described.get(path);
  if (version !== null && known?.version === version) return known.fonts;
  const fonts = unlessDamaged(() => IndexedFont.allIn(path), []);
  // A failure may pass, as when the process was out of descriptors.
  if (fonts.length > 0) described.set(path, { version, fonts });
  return fonts;
}

function add(location: Location, fonts: readonly IndexedFont[]): readonly IndexedFont[] {
  registered.delete(location);
  registered.set(location, fonts);
  current = undefined;
  return fonts;
}

export function registerBytes(bytes: Uint8Array): readonly IndexedFont[] {
  // A Worker may register the same bytes for every request.
  for (const [location, fonts] of registered)
    if (typeof location !== "string" && location.hasBytes(bytes)) return fonts;
  const file = FontFileData.of(bytes);
  return add(
    file,
    guardFont(null, () => IndexedFont.allIn(file)),
  );
}

/** A file that is named must be a font. In a folder, what is not is passed over. */
export function registerPath(given: string): readonly IndexedFont[] {
  const path = host.anchor(given);
  const files = host.listFiles(path);
  const fonts = files
    ? files.filter(hasFontExtension).flatMap(fontsOnDisk)
    : guardFont(given, () => IndexedFont.allIn(path));
  return add(path, fonts);
}

/** For tests. */
export function forgetRegistered(): void {
  registered.clear();
  current = undefined;
}

function grouped(styles: readonly Style[], keysOf: (style: Style) => Iterable<string>): Map<string, Style[]> {
  const groups = new Map<string, Style[]>();
  for (const style of styles) {
    for (const key of keysOf(style)) {
      const group = groups.get(key);
      if (group) group.push(style);
      else groups.set(key, [style]);
    }
  }
  return groups;
}

/** The registered fonts and the system's, by name. It never changes: a new one takes its place. */
export class FontIndex {
  /** Among equals, the earlier is chosen: what was registered last, and the system's after all that were. */
  readonly styles: readonly Style[];
  /** The same styles, by the main name of their family. */
  readonly families: readonly (readonly Style[])[];
  readonly #system: SystemFiles;
  readonly #registered: ReadonlySet<IndexedFont>;
  /** By any name of their family. */
  readonly #byFamily: ReadonlyMap<string, readonly Style[]>;
  readonly #byFullName: ReadonlyMap<string, readonly Style[]>;

  static of(system = SystemFiles.known()): FontIndex {
    if (current && current.#system === system) return current;
    const own = [...registered.values()].reverse().flat();
    const others = fontsOfListing.get(system) ?? system.paths.filter(hasFontExtension).flatMap(fontsOnDisk);
    fontsOfListing.set(system, others);
    const seen = new Set<string>();
    const styles = [...own, ...others]
      .filter(({ path, index }) => path === null || seen.size < seen.add(`${index} ${path}`).size)
      .flatMap((font) => font.styles);
    return (current = new FontIndex(system, styles, new Set(own)));
  }

  private constructor(system: SystemFiles, styles: readonly Style[], own: ReadonlySet<IndexedFont>) {
    this.styles = styles;
    this.#system = system;
    this.#registered = own;
    this.families = [...grouped(styles, ({ font }) => [font.familyKey]).values()];
    this.#byFamily = grouped(styles, ({ font }) => font.familyKeys);
    this.#byFullName = grouped(styles, ({ fullKeys }) => fullKeys);
  }

  /** Leaves out a font that does not open, until the folders are listed again. */
  discard(font: IndexedFont): void {
    const styles = this.styles.filter((style) => style.font !== font);
    current = new FontIndex(this.#system, styles, this.#registered);
  }

  isRegistered(font: IndexedFont): boolean {
    return this.#registered.has(font);
  }

  /** A family by any of its names, or by the full name of one of its styles. */
  family(name: string): Family | undefined {
    const key = keyOf(name);
    const styles = this.#byFamily.get(key);
    if (styles?.some(({ font }) => font.familyKey === key)) return { styles };
    const named = this.#byFullName.get(key)?.[0];
    if (!named) return styles && { styles };
    return { styles: this.#byFamily.get(named.font.familyKey) ?? [named], named };
  }
}
