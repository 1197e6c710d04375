// Whole jobs, from the bytes of a file to the bytes of another, as each library's manual would have them written.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Image, transcode } from "pillow-ts";
import type { Inputs } from "../inputs.ts";

export interface Job {
  name: string;
  file: string;
  /** The side of the square box. */
  side: number;
  fit: "inside" | "cover";
  format: "jpeg" | "png" | "webp";
  /** The least that our speed divided by sharp's should be. */
  target: number;
}

const QUALITY = 80;
const small = { file: "job.jpg", side: 360, fit: "inside", format: "jpeg" } as const;

export const JOBS: Job[] = [
  { ...small, name: "12 MP JPEG to a 360 px JPEG", target: 1.3 },
  { ...small, name: "The same, from a progressive one", file: "job-progressive.jpg", target: 1.3 },
  { ...small, name: "The same, cover", fit: "cover", target: 1.6 },
  { ...small, name: "12 MP JPEG to a 1,500 px JPEG", side: 1500, target: 2 },
  { ...small, name: "2 MP RGBA PNG to a 700 px PNG", file: "job.png", side: 700, format: "png", target: 2 },
  { ...small, name: "12 MP JPEG to a 1,500 px WebP", side: 1500, format: "webp", target: 0.9 },
];

/** The large photo is a mosaic of the run's picture, since enlarging that would leave it without fine detail. */
export function writeFiles(inputs: Inputs): void {
  const picture = inputs.photo();
  const photo = Image.new("RGB", [4000, 3000]);
  for (let y = 0; y < photo.height; y += picture.height)
    for (let x = 0; x < photo.width; x += picture.width) photo.paste(picture, [x, y]);
  const files = {
    "job.jpg": photo.toBuffer("JPEG", { quality: 90 }),
    "job-progressive.jpg": photo.toBuffer("JPEG", { quality: 90, progressive: true }),
    "job.png": inputs.photo("RGBA").resize([1632, 1224]).toBuffer("PNG"),
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(inputs.folder, name), bytes);
}

export const bytesOf = ({ file }: Job, folder: string): Buffer => readFileSync(join(folder, file));

type Work = (bytes: Buffer, job: Job) => Uint8Array | Promise<Uint8Array>;
const optionsOf = ({ format }: Job): { quality?: number } => (format === "png" ? {} : { quality: QUALITY });

/** Each library on one thread, with no cache. */
export const LIBRARIES = {
  "pillow-ts": (): Work => (bytes, job) =>
    transcode(bytes, { size: job.side, fit: job.fit, format: job.format, ...optionsOf(job) }).data,

  async sharp(): Promise<Work> {
    const { default: sharp } = await import("sharp");
    sharp.concurrency(1);
    sharp.cache(false);
    return (bytes, job) =>
      sharp(bytes)
        .rotate()
        .resize(job.side, job.side, { fit: job.fit })
        .toFormat(job.format, optionsOf(job))
        .toBuffer();
  },

  async "wasm-vips"(): Promise<Work> {
    const { default: start } = await import("wasm-vips");
    const vips = await start({ dynamicLibraries: [] });
    vips.concurrency(1);
    vips.Cache.max(0);
    return (bytes, { side, fit, format }) => {
      const im = vips.Image.thumbnailBuffer(bytes, side, {
        height: side,
        crop: fit === "cover" ? "centre" : "none",
      });
      const file = im.writeToBuffer(`.${format}`, format === "png" ? {} : { Q: QUALITY });
      im.delete();
      return file;
    };
  },

  /** Its WebP is always lossless. */
  async Photon(): Promise<Work> {
    const { crop, PhotonImage, resize, SamplingFilter } = await import("@silvia-odwyer/photon-node");
    return (bytes, { side, fit, format }) => {
      const whole = PhotonImage.new_from_byteslice(bytes);
      const sides = [whole.get_width(), whole.get_height()];
      const scale = side / (fit === "cover" ? Math.min : Math.max)(...sides);
      const [width, height] = sides.map((length) => Math.round(length * scale));
      const small = resize(whole, width, height, SamplingFilter.Lanczos3);
      const [x, y] = [(width - side) >> 1, (height - side) >> 1];
      const im = fit === "cover" ? crop(small, x, y, x + side, y + side) : small;
      const file =
        format === "jpeg"
          ? im.get_bytes_jpeg(QUALITY)
          : format === "png"
            ? im.get_bytes()
            : im.get_bytes_webp();
      for (const image of new Set([whole, small, im])) image.free();
      return file;
    };
  },
};

/** The job for `peer.py`. */
export function inPython({ file, side, fit, format }: Job): string {
  const shrink =
    fit === "cover"
      ? `im.draft(None, (${2 * side}, ${2 * side})); im = ImageOps.fit(im, (${side}, ${side}), Image.LANCZOS)`
      : `im.thumbnail((${side}, ${side}), Image.LANCZOS)`;
  return [
    `data = (folder / "${file}").read_bytes()`,
    `def job(im): ${shrink}; return encode(ImageOps.exif_transpose(im), "${format}", quality=${QUALITY})`,
    "job(Image.open(io.BytesIO(data)))",
  ].join("\n");
}
