import { checkFrameCount, decodeLatin1, viewOf } from "@pillow-ts/core/plugin";
import { ImageFile, ImagePalette, type Size } from "@pillow-ts/core/public";
import { boxSize, fillRegion } from "../animation/regions.ts";
import { type FrameHeader, readFrameHeader, readPalette, skipSubBlocks } from "./blocks.ts";
import { type Frame, growToFit, isColor, pixelOf, planDisposal, switchToColor } from "./canvas.ts";
import { colorTable, greyPalette, isGreyRamp } from "./colors.ts";
import { LoadingStrategy, settings, SIGNATURE } from "./constants.ts";
import { DECODER_NAME, type TileArguments } from "./decoder.ts";

const SCREEN_BYTES = 13;

/** A GIF file. Each frame is the whole picture at that moment. */
export class GifImageFile extends ImageFile.ImageFile {
  override format = "GIF";
  override format_description = "Compuserve GIF";
  override _close_exclusive_fp_after_loading = false;
  /** The palette of frames without their own. Null if the file has none, or only the greys in order. */
  global_palette: ImagePalette.ImagePalette | null = null;

  #screen: Size = [0, 0];
  /** The frames found so far. */
  readonly #frames: Frame[] = [];
  #foundAll = false;
  #frame = 0;
  /** The size that the frames up to this one have given the canvas. */
  #canvasSize: Size = [0, 0];
  #dispose?: () => void;

  override _open(): void {
    const screen = this.fp.read(SCREEN_BYTES);
    if (!SIGNATURE.test(decodeLatin1(screen)))
      throw new SyntaxError("it does not start with GIF87a or GIF89a");
    const view = viewOf(screen);
    this.#screen = [view.getUint16(6, true), view.getUint16(8, true)];
    this.info.version = screen.slice(0, 6);
    const palette = readPalette(this.fp, view.getUint8(10));
    if (palette) this.info.background = screen[11];
    const first = readFrameHeader(this.fp, 0);
    if (!first) throw new SyntaxError("it has no frame");
    if (palette && !isGreyRamp(palette)) this.global_palette = ImagePalette.raw("RGB", palette);
    if (first.loop !== undefined) this.info.loop = first.loop;
    this.#addFrame(first);
    this.#rewind();
  }

  override get n_frames(): number {
    this.#hasFrame(Infinity);
    return this.#frames.length;
  }

  override get is_animated(): boolean {
    return this.#hasFrame(1);
  }

  /** What follows this frame: 0 unspecified, 1 it stays, 2 its region is cleared, 3 that is restored. */
  get disposal_method(): number {
    return this.#frames[this.#frame].disposal;
  }

  /** The region that this frame draws. */
  get dispose_extent(): [left: number, upper: number, right: number, lower: number] {
    return [...this.#frames[this.#frame].box];
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    // A change in place, such as `thumbnail`, leaves no canvas to go on with.
    const isIntact = this.width === this.#canvasSize[0] && this.height === this.#canvasSize[1];
    if (frame < this.#frame || !isIntact) this.#rewind();
    while (this.#frame < frame) this.#advance();
  }

  override load_prepare(): void {
    super.load_prepare();
    const frame = this.#frames[this.#frame];
    const { transparency } = frame;
    const blank = pixelOf(this.mode, frame, transparency ?? 0, transparency === undefined ? 255 : 0);
    // A transparent index past the palette is black, like any other there.
    if (frame.colors && 3 * (transparency ?? 0) >= frame.colors.length && isColor(this.mode)) blank.fill(0);
    if (this.#frame === 0) fillRegion(this.im, [0, 0, this.width, this.height], blank);
  }

  #addFrame(header: FrameHeader): void {
    checkFrameCount(this.#frames.length + 1, "GIF");
    const { palette } = header;
    const colors = !palette ? (this.global_palette?.palette ?? null) : isGreyRamp(palette) ? null : palette;
    this.#frames.push({ ...header, colors });
  }

  #hasFrame(index: number): boolean {
    const frames = this.#frames;
    while (index >= frames.length && !this.#foundAll) {
      const { offset, disposal } = frames[frames.length - 1];
      this.fp.seek(skipSubBlocks(this.fp, offset));
      const header = readFrameHeader(this.fp, disposal);
      if (header) this.#addFrame(header);
      else this.#foundAll = true;
    }
    return index < frames.length;
  }

  #rewind(): void {
    const [first] = this.#frames;
    const { colors, transparency, box } = first;
    const inColor = colors !== null && settings.strategy === LoadingStrategy.RGB_ALWAYS;
    this._mode = inColor ? (transparency === undefined ? "RGB" : "RGBA") : colors ? "P" : "L";
    this._size = [Math.max(this.#screen[0], box[2]), Math.max(this.#screen[1], box[3])];
    this.palette = colors && !inColor ? ImagePalette.raw("RGB", colors) : null;
    delete this.info.comment;
    delete this.info.transparency;
    if (transparency !== undefined && !inColor) this.info.transparency = transparency;
    this.#dispose = planDisposal(this, first, true);
    this.#beginFrame(0);
  }

  #advance(): void {
    const frame = this.#frames[this.#frame + 1];
    this.load();
    this.#dispose?.();
    this.#dispose = undefined;
    if (this.#needsColor(frame)) switchToColor(this);
    growToFit(this, frame);
    this.#dispose = planDisposal(this, frame, false);
    this.#beginFrame(this.#frame + 1);
  }

  #needsColor({ colors }: Frame): boolean {
    if (isColor(this.mode)) return false;
    const keepsIndices =
      this.mode === "L" || settings.strategy === LoadingStrategy.RGB_AFTER_DIFFERENT_PALETTE_ONLY;
    return !keepsIndices || colors !== this.#frames[0].colors;
  }

  #beginFrame(index: number): void {
    const { box, offset, rootBits, interlaced, transparency = -1, colors, ...frame } = this.#frames[index];
    const { info } = this;
    [this.#frame, this.#canvasSize] = [index, this.size];
    delete info.duration;
    delete info.extension;
    if (frame.duration !== undefined) info.duration = frame.duration;
    if (frame.extension && index === 0) info.extension = frame.extension;
    if (frame.comment) info.comment = frame.comment;

    const table = isColor(this.mode) ? colorTable(colors ?? greyPalette()) : undefined;
    const args: TileArguments = [rootBits, interlaced, index > 0 || table ? transparency : -1, table];
    const isEmpty = boxSize(box).includes(0);
    this.tile = isEmpty ? [] : [[DECODER_NAME, box, offset, args]];
    if (isEmpty) this.load_prepare();
  }
}
