import { allocate } from "@pillow-ts/pixels";
import {
  type BinaryReader,
  checkInteger,
  EOFError,
  isPlainObject,
  orMemoryError,
  OSError,
  type Source,
  ValueError,
} from "@pillow-ts/platform";
import { decodingPicture } from "../budget.ts";
import { childImages } from "../exif/index.ts";
import { Image } from "../image.ts";
import type { PixelAccess } from "../ops/pixel-access.ts";
import { checkPixelLimit } from "../limits.ts";
import { MAXBLOCK } from "./codec.ts";
import { planConstruction } from "./construction.ts";
import { registry } from "./registry.ts";
import { type Tile, TileFeed, toleratingDamage } from "./tiles.ts";

/** An image that comes from a file. A format subclasses it and reads its header in `_open`. */
export class ImageFile extends Image {
  /** The path, or `""` for other sources. */
  filename: string;
  /** What `load` has yet to decode. */
  tile: Tile[] = [];
  /** This file's media type, where it differs from its format's. By default null. */
  custom_mimetype: string | null = null;
  /** How many bytes a decoder is offered at a time. `Infinity` offers the rest of the file. */
  decodermaxblock = MAXBLOCK;
  /** Set it to false to keep `fp` after `load`, as a format with frames must. */
  _close_exclusive_fp_after_loading = true;
  /** The number of the first frame. By default 0. */
  _min_frame = 0;
  /** @internal Gives back the descriptor of a file that `Image.open` opened itself. */
  closeSource?: () => void;

  #fp: BinaryReader | null;
  #loading = false;

  /** Opens a path, bytes or a file as this one format. Throws a SyntaxError if it is of another. */
  constructor(fp: Source | { fp: Source; filename?: string | null }, filename?: string | null) {
    if (isPlainObject(fp) && "fp" in fp && !("read" in fp)) ({ fp, filename } = fp);
    // Without an `_open`, there is no header to read: the subclass's constructor describes the image.
    const hasHeader = new.target.prototype._open !== ImageFile.prototype._open;
    const plan = planConstruction(new.target, hasHeader, fp as Source, filename);
    super(plan.wrap);
    this.#fp = plan.fp;
    this.filename = plan.filename;
    this.closeSource = plan.close;
  }

  /** The file. It is gone after `close`, after `verify`, and once a still image is loaded. */
  get fp(): BinaryReader {
    if (!this.#fp) throw new ValueError("the image's file is closed; open it again to read more of it");
    return this.#fp;
  }

  /** A reader may put another file in its place, such as the unpacked contents of the first. */
  set fp(fp: BinaryReader) {
    this.#fp = fp;
  }

  /** The number of frames. A format may have to read the whole file to count them. */
  get n_frames(): number {
    return 1;
  }

  /** Whether there is more than one frame. */
  get is_animated(): boolean {
    return this.n_frames > 1;
  }

  /**
   * Reads the header and sets `_mode`, `_size` and `tile`, or throws a SyntaxError if the file is not of this
   * format. It runs after the constructors, so that it can set a subclass's fields.
   */
  _open(): void {}

  /** @internal */
  afterOpen(): void {}

  /** The file's media type, such as `"image/png"`, or null if its format has none. */
  get_format_mimetype(): string | null {
    return this.custom_mimetype ?? registry.mimeTypes.get(this.format?.toUpperCase() ?? "") ?? null;
  }

  /** The thumbnails and sub-images that the file's EXIF or TIFF directories point to. */
  get_child_images(): ImageFile[] {
    return childImages(this);
  }

  override load(): PixelAccess {
    if (this.tile.length > 0 && !this.#loading) this.#decodeOrExplain();
    if (!this.hasPixels && !this.closed)
      throw new OSError("the file describes an image, but has no pixel data to load");
    return super.load();
  }

  /** Runs before the tiles are decoded, and makes room for them. */
  load_prepare(): void {
    const [width, height] = this._size;
    if (this.hasPixels && this.im.mode === this._mode && this.im.width === width && this.im.height === height)
      return;
    checkPixelLimit(width, height);
    this.im = allocate(this._mode, width, height);
  }

  /** If present, the decoders get their bytes from here, not from `fp`. An empty result ends the data. */
  load_read?(read_bytes: number): Uint8Array;

  /** If present, it moves to the offset of each tile, in place of `fp.seek`. */
  load_seek?(pos: number): void;

  /** Runs after the tiles are decoded, with `fp` at no particular position. */
  load_end(): void {}

  /** Checks the file without decoding it. Open the file again to load it. */
  override verify(): void {
    this.#dropSource();
  }

  override close(): void {
    this.#dropSource();
    this.tile = [];
    super.close();
  }

  /** For `seek`: throws an EOFError for a frame that does not exist, and says whether there is a need to move. */
  _seek_check(frame: number): boolean {
    if (checkInteger(frame, "frame") === this.tell() && !this.closed) return false;
    if (this.closed) super.load();
    if (frame < this._min_frame || frame >= this._min_frame + this.n_frames) {
      throw new EOFError(
        `there is no frame ${frame}: the file has ${this.n_frames}, counted from ${this._min_frame}`,
      );
    }
    return true;
  }

  /** @internal The Parser passes the feed of a tile that it has begun. A failure leaves the tiles to do. */
  decodeTiles(begun?: TileFeed): void {
    const [width, height] = this._size;
    decodingPicture(width * height, `the size ${width}x${height}`, () => this.#decodeTiles(begun));
  }

  #decodeTiles(begun?: TileFeed): void {
    const { fp } = this;
    this.#loading = true;
    try {
      if (!begun) this.load_prepare();
      const tiles = [...this.tile].sort((a, b) => a[2] - b[2]);
      for (const [index, tile] of tiles.entries()) {
        const feed = begun ?? new TileFeed(this.im, tile);
        try {
          toleratingDamage(() => this.#drain(feed, fp, tiles.at(index + 1)));
        } finally {
          feed.decoder.cleanup();
        }
      }
      this.load_end();
      this.tile = [];
    } finally {
      this.#loading = false;
    }
    if (this._close_exclusive_fp_after_loading) this.#dropSource();
  }

  #drain(feed: TileFeed, fp: BinaryReader, next?: Tile): void {
    if (this.load_seek) this.load_seek(feed.position);
    else fp.seek(feed.position);
    if (feed.decoder.pulls_fd) feed.pull(fp);
    else if (!this.load_read && !this.load_seek) feed.drain(fp, this.decodermaxblock, next?.[2]);
    else feed.drainStream(() => this.load_read?.(this.decodermaxblock) ?? fp.read(this.decodermaxblock));
  }

  #decodeOrExplain(): void {
    orMemoryError("decoding this file", "close() other images first", () => this.decodeTiles());
  }

  #dropSource(): void {
    this.closeSource?.();
    this.closeSource = undefined;
    this.#fp = null;
  }
}
