import {
  closedImageError,
  type ColorLike,
  getmode,
  type Mode,
  type Transpose,
  type Pixels,
  type PixelValue,
} from "@pillow-ts/pixels";
import {
  type Args,
  type Box,
  type BytesLike,
  EOFError,
  type FileBytes,
  type Point,
  type Size,
  ValueError,
} from "@pillow-ts/platform";
import { Exif, getexif, parseXmp } from "./exif/index.ts";
import { ImageModule } from "./image-module.ts";
import type { NamedSaveOptions, OptionsFor } from "./io/save-options.ts";
import { type Destination, save, toBuffer, toDataURL } from "./io/save.ts";
import { shareImageClass } from "./ops/access.ts";
import { color, geometry, nonBlocking, statistics } from "./late.ts";
import * as arrays from "./ops/arrays.ts";
import * as bands from "./ops/bands/index.ts";
import * as bytes from "./ops/bytes.ts";
import * as compose from "./ops/compose/index.ts";
import { copy, crop, type CropArgs } from "./ops/crop.ts";
import * as data from "./ops/data.ts";
import * as effects from "./ops/effects.ts";
import { equals } from "./ops/equals.ts";
import { applyFilter, type FilterLike } from "./ops/filter.ts";
import * as palettes from "./ops/palette.ts";
import { getpixel, PixelAccess, putpixel } from "./ops/pixel-access.ts";
import { type ImageMessage, toTransferable } from "./ops/transfer.ts";
import { tobitmap, type ToBitmapArgs } from "./ops/xbm.ts";
import type { ImagePalette } from "./palette/image-palette.ts";
import { show, type ShowOptions } from "./show/viewer.ts";
import type { ImageInfo } from "./types.ts";

type ColorCount = [count: number, color: PixelValue];

/** A picture. The functions and constants of Pillow's `Image` module are its statics. */
export class Image extends ImageModule {
  /** The class itself, so that `Image.Image` reads as it does in Python. */
  static readonly Image: typeof Image = this;

  /** The format of the file, or null for an image that was not opened from one. */
  format: string | null = null;
  /** The format's name in words, or null. */
  format_description: string | null = null;
  /** What the file says about the picture, such as `dpi` and `icc_profile`. */
  info: ImageInfo = {};
  /** The colours of a P or PA image, and null for others. */
  palette: ImagePalette | null = null;
  /** The options of the save in progress. Set on an appended frame, they are that frame's own. */
  encoderinfo: Record<string, unknown> = {};
  /** For formats, which set the mode and the size before there are pixels. */
  _mode = "" as Mode;
  /** For formats, as `_mode` is. */
  _size: Size = [0, 0];

  #pixels: Pixels | null = null;
  #access?: PixelAccess;
  #readonly?: boolean;
  #closed = false;

  /** The kind and depth of the pixels, such as `"RGB"`. */
  get mode(): Mode {
    return this._mode;
  }

  /** The width and the height in pixels. */
  get size(): [width: number, height: number] {
    return [this._size[0], this._size[1]];
  }

  /** The pixels in a row. */
  get width(): number {
    return this._size[0];
  }

  /** The number of rows. */
  get height(): number {
    return this._size[1];
  }

