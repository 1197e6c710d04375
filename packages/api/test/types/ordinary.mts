// What a program does without a thought for types. None of it needs a cast.
/* eslint-disable @typescript-eslint/no-unused-vars -- it is only compiled */

import { Image, ImageDraw, ImageFilter, ImageFont, ImageOps, type NdArray, transcode } from "pillow-ts";
import { GCMapper, Gradient } from "pillow-ts/gcmap";

// Exported values need types that a declaration file can name.
export const im = Image.open("photo.jpg");
export const font = ImageFont.truetype("DejaVuSans.ttf", 12);
export const draw = ImageDraw.Draw(im);
export const exif = im.getexif();
export const file = im.toBuffer("PNG");
export const extrema = im.getextrema();
export const colors = im.getcolors();
export const array = im.toArray();
export const blur = new ImageFilter.GaussianBlur(2);

const half = im.size.map((side) => side / 2);
const xy = [1, 2];
const box = [0, 0, 4, 4];
const color = [255, 0, 0];
Image.new("RGB", half, color).resize(half, { box }).crop(box).rotate(9, { center: xy, fillcolor: color });
im.paste(color, box);
im.thumbnail(half);
im.putpixel(xy, color);
ImageOps.expand(ImageOps.fit(im, half, { centering: xy }), xy, color);
transcode("photo.jpg", { size: half });

const style = { font, anchor: "mm", align: "center", fill: color };
draw.text(xy, "Hello", style);
const pen = { width: 3, joint: "curve", cap: "round" };
draw.line(box, pen);
const print = { quality: 90, dpi: [300, 300] };
im.save("a.jpg", print);
im.toBuffer("JPEG", print);
const stops = [
  [0, 0, 0, 0],
  [1, 255, 255, 255],
];
new GCMapper({ bounds: box, cols: Gradient(stops) });

const pixel: number[] = im.getpixel(xy);
const [red, green, blue]: [number, number, number] = im.getpixel(xy);
const level: number = im.convert("L").load().get(0, 0);
const levels: number[] = im.convert("L").getdata();
const range: [number, number] = im.convert("L").getextrema();
const ranges: number[][] = im.getextrema();
const counts: [number, number[]][] | null = im.getcolors();
const make: string | undefined = exif.get(271);
const orientation: number = exif.get(274, 1);
const samples: NdArray<Uint8Array> = im.toArray();
const floats: Float32Array = im.convert("F").toArray<Float32Array>().data;
const base64: string = im.toBuffer("PNG").toString("base64");

im.resize(half, undefined, { box: undefined, reducing_gap: undefined });
draw.arc(box, 0, 90, undefined, { width: undefined });
im.save("a.jpg", { quality: undefined, format: undefined });
im.toBuffer("WEBP", { lossless: undefined });
im.toBuffer("AVIF", { speed: undefined });
void im.toBlob("PNG", { signal: undefined });
ImageOps.exif_transpose(im, { in_place: undefined }).load();
transcode("photo.jpg", { fit: undefined, quality: undefined }).data.toString("base64");
new GCMapper({ width: undefined }).draw({ image: undefined });
