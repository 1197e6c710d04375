// Compiles against the declarations of 0.1, and so must compile against all later ones.
/* eslint-disable @typescript-eslint/no-unused-vars, prefer-spread -- it is only compiled */

import {
  type BinaryWriter,
  type Box,
  type Color,
  type Destination,
  Image,
  ImageDraw,
  ImageFile,
  ImageFilter,
  ImageFont,
  ImageMath,
  ImageOps,
  type JpegSaveOptions,
  type PixelValue,
  PngImagePlugin,
  type Point,
  type SaveOptions,
  type Size,
  type TagValue,
} from "pillow-ts";
import { GCMapper, type GCMapperOptions } from "pillow-ts/gcmap";

type Same<A, B> = [A, B] extends [B, A] ? true : false;
const im = Image.new("RGB", [8, 8]);
const draw = ImageDraw.Draw(im);
const area = (width: number, height: number): number => width * height;

// Sizes and boxes stay tuples, wherever they come from.
function tuples(size: Size, box: Box, options: JpegSaveOptions, map: GCMapperOptions) {
  const [left, upper] = box;
  const corner: readonly [number, number] = [left, upper];
  const quality: number | string = { quality: 80, ...options }.quality;
  return [
    area(...size),
    area(...im.size),
    area(...corner),
    options.dpi && area(...options.dpi),
    quality,
    new GCMapper(map),
  ];
}

// Wrappers take their types from ours.
function resize(...[size, ...args]: Parameters<Image["resize"]>): ReturnType<Image["resize"]> {
  area(...size);
  return im.resize(size, ...args);
}
resize([1, 1]);
resize([1, 1], Image.Resampling.BOX, { reducing_gap: 2 });
resize([1, 1], { box: [0, 0, 1, 1] });
const arc = (...[xy, ...args]: Parameters<ImageDraw.ImageDraw["arc"]>) => draw.arc(xy, ...args);
arc([0, 0, 4, 4], 0, { end: 90 });
arc([0, 0, 4, 4], { start: 0, end: 90, fill: "red" });
const save = (...[fp, ...args]: Parameters<Image["save"]>) => im.save(fp, ...args);
save("a.png", { optimize: true });
const blur = (...args: ConstructorParameters<typeof ImageFilter.GaussianBlur>) =>
  new ImageFilter.GaussianBlur(...args);
const text: Parameters<typeof draw.text> = [[0, 0], "a", "red", { anchor: "mm" }];
draw.text.apply(draw, text);
im.rotate.call(im, 45, { expand: true });
const same: true[] = [
  true as Same<Parameters<Image["getpixel"]>[0], Point>,
  true as Same<Parameters<typeof Image.frombytes>[1], Size>,
  true as Same<ReturnType<Image["getpixel"]>, PixelValue>,
  true as Same<ReturnType<Image["getdata"]>, PixelValue[]>,
  true as Same<ReturnType<Image["getextrema"]>, [number, number] | [number, number][] | null>,
  true as Same<ReturnType<Image["toBuffer"]>, Uint8Array<ArrayBuffer>>,
  true as Same<ReturnType<ReturnType<Image["load"]>["get"]>, PixelValue>,
];

// Results are narrowed.
const pixel = im.getpixel([0, 0]);
const levels: string[] =
  typeof pixel === "number" ? [pixel.toFixed()] : pixel.map((level) => level.toFixed());
const orientation = im.getexif().get(274);
if (typeof orientation === "string") orientation.toUpperCase();
const { data } = im.toArray();
if (data instanceof Float32Array) data.map((value) => value / 2);
for (const [count, color] of im.getcolors() ?? []) area(count, Array.isArray(color) ? color.length : color);
const nullable: PixelValue | null = im.getpixel([0, 0]);
const tags: ReadonlyMap<number, TagValue> = im.getexif();
im.putpixel([0, 0], im.getpixel([1, 1]));
const red = (im.getpixel([0, 0]) as number[])[0];
let bytes = im.toBuffer("PNG");
bytes = new Uint8Array(4);

// Type arguments are given, and passed on.
im.toBuffer<"JPEG">("JPEG", { quality: 5 });
im.getexif().get<null>(274, null);
ImageMath.unsafe_eval<number>("1 + 1").toFixed();
const encode = <Format extends string>(format: Format, options: SaveOptions<Format>) =>
  im.toBuffer(format, options);

// Subclasses override, with the parameters and the results that they need.
class Logged extends ImageFile.ImageFile {
  override convert(...args: Parameters<Image["convert"]>): Image {
    return super.convert(...args);
  }
  override resize(size: Size, ...args: unknown[]): Image {
    return super.resize(size, ...(args as []));
  }
  override rotate(angle: number, options: { expand?: boolean }): Image {
    return super.rotate(angle, options);
  }
  override thumbnail(size: [number, number], resample: Image.Resampling): void {
    super.thumbnail(size, resample);
  }
  override crop(box: Box): Image {
    return super.crop(box);
  }
  override draft(mode: Image["mode"] | null, size: Size | null) {
    return size && area(...size) > 0 ? super.draft(mode, size) : null;
  }
  override getpixel(xy: Point): PixelValue {
    return super.getpixel(xy);
  }
  override getextrema(): [number, number] {
    return [0, 255];
  }
  override toArray(): ReturnType<Image["toArray"]> {
    return super.toArray();
  }
  override save(fp: Destination, options: { quality: number }): void {
    super.save(fp, options);
  }
  override toBuffer(): Uint8Array<ArrayBuffer> {
    return new Uint8Array();
  }
}
class Tags extends Image.Exif {
  override get(tag: number): TagValue | undefined {
    return super.get(tag);
  }
}
class Stamp extends ImageDraw.ImageDraw {
  override text(xy: Point, text: string, fill: Color): void {
    super.text(xy, text, fill);
  }
  override arc(xy: number[], start: number, end: number): void {
    super.arc(xy, start, end);
  }
}
class Blank extends ImageFont.BaseImageFont {
  getbbox = (): [number, number, number, number] => [0, 0, 0, 0];
  getlength = (): number => 0;
  getmask = (): Image => im;
}
im.transform([1, 1], { method: { transform: (size, image) => image.reduce(area(...size)) } });

// Modules have settings, and their classes are types.
ImageFile.LOAD_TRUNCATED_IMAGES = true;
ImageFont.truetype = () => ImageFont.load_default();
const info: PngImagePlugin.PngInfo = new PngImagePlugin.PngInfo();
const opened: ImageFile.ImageFile[] = ["a.png"].map((path) => Image.open(path));
const fake: Pick<Image, "getpixel" | "resize"> = {
  getpixel: (xy) => xy.length,
  resize: (size) => im.resize(size),
};
Image.blend(im, im, 0.5, {});
const fit: (image: Image, size: Size) => Image = ImageOps.fit;

// A plugin has options of its own, also under an id that is now built in.
Image.register_save("ICO", (image: Image, fp: BinaryWriter) => void fp.write(image.tobytes()));
im.save("a.ico", "ICO", { sizes: "all", hotspot: [1, 2] });
im.toBuffer("qoi", { colorspace: 1, channels: 4 });
im.toBuffer("AVIF", { speed: "fast", quality: 50 });
im.toBuffer("MINE", { speed: "fast", offset: 3 });
void im.toBlob("QOI", { channels: 4, signal: null });
const hotspot: unknown = (im.encoderinfo as SaveOptions<"ICO">).hotspot;
