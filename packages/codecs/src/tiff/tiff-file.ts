import {
  checkInteger,
  checkPixelLimit,
  forgetOrientation,
  ImageFileDirectory_v1,
  ImageFileDirectory_v2,
  refreshExif,
  uprightingTurn,
} from "@pillow-ts/core/plugin";
import { type BinaryReader, EOFError, ExifTags, Image, ImageFile, OSError } from "@pillow-ts/core/public";
import { Tag } from "./constants.ts";
import { chargingForExif, loadTags } from "./costs.ts";
import { bytesOf, paletteOf, readPhotoshopBlocks, updateInfo } from "./metadata.ts";
import { PageChain } from "./page-chain.ts";
import { describePage, isSubsidiary, numberOf, type Page } from "./page.ts";
import { prepareToRead } from "./read-pixels.ts";
import { type Tile, tilesOf } from "./tiles.ts";

/** A TIFF file. Each page is a frame, and is turned upright as it loads. */
export class TiffImageFile extends ImageFile.ImageFile {
  override format = "TIFF";
  override format_description = "Adobe TIFF";
  /** The tags of the current page. */
  tag_v2!: ImageFileDirectory_v2;

  #chain!: PageChain;
  #page!: Page;
  /** The tiles as we listed them, to tell whether the caller has chosen others. */
  #ownTiles: readonly Tile[] = [];
  #isSideways = false;
  #frame = 0;

  override _open(): void {
    const first = new ImageFileDirectory_v2(this.fp.read(16));
    this.#chain = new PageChain(first.layout, first.next);
    this.#enter(first.loadAt(this.fp, first.next, true), this.fp);
    this._close_exclusive_fp_after_loading = !this.is_animated;
  }

  /** The tags of the current page in their old form, where each value is an array. */
  get tag(): ImageFileDirectory_v1 {
    return ImageFileDirectory_v1.from_v2(this.tag_v2);
  }

  /** Another name for `tag`. */
  get ifd(): ImageFileDirectory_v1 {
    return this.tag;
  }

  override get n_frames(): number {
    this.#chain.find(Infinity, this);
    return this.#chain.length;
  }

  override get is_animated(): boolean {
    return this.#chain.find(1, this) !== undefined;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    const offset = this.#chain.find(checkInteger(frame, "frame"), this);
    if (offset === undefined)
      throw new EOFError(`this TIFF has no page ${frame}; pages count from 0 and end before n_frames`);
    if (frame === this.#frame) return;
    try {
      this.#enter(this.#directoryAt(offset), chargingForExif(this.fp));
    } catch (error) {
      throw error instanceof SyntaxError
        ? new OSError(`cannot read page ${frame} of the TIFF: ${error.message}`)
        : error;
    }
    this.#frame = frame;
    refreshExif(this);
  }

  /**
   * The frames that are pages in their own right, and not overviews or masks of others. It has at least one, and
   * no more than `most`, which by default is all.
   */
  pageFrames(most = Infinity): number[] {
    if (!this.is_animated) return [0];
    const pages: number[] = [];
    for (let frame = 0; pages.length < most; frame++) {
      const offset = this.#chain.find(frame, this);
      if (offset === undefined) break;
      if (!isSubsidiary(this.#directoryAt(offset))) pages.push(frame);
    }
    return pages.length > 0 ? pages : [0];
  }

  /** Photoshop's image resources, by their numbers. */
  get_photoshop_blocks(): Record<number, { data: Uint8Array }> {
    return readPhotoshopBlocks(bytesOf(this.tag_v2.get(Tag.ImageResources)) ?? new Uint8Array(0));
  }

  override load_prepare(): void {
    const [page, upright, own] = [this.#page, this._size, this.#ownTiles];
    const isWholePage = this.tile.length === own.length && this.tile.every((tile, i) => tile === own[i]);
    const [width, height] = isWholePage
      ? [page.width, page.height]
      : this.#isSideways
        ? upright.toReversed()
        : upright;
    checkPixelLimit(width, height);
    // One pass over the page is faster than a decoder for each block. And here, a page that cannot be read at all
    // is an error even with LOAD_TRUNCATED_IMAGES.
    if (isWholePage) this.#listTiles([["tiff", null, 0, [prepareToRead(page, this.fp)]]]);
    // New pixels, so that a sparse or damaged page shows nothing of the one before.
    this.im = Image.new(page.mode, [width, height]).im;
    this._size = upright;
  }

  override load_end(): void {
    // These directories are read on demand, and the file is about to close.
    for (const group of [ExifTags.IFD.GPSInfo, ExifTags.IFD.Interop]) this.getexif().get_ifd(group);
    const turn = uprightingTurn(this);
    const stored = new Image();
    this.im = stored.im = this.im;
    if (turn !== null) {
      this.im = stored.transpose(turn).im;
      stored.close();
      forgetOrientation(this);
    }
    this.tag_v2.delete(Tag.Orientation);
  }

  #directoryAt(offset: number): ImageFileDirectory_v2 {
    return loadTags(new ImageFileDirectory_v2(this.#page.tags.layout.header()), this.fp, offset);
  }

  #listTiles(tiles: Tile[]): void {
    this.tile = tiles;
    this.#ownTiles = [...tiles];
  }

  #enter(tags: ImageFileDirectory_v2, fp: BinaryReader): void {
    const page = describePage(tags);
    this.palette = paletteOf(page);
    this.#page = page;
    this.tag_v2 = tags;
    this._mode = page.mode;
    this.#isSideways = [5, 6, 7, 8].includes(numberOf(tags, Tag.Orientation, 1));
    this._size = this.#isSideways ? [page.height, page.width] : [page.width, page.height];
    this.#listTiles(tilesOf(page, fp));
    updateInfo(this.info, page, fp);
  }
}