  /** The memory of a loaded image, for formats. Assigning it also sets the mode and the size. */
  get im(): Pixels {
    if (this.#pixels) return this.#pixels;
    throw this.#closed ? closedImageError() : new ValueError("there are no pixels yet; call load() first");
  }

  set im(pixels: Pixels) {
    if (this.#closed) throw closedImageError();
    if (pixels !== this.#pixels) this.#readonly = undefined;
    this.#pixels = pixels;
    this._mode = pixels.mode;
    this._size = pixels.size;
  }

  /** Whether `im` exists. */
  get hasPixels(): boolean {
    return this.#pixels !== null;
  }

  /** @internal */
  get closed(): boolean {
    return this.#closed;
  }

  /**
   * Whether the pixels are copied before they are changed. By default, true while they are still in the file, or in a
   * buffer that `frombuffer` or `fromarray` was given. Set it to false to draw into that buffer.
   */
  get readonly(): boolean {
    return this.#readonly ?? this.#pixels?.borrowed ?? this.format !== null;
  }

  set readonly(value: boolean | number) {
    this.#readonly = Boolean(value);
  }

  /** For formats: gives the image pixels of its own, which are not `readonly`. */
  _copy(): void {
    this.im = copy(this).im;
  }

  /** Whether there is an alpha band, a palette with alpha or `info.transparency`, even if all is opaque. */
  get has_transparency_data(): boolean {
    return palettes.hasTransparencyData(this);
  }

  // Life cycle and files

  /** Decodes the pixels if that is still to do, and gives access to them. */
  load(): PixelAccess {
    if (this.#closed) throw closedImageError();
    return (this.#access ??= new PixelAccess(this));
  }

  /** Releases the file and the memory at once. Without it, the garbage collector does so later. */
  close(): void {
    this.#pixels?.release();
    this.#pixels = null;
    this.#closed = true;
  }

  /** Calls `close` at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Checks a file for damage without decoding it. */
  verify(): void {}

  /** Asks a file that is not yet loaded to decode in this mode, at no less than this size. JPEG can. */
  draft(mode: Mode | null, size: Size | null): [mode: Mode, box: Box] | null;
  draft(): null {
    return null;
  }

  /**
   * Moves to a frame, or throws an EOFError.
   *
   * @example
   * ```ts
   * const im = Image.open("sunset.gif");
   * im.seek(im.n_frames - 1);
   * im.save("last-frame.png");
   * ```
   */
  seek(frame: number): void {
    if (frame !== 0) throw new EOFError(`there is no frame ${frame}: this image has only frame 0`);
  }

  /** The current frame. */
  tell(): number {
    return 0;
  }

  /**
   * Writes the image, by default in the format of the path's extension. A path is replaced only once the whole file
   * is written.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * im.save("photo.png");
   * im.save("small.jpg", { quality: 60, progressive: true });
   * ```
   */
  save<Format extends string>(
    fp: Destination,
    format?: Format | null | NamedSaveOptions,
    options?: OptionsFor<Format>,
  ): void;
  save(fp: Destination, ...args: unknown[]): void {
    save(this, fp, args);
  }

  /**
   * The bytes of a file, by default in the format that the image was opened from.
   *
   * @example
   * ```ts
   * const bytes = Image.open("photo.jpg").toBuffer("WEBP", { quality: 70 });
   * const text = bytes.toString("base64");
   * ```
   */
  toBuffer<Format extends string>(
    format?: Format | null | NamedSaveOptions,
    options?: OptionsFor<Format>,
  ): FileBytes;
  toBuffer(...args: unknown[]): FileBytes {
    return toBuffer(this, args);
  }

  /**
   * The file as a `data:` URL, by default in the format that the image was opened from, or else as a PNG.
   *
   * @example
   * ```ts
   * const url = Image.open("logo.png").toDataURL();
   * console.log(url.slice(0, 21)); // → data:image/png;base64
   * ```
   */
  toDataURL<Format extends string>(
    format?: Format | null | NamedSaveOptions,
    options?: OptionsFor<Format>,
  ): string;
  toDataURL(...args: unknown[]): string {
    return toDataURL(this, args);
  }

  /**
   * Encodes the image on this thread, and writes it without blocking. The format is by default that of the path's
   * extension.
   */
  saveAsync<Format extends string>(
    fp: nonBlocking.AsyncDestination,
    format?: Format | null | NamedSaveOptions<nonBlocking.Abortable>,
    options?: OptionsFor<Format, nonBlocking.Abortable>,
  ): Promise<void>;
  saveAsync(fp: nonBlocking.AsyncDestination, ...args: unknown[]): Promise<void> {
    return nonBlocking.saveAsync(this, fp, args);
  }

  /** The file as a Blob with its media type, by default in the format that the image was opened from. */
  toBlob<Format extends string>(
    format?: Format | null | NamedSaveOptions<nonBlocking.Abortable>,
    options?: OptionsFor<Format, nonBlocking.Abortable>,
  ): Promise<Blob>;
  toBlob(...args: unknown[]): Promise<Blob> {
    return nonBlocking.toBlob(this, args);
  }

  /** Closes the image and returns the arguments of a `postMessage` that moves its memory without a copy. */
  toTransferable(): [message: ImageMessage, transfer: ArrayBuffer[]] {
    return toTransferable(this);
  }

  /** Opens the image in the system's viewer. */
  show(...args: Args<ShowOptions, ["title"]>): void {
    show(this, ...args);
  }

  /**
   * The EXIF tags. Pass them to `save` as `exif` to keep them.
   *
   * @example
   * ```ts
   * const im = Image.open("sideways.jpg");
   * const exif = im.getexif();
   * exif.set(ExifTags.Base.Artist, "Me");
   * im.save("signed.jpg", { exif });
   * ```
   */
  getexif(): Exif {
    return getexif(this);
  }

  /** The XMP packet as nested objects. */
  getxmp(): Record<string, unknown> {
    return parseXmp(this.info.xmp);
  }

  // Pixels

  /** The raw pixel data. For the bytes of a file, use `toBuffer`. */
  tobytes(...codec: bytes.CodecArgs): Uint8Array<ArrayBuffer> {
    return bytes.tobytes(this, codec);
  }

  /** @deprecated Use `tobytes`. */
  tostring(...codec: bytes.CodecArgs): Uint8Array<ArrayBuffer> {
    return bytes.tobytes(this, codec);
  }

  /** Replaces the pixels with raw data. */
  frombytes(data: BytesLike, ...codec: bytes.CodecArgs): void {
    bytes.decodeInto(this, data, codec);
  }

  /**
   * A number in a single-band image, and one number per band in any other. The result has the type that you declare
   * for it.
   *
   * @example
   * ```ts
   * const pixel: number[] = Image.new("RGB", [1, 1], "orange").getpixel([0, 0]);
   * console.log(pixel.join()); // → 255,165,0
   * ```
   */
  getpixel<Value extends PixelValue = PixelValue>(xy: Point): Value {
    return getpixel(this, xy) as Value;
  }

  /**
   * Sets one pixel. For many, `putdata` and `ImageDraw` are faster.
   *
   * @example
   * ```ts
   * const im = Image.new("RGB", [8, 8]);
   * im.putpixel([3, 4], [255, 0, 0]);
   * ```
   */
  putpixel(xy: Point, value: ColorLike): void {
    putpixel(this, xy, value);
  }

  /** The value of every pixel, row by row. */
  get_flattened_data<Value extends PixelValue = PixelValue>(...args: data.GetDataArgs): Value[] {
    return data.getdata(this, args) as Value[];
  }

  /** The older name of `get_flattened_data`. */
  getdata<Value extends PixelValue = PixelValue>(...args: data.GetDataArgs): Value[] {
    return data.getdata(this, args) as Value[];
  }

  /** Sets pixels row by row from the top left, as far as the values go. */
  putdata(values: data.PixelData, ...args: data.PutDataArgs): void {
    data.putdata(this, values, args);
  }

  /**
   * A copy of the pixels, of shape `[height, width]` or `[height, width, bands]`. Name the type of the samples if
   * you know it: it is Uint8Array but for the modes I, I;16 and F.
   *
   * @example
   * ```ts
   * const { data, shape } = Image.new("RGB", [6, 4]).toArray<Uint8Array>();
   * console.log(data.length, shape.join()); // → 72 4,6,3
   * ```
   */
  toArray<Data extends arrays.TypedArray = arrays.TypedArray>(): Required<arrays.NdArray<Data>> {
    return arrays.toArray(this) as Required<arrays.NdArray<Data>>;
  }

  /** A copy of the pixels as RGBA, for a canvas. */
  toImageData(): arrays.CanvasImageData {
    return arrays.toImageData(this);
  }

  /** A mode 1 image as the text of an X11 bitmap. */
  tobitmap(...args: ToBitmapArgs): Uint8Array {
    return tobitmap(this, args);
  }

  /** Python's `==`: the same class, mode, size, `info`, palette and pixels. An opened file differs in class from its `copy()`. */
  equals(other: unknown): boolean {
    return equals(this, other);
  }

  // Bands and layers

  /** The names of the bands, such as `["R", "G", "B"]`. */
  getbands(): string[] {
    return getmode(this.mode).bands;
  }

  /**
   * One image for each band.
   *
   * @example
   * ```ts
   * const [red, green, blue] = Image.open("photo.jpg").split<[Image, Image, Image]>();
   * ```
   */
  split<Bands extends Image[] = Image[]>(): Bands {
    return bands.split(this) as Bands;
  }

  /** One band, by its index or its name. */
  getchannel(channel: number | string): Image {
    return bands.getchannel(this, channel);
  }

  /**
   * Adds or replaces the alpha band, from an L or 1 image or a constant.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * im.putalpha(128);
   * console.log(im.mode); // → RGBA
   * ```
   */
  putalpha(alpha: Image | number): void {
    bands.putalpha(this, alpha);
  }

  /**
   * Maps every sample through a table or a function.
   *
   * @example
   * ```ts
   * const darker = Image.open("photo.jpg").point((level) => level * 0.6);
   * ```
   */
  point(lut: bands.PointTable, ...args: bands.PointArgs): Image {
    return bands.point(this, lut, args);
  }

  /**
   * Pastes an image, converted to this mode, or fills a region with a colour.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * const logo = Image.open("logo.png");
   * im.paste(logo, [20, 20], logo);
   * ```
   */
  paste(im: Image | ColorLike, ...args: compose.PasteArgs): void {
    compose.paste(this, im, args);
  }

  /**
   * Lays another image over this one, in place.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg").convert("RGBA");
   * im.alpha_composite(Image.open("logo.png"), { dest: [20, 20] });
   * ```
   */
  alpha_composite(im: Image, ...args: compose.AlphaCompositeArgs): void {
    compose.alphaCompositeInPlace(this, im, args);
  }

  // Measuring

  /** 256 counts for each band, one band after another. */
  histogram(...args: statistics.HistogramArgs): number[] {
    return statistics.histogram(this, args);
  }

  /** The Shannon entropy of the histogram, in bits. */
  entropy(...args: statistics.HistogramArgs): number {
    return statistics.entropy(this, args);
  }

  /** The box around all pixels that are not 0, or null if there are none. */
  getbbox(
    ...args: statistics.GetBBoxArgs
  ): [left: number, upper: number, right: number, lower: number] | null {
    return statistics.getbbox(this, args);
  }

  /**
   * The colours in use with their counts, in no set order, or null if there are too many.
   *
   * @example
   * ```ts
   * const colors: [number, number[]][] | null = Image.new("RGB", [2, 2], "red").getcolors();
   * console.log(JSON.stringify(colors)); // → [[4,[255,0,0]]]
   * ```
   */
  getcolors<Colors extends ColorCount[] | null = ColorCount[] | null>(
    ...args: statistics.GetColorsArgs
  ): Colors {
    return statistics.getcolors(this, args) as Colors;
  }

  /**
   * The lowest and highest sample: one pair, or a pair for each band. Null for an empty image.
   *
   * @example
   * ```ts
   * const [darkest, lightest]: [number, number] = Image.open("photo.jpg").convert("L").getextrema();
   * ```
   */
  getextrema<
    Result extends number[] | number[][] | null = statistics.Extrema | statistics.Extrema[] | null,
  >(): Result {
    return statistics.getextrema(this) as Result;
  }

  /** For each column and each row, 1 if it has a pixel that is not 0. */
  getprojection(): [columns: number[], rows: number[]] {
    return statistics.getprojection(this);
  }

  // Colour

  /**
   * Converts to another mode.
   *
   * @example
   * ```ts
   * const grey = Image.open("photo.jpg").convert("L");
   * ```
   */
  convert(...args: color.ConvertArgs): Image {
    return color.convert(this, args);
  }

  /**
   * Reduces the colours to a palette.
   *
   * @example
   * ```ts
   * Image.open("photo.jpg").quantize(64).save("64-colours.png");
   * ```
   */
  quantize(...args: color.QuantizeArgs): Image {
    return color.quantize(this, args);
  }

  /** Reorders the palette: entry `i` of the result is entry `dest_map[i]` of this image. */
  remap_palette(dest_map: ArrayLike<number>, ...args: color.RemapPaletteArgs): Image {
    return color.remapPalette(this, dest_map, args);
  }

  /** The bands of each palette colour in turn, or null without a palette. */
  getpalette(...args: palettes.GetPaletteArgs): number[] | null {
    return palettes.getpalette(this, args);
  }

  /** Attaches a palette, which turns L into P and LA into PA. */
  putpalette(data: ImagePalette | ArrayLike<number>, ...args: palettes.PutPaletteArgs): void {
    palettes.putpalette(this, data, args);
  }

  /** Moves `info.transparency` of a P image into its palette. */
  apply_transparency(): void {
    palettes.applyTransparency(this);
  }

  /**
   * Applies a filter from `ImageFilter`.
   *
   * @example
   * ```ts
   * const blurred = Image.open("photo.jpg").filter(new ImageFilter.GaussianBlur(4));
   * const sharp = blurred.filter(ImageFilter.SHARPEN);
   * ```
   */
  filter(filter: FilterLike): Image {
    return applyFilter(this, filter);
  }

  // Geometry

  /** An image with the same pixels, palette and `info`, in memory of its own. */
  copy(): Image {
    return copy(this);
  }

  /**
   * Copies a region. Any part outside the image is 0.
   *
   * @example
   * ```ts
   * const part = Image.open("photo.jpg").crop([10, 20, 110, 70]);
   * console.log(part.width, part.height); // → 100 50
   * ```
   */
  crop(...args: CropArgs): Image {
    return crop(this, args);
  }

  /**
   * Resamples to a size, by default with the bicubic filter.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * const small = im.resize([320, 240], { resample: Image.Resampling.LANCZOS });
   * ```
   */
  resize(size: Size, ...args: geometry.ResizeArgs): Image {
    return geometry.resize(this, size, args);
  }

  /** Shrinks by whole factors, averaging each cell. */
  reduce(factor: number | Size, ...args: geometry.ReduceArgs): Image {
    return geometry.reduce(this, factor, args);
  }

  /**
   * Shrinks this image in place to fit a size, keeping its proportions.
   *
   * @example
   * ```ts
   * const im = Image.open("photo.jpg");
   * im.thumbnail([128, 128]);
   * im.save("thumbnail.jpg");
   * ```
   */
  thumbnail(size: Size, ...args: geometry.ThumbnailArgs): void {
    geometry.thumbnail(this, size, args);
  }

  /**
   * Rotates anticlockwise by an angle in degrees.
   *
   * @example
   * ```ts
   * const tilted = Image.open("photo.jpg").rotate(15, { expand: true, fillcolor: "white" });
   * ```
   */
  rotate(angle: number, ...args: geometry.RotateArgs): Image {
    return geometry.rotate(this, angle, args);
  }

  /**
   * Flips, or turns by right angles.
   *
   * @example
   * ```ts
   * const mirrored = Image.open("photo.jpg").transpose(Image.Transpose.FLIP_LEFT_RIGHT);
   * ```
   */
  transpose(method: Transpose): Image {
    return geometry.transpose(this, method);
  }

  /** Makes an image of a size whose pixels are looked up in this one through a mapping. */
  transform(size: Size, ...args: geometry.TransformArgs): Image {
    return geometry.transform(this, size, args);
  }

  /**
   * Shifts the picture, which wraps around. `yoffset` is by default `xoffset`.
   * @deprecated Use `ImageChops.offset`.
   */
  offset(xoffset: number, yoffset: number | null = null): Image {
    return compose.offset(this, xoffset, yoffset ?? xoffset);
  }

  /** Moves pixels at random, by up to half of `distance` each way. */
  effect_spread(distance: number): Image {
    return effects.spread(this, distance);
  }

  override toString(): string {
    const format = this.format ? ` format=${this.format}` : "";
    return `<Image${format} mode=${this.mode} size=${this.width}x${this.height}>`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

shareImageClass(Image);

export declare namespace Image {
  type Image = InstanceType<typeof Image>;
  type Exif = InstanceType<typeof Exif>;
  type Dither = (typeof Image.Dither)[keyof typeof Image.Dither];
  type Palette = (typeof Image.Palette)[keyof typeof Image.Palette];
  type Quantize = (typeof Image.Quantize)[keyof typeof Image.Quantize];
  type Resampling = (typeof Image.Resampling)[keyof typeof Image.Resampling];
  type Transform = (typeof Image.Transform)[keyof typeof Image.Transform];
  type Transpose = (typeof Image.Transpose)[keyof typeof Image.Transpose];
}
