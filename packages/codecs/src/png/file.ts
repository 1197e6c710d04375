import {
  checkFrameCount,
  checkRowCount,
  hasSignature,
  mergedExif,
  toleratingDamage,
} from "@pillow-ts/core/plugin";
import {
  EOFError,
  type Image,
  ImageFile,
  type ImageInfo,
  ImagePalette,
  OSError,
  RuntimeError,
} from "@pillow-ts/core/public";
import { fillRegion } from "../animation/regions.ts";
import { FrameEffects } from "./canvas.ts";
import { brokenPng } from "./chunks.ts";
import { SIGNATURE } from "./constants.ts";
import { type Cursor, type DataRun, DECODER_NAME } from "./decoder.ts";
import type { PixelFormat } from "./layout.ts";
import type { FrameControl, PrivateChunk } from "./metadata.ts";
import type { iTXt } from "./png-info.ts";
import { ChunkReader, verifyChunks } from "./reader.ts";
import { ChunkSummary } from "./summary.ts";
import type { TextChunks } from "./text.ts";

/** A PNG or APNG file. */
export class PngImageFile extends ImageFile.ImageFile {
  override format = "PNG";
  override format_description = "Portable network graphics";
  override decodermaxblock = 1 << 20;
  /** Whether frame 0 is only for readers without APNG, and no part of the animation. */
  default_image = false;

  readonly #reader = new ChunkReader();
  #format!: PixelFormat;
  #first!: { cursor: Cursor; info: ImageInfo; control?: FrameControl };
  #frame = 0;
  #run?: DataRun;
  #effects?: FrameEffects;
  #hasAllText = false;

  override _open(): void {
    if (!hasSignature(this.fp.read(SIGNATURE.length), SIGNATURE))
      throw new SyntaxError("it lacks PNG's signature");
    const hasPixels = this.#readHeader();
    const { format, size, palette, frameCount, control } = this.#reader.metadata;
    if (!format) throw new SyntaxError("it has no IHDR chunk with a colour type and a depth that exist");
    checkRowCount(size[1], "PNG");
    [this.#format, this._mode, this._size] = [format, format.mode, size];
    if (palette) this.palette = ImagePalette.raw("RGB", palette.subarray(0, 768));
    if (frameCount !== undefined) {
      checkFrameCount(frameCount, "APNG");
      this.custom_mimetype = "image/apng";
      this._close_exclusive_fp_after_loading = false;
      if (!control) this.info.default_image = this.default_image = true;
    }
    this.#first = { cursor: { ...this.#reader.cursor }, info: { ...this.info }, control };
    if (hasPixels) this.#beginFrame(0, control);
  }

  override get n_frames(): number {
    return (this.#reader.metadata.frameCount ?? 1) + Number(this.default_image);
  }

  /** The text chunks. Some may follow the pixels, so this reads the whole file. */
  get text(): Record<string, string> {
    return this.#allTexts().text;
  }

  /** The `iTXt` chunks, each with its `lang` and its translated key `tkey`. A key may come once in each language. */
  get internationalText(): [key: string, value: iTXt][] {
    return [...this.#allTexts().international.values()];
  }

  #allTexts(): TextChunks {
    if (!this.#hasAllText) {
      const frame = this.#frame;
      this.seek(this.n_frames - 1);
      this.load();
      this.seek(frame);
    }
    return this.#reader.metadata.texts;
  }

  /** What the chunks read so far say, in the file's own terms. */
  get png(): ChunkSummary {
    return new ChunkSummary(this.#reader.metadata, this.info);
  }

  /** The private chunks read so far. */
  get private_chunks(): PrivateChunk[] {
    return this.#reader.metadata.privateChunks;
  }

  override getexif(): Image.Exif {
    // The eXIf chunk may follow the pixels.
    if (!this.info.exif) this.load();
    return super.getexif();
  }

  /** The EXIF tags in one object, with those of the Exif directory and the GPS directory, or null. */
  _getexif(): Record<number, unknown> | null {
    return mergedExif(this);
  }

  override verify(): void {
    if (this.tile.length === 0 && this.#run)
      throw new RuntimeError("verify() needs a file that is not yet loaded; open it again");
    if (!this.#run) throw brokenPng("it has no pixel data");
    verifyChunks(this.fp, this.#first.cursor.offset);
    super.verify();
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    const start = this.#frame;
    if (frame < start || !this.#isCanvasIntact()) this.#rewind();
    while (this.#frame < frame) {
      if (this.#advance()) continue;
      const found = this.#frame + 1;
      this.#rewind();
      this.seek(start);
      const Kind = ImageFile.LOAD_TRUNCATED_IMAGES ? EOFError : OSError;
      throw new Kind(`the APNG is truncated: it has ${found} of its ${this.n_frames} frames`);
    }
  }

  /** @internal For `transcode`: makes the image a strip of `rows`, which `load` fills over and over. False if it cannot. */
  draftStrips(rows: number, take: (rows: number) => void): boolean {
    const run = this.#run;
    if (!run || run.interlaced || this.#effects || this.is_animated || this.tile.length === 0) return false;
    run.strips = { height: this.height, take };
    this._size = [this.width, rows];
    this.tile = [[DECODER_NAME, null, run.start.offset, run]];
    return true;
  }

  override load_end(): void {
    if (this.#run) this.#reader.cursor = { ...this.#run.stop };
    toleratingDamage(() => this.#reader.readTrailer(this.fp, this.info, this.is_animated));
    this.#hasAllText ||= this.#frame === this.n_frames - 1;
    this.#effects?.blend(this);
  }

  /** Damage in the header means that the file cannot be identified. */
  #readHeader(): boolean {
    try {
      return this.#reader.readHeader(this.fp, this.info);
    } catch (error) {
      throw error instanceof OSError && !error.code ? new SyntaxError(error.message) : error;
    }
  }

  /** False after a change in place, such as `thumbnail`. */
  #isCanvasIntact(): boolean {
    const [width, height] = this.#reader.metadata.size;
    return this.mode === this.#format.mode && this.width === width && this.height === height;
  }

  #rewind(): void {
    const { cursor, info, control } = this.#first;
    const { metadata } = this.#reader;
    if (this.hasPixels) fillRegion(this.im, [0, 0, this.im.width, this.im.height]);
    [this._mode, this._size, this.info] = [this.#format.mode, metadata.size, { ...info }];
    this.#reader.cursor = { ...cursor };
    metadata.texts.rewind();
    this.#beginFrame(0, control);
  }

  #advance(): boolean {
    this.load();
    if (!this.#reader.findFrame(this.fp, this.info)) return false;
    this.#effects?.dispose(this.im);
    this.#beginFrame(this.#frame + 1, this.#reader.metadata.control);
    return true;
  }

  #beginFrame(frame: number, control: FrameControl | undefined): void {
    const { cursor, metadata } = this.#reader;
    const start = { ...cursor };
    this.#frame = frame;
    this.#effects = control && new FrameEffects(control, frame > 0 ? this.im : null);
    this.#run = {
      rawmode: this.#format.rawmode,
      interlaced: metadata.interlaced,
      isBare: metadata.isApple,
      start,
      stop: start,
    };
    this.tile = [[DECODER_NAME, control?.bbox ?? [0, 0, ...metadata.size], start.offset, this.#run]];
  }
}
