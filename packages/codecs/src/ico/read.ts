import { type Args, bind, checkNumbers, equalBytes, show, warn } from "@pillow-ts/core/plugin";
import { type BinaryReader, type Image, IndexError, type Size, ValueError } from "@pillow-ts/core/public";
import { ContainerImageFile, pending } from "../shared/embedded.ts";
import { type IconHeader, LONGEST_SIDE, readDirectory } from "./directory.ts";
import { Bitmap, checkEntry, openEntry } from "./picture.ts";

interface EntryOptions {
  /** The bits of a pixel. By default, the fewest that there are at this size. */
  bpp?: number | false;
}
type EntryArgs = Args<EntryOptions, ["bpp"]>;

/** The pictures in an ICO file. */
export class IcoFile {
  /** The directory: the largest picture first, and among those of one size the one with the fewest colours. */
  readonly entry: IconHeader[];
  /** The file. */
  readonly buf: BinaryReader;

  constructor(buf: BinaryReader) {
    this.buf = buf;
    this.entry = readDirectory(buf, 1).sort((a, b) => b.square - a.square || a.color_depth - b.color_depth);
  }

  /** The number of pictures. */
  get nb_items(): number {
    return this.entry.length;
  }

  /** Each size once, the largest first. */
  sizes(): [width: number, height: number][] {
    return [...new Map(this.entry.map(({ dim }) => [String(dim), dim])).values()];
  }

  /** The place in `entry` of a picture of this size, or 0 if there is none. */
  getentryindex(size: Size, ...args: EntryArgs): number {
    const { bpp } = bind<EntryOptions>({ name: "getentryindex", positional: ["bpp"] }, args);
    const wanted = checkNumbers(size, 2, "size");
    const index = this.entry.findIndex(
      ({ dim, color_depth }) => equalBytes(dim, wanted) && (!bpp || bpp === color_depth),
    );
    return Math.max(0, index);
  }

  /** The picture of this size, or the first if there is none. */
  getimage(size: Size, ...args: EntryArgs): Image {
    return this.frame(this.getentryindex(size, ...args));
  }

  /** The picture at a place in `entry`. */
  frame(idx: number): Image {
    const entry = this.entry.at(idx);
    if (!entry) throw new IndexError(`there is no picture ${show(idx)}: the icon has ${this.nb_items}`);
    const picture = openEntry(this.buf, entry, "ICO");
    return picture instanceof Bitmap ? picture.decode("RGBA") : picture;
  }
}

/** A Windows icon. It opens at its largest size. */
export class IcoImageFile extends ContainerImageFile {
  override format = "ICO";
  override format_description = "Windows Icon";
  /** All of its pictures. */
  declare ico: IcoFile;

  override _open(): void {
    this.ico = new IcoFile(this.fp);
    checkEntry(this.fp, this.ico.entry[0]);
    this.info.sizes = this.ico.sizes();
    this.#choose(this.ico.entry[0].dim);
  }

  /** Assign one of `info.sizes` to get the picture of that size. */
  override get size(): [width: number, height: number] {
    return super.size;
  }

  override set size(size: Size) {
    const [wanted, sizes] = [checkNumbers(size, 2, "size"), this.ico.sizes()];
    if (equalBytes(wanted, this._size)) return;
    if (!sizes.some((known) => equalBytes(known, wanted)))
      throw new ValueError(`the icon has no picture of size ${show(size)}; use one of ${show(sizes)}`);
    this.#choose(size);
  }

  #choose(size: Size): void {
    const opened = openEntry(this.ico.buf, this.ico.entry[this.ico.getentryindex(size)], "ICO");
    const picture = opened instanceof Bitmap ? opened.detached() : pending(opened);
    this.present(picture);
    if (equalBytes(picture.size, size)) return;
    // A directory has no way to state a larger size.
    if (
      !equalBytes(
        picture.size.map((side) => Math.min(side, LONGEST_SIDE)),
        size,
      )
    )
      warn(`the icon's directory gives the size ${show(size)} to a picture of ${show(picture.size)}`);
    for (const entry of this.ico.entry) if (equalBytes(entry.dim, size)) entry.dim = [...picture.size];
    this.info.sizes = this.ico.sizes();
  }
}

/** A Windows cursor. The image is its largest picture. */
export class CurImageFile extends ContainerImageFile {
  override format = "CUR";
  override format_description = "Windows Cursor";

  override _open(): void {
    const entry = readDirectory(this.fp, 2).reduce((best, next) => (next.square > best.square ? next : best));
    checkEntry(this.fp, entry);
    const picture = openEntry(this.fp, entry, "CUR");
    this.info.hotspot = [entry.planes, entry.bpp];
    if (!(picture instanceof Bitmap)) return this.present(pending(picture));
    const { mode: stored, size, info } = picture.colors;
    const mode = stored === "1" || stored === "L" ? "LA" : "RGBA";
    Object.assign(this.info, info);
    this.present({ mode, size, decode: () => picture.decode(mode) });
  }
}
