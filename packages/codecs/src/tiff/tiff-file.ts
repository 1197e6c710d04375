import {
  checkInteger,
  checkPixelLimit,
  forgetOrientation,
  ImageFileDirectory_v2,
  uprightingTurn,
} from "@pillow-ts/core/plugin";
import { EOFError, ExifTags, Image, ImageFile, OSError, type Pixels } from "@pillow-ts/core/public";
import { Tag } from "./constants.ts";
import { bytesOf, paletteOf, readPhotoshopBlocks, updateInfo } from "./metadata.ts";
import { PageChain } from "./page-chain.ts";
import { describePage, numberOf, type Page } from "./page.ts";
import { prepareToRead } from "./read-pixels.ts";

type ReadPixels = (pixels: Pixels) => void;

/** Decodes a whole page. Its argument is the function that reads one. */
export class PageDecoder extends ImageFile.PyDecoder {
  override _pulls_fd = true;

  override decode(): [number, number] {
    (this.args[0] as ReadPixels)(this.im);
    return [-1, 0];
  }
}

/** A TIFF file. Each page is a frame, and is turned upright as it loads. */
export class TiffImageFile extends ImageFile.ImageFile {
  override format = "TIFF";
  override format_description = "Adobe TIFF";
  /** The tags of the current page. */
  tag_v2!: ImageFileDirectory_v2;

  #chain!: PageChain;
  #page!: Page;
  #read!: ReadPixels;
  #frame = 0;

  override _open(): void {
    const first = new ImageFileDirectory_v2(this.fp.read(16));
    this.#chain = new PageChain(first.layout, first.next);
    this.#enter(first.loadAt(this.fp, first.next, true));
    this._close_exclusive_fp_after_loading = !this.is_animated;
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
    if (offset === undefined) throw new EOFError(`no more images in TIFF file: there is no page ${frame}`);
    if (frame === this.#frame) return;
    try {
      this.#enter(new ImageFileDirectory_v2(this.tag_v2.layout.header()).loadAt(this.fp, offset, true));
    } catch (error) {
      throw error instanceof SyntaxError
        ? new OSError(`cannot read page ${frame} of the TIFF: ${error.message}`)
        : error;
    }
    this.#frame = frame;
  }

  /** Photoshop's image resources, by their numbers. */
  get_photoshop_blocks(): Record<number, { data: Uint8Array }> {
    return readPhotoshopBlocks(bytesOf(this.tag_v2.get(Tag.ImageResources)) ?? new Uint8Array(0));
  }

  override load_prepare(): void {
    const { mode, width, height } = this.#page;
    const upright = this._size;
    checkPixelLimit(width, height);
    // Here, a page that cannot be read at all is an error even with LOAD_TRUNCATED_IMAGES.
    this.#read = prepareToRead(this.#page, this.fp);
    // New pixels, so that a sparse or damaged page shows nothing of the one before.
    this.im = Image.new(mode, [width, height]).im;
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

  #enter(tags: ImageFileDirectory_v2): void {
    const page = describePage(tags);
    this.palette = paletteOf(page);
    this.#page = page;
    this.tag_v2 = tags;
    this._mode = page.mode;
    const isSideways = [5, 6, 7, 8].includes(numberOf(tags, Tag.Orientation, 1));
    this._size = isSideways ? [page.height, page.width] : [page.width, page.height];
    this.tile = [["tiff", null, 0, [(pixels: Pixels) => this.#read(pixels)]]];
    updateInfo(this.info, page);
  }
}
