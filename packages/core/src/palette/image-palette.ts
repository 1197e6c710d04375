import {
  type Args,
  bind,
  encodeLatin1,
  host,
  isPath,
  isSequence,
  show,
  ValueError,
} from "@pillow-ts/platform";
import type { Image } from "../image.ts";

export type PaletteMode = "RGB" | "RGBA" | "CMYK" | "L";

export interface PaletteOptions {
  /** The bands of a colour. By default `"RGB"`. */
  mode?: PaletteMode;
  /** The bands of the first colour, then those of the second, and so on. By default empty. */
  palette?: ArrayLike<number> | null;
}

interface GetColorOptions {
  /** The image that has this palette. Its `transparency` and `background` entries are left alone. By default none. */
  image?: Image | null;
}

const GETCOLOR = { name: "getcolor", positional: ["image"] } as const;
const PALETTE = { name: "ImagePalette", positional: ["mode", "palette"] } as const;

/** Copies values into bytes, refusing any that a byte cannot hold. */
export function toByteArray(values: unknown, name: string): Uint8Array {
  if (!isSequence(values)) throw new TypeError(`${name} must be an array of bytes, not ${show(values)}`);
  const bytes = Uint8Array.from(values as ArrayLike<number>);
  const bad = values instanceof Uint8Array ? -1 : bytes.findIndex((byte, i) => byte !== values[i]);
  if (bad < 0) return bytes;
  const Kind = Number.isInteger(values[bad]) ? ValueError : TypeError;
  throw new Kind(`${name} must hold integers from 0 to 255, but item ${bad} is ${show(values[bad])}`);
}

/** The colours of a `"P"` or `"PA"` image. */
export class ImagePalette {
  /** The bands of a colour. */
  mode: PaletteMode;
  #bytes: Uint8Array;

  constructor(...args: Args<PaletteOptions, typeof PALETTE.positional>) {
    const { mode = "RGB", palette } = bind<PaletteOptions>(PALETTE, args);
    this.mode = mode;
    this.#bytes = toByteArray(palette ?? [], "palette");
  }

  /** The bands of each colour in turn. Changes to it show in the image. */
  get palette(): Uint8Array {
    return this.#bytes;
  }

  set palette(values: ArrayLike<number>) {
    this.#bytes = toByteArray(values, "palette");
  }

  /** The first index of each colour, keyed by its bands joined with commas: `"255,0,0"`. */
  get colors(): Map<string, number> {
    const colors = new Map<string, number>();
    for (let at = 0, bands = this.mode.length; at < this.#bytes.length; at += bands) {
      const key = this.#bytes.subarray(at, at + bands).join();
      if (!colors.has(key)) colors.set(key, at / bands);
    }
    return colors;
  }

  /** A palette with the same colours, in memory of its own. */
  copy(): ImagePalette {
    return new ImagePalette(this.mode, this.#bytes);
  }

  /** The mode, and the bands of each colour in turn. */
  getdata(): [mode: PaletteMode, bytes: Uint8Array] {
    return [this.mode, this.tobytes()];
  }

  /** The bands of each colour in turn. */
  tobytes(): Uint8Array {
    return this.#bytes.slice();
  }

  /** @deprecated Use `tobytes`. */
  tostring(): Uint8Array {
    return this.tobytes();
  }

  /** The index of a colour, which is added if need be. A full palette gives up an entry that `image` lacks. */
  getcolor(color: readonly number[], ...args: Args<GetColorOptions, typeof GETCOLOR.positional>): number {
    const { image = null } = bind<GetColorOptions>(GETCOLOR, args);
    const entry = this.#entryFor(color);
    const bytes = this.#bytes;
    for (let at = 0; at + entry.length <= bytes.length; at += entry.length) {
      let band = 0;
      while (band < entry.length && bytes[at + band] === entry[band]) band++;
      if (band === entry.length) return at / entry.length;
    }
    const index = this.#freeIndex(image);
    this.#bytes = new Uint8Array(Math.max(bytes.length, (index + 1) * entry.length));
    this.#bytes.set(bytes);
    this.#bytes.set(entry, index * entry.length);
    return index;
  }

  /** Writes the palette as text, which `ImagePalette.load` reads. */
  save(fp: string | URL | { write(text: string): unknown }): void {
    const bands = this.mode.length;
    const lines = Array.from({ length: 256 }, (_, index) =>
      [index, ...Array.from(this.mode, (_, band) => this.#bytes[index * bands + band] ?? 0)].join(" "),
    );
    const text = `# Palette\n# Mode: ${this.mode}\n${lines.join("\n")}\n`;
    if (isPath(fp)) host.writeFile(host.toPath(fp), (writer) => writer.write(encodeLatin1(text)));
    else fp.write(text);
  }

  #entryFor(color: readonly number[]): Uint8Array {
    if (!isSequence(color))
      throw new ValueError(`a palette takes a color as [r, g, b], not as ${show(color)}`);
    const entry = toByteArray(color, "a palette color");
    if (this.mode === "RGBA" && entry.length === 3) return Uint8Array.of(...entry, 255);
    if (this.mode === "RGB" && entry.length === 4) {
      if (entry[3] === 255) return entry.subarray(0, 3);
      throw new ValueError(
        `an RGB palette has no room for the alpha of ${show(color)}; leave it out, or use an RGBA palette`,
      );
    }
    if (entry.length === this.mode.length) return entry;
    throw new ValueError(
      `a color of a ${this.mode} palette needs ${this.mode.length} bands, not ${show(color)}`,
    );
  }

  #freeIndex(image: Image | null): number {
    const reserved = [image?.info.background, image?.info.transparency];
    let index = Math.floor(this.#bytes.length / this.mode.length);
    while (reserved.includes(index)) index++;
    if (index < 256) return index;
    const counts = image?.histogram().slice(0, 256) ?? [];
    const unused = counts.findLastIndex((count, i) => count === 0 && !reserved.includes(i));
    if (unused < 0)
      throw new ValueError(
        "all 256 entries of the palette are in use; convert the image to RGB for more colors",
      );
    return unused;
  }
}
