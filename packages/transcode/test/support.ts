import { Image, ImageChops, ImageStat, transcode, type TranscodeOptions } from "pillow-ts";

export const again = (source: Uint8Array, options?: TranscodeOptions) =>
  Image.open(transcode(source, options).data);

export function exifWith(tags: Record<number, unknown>): Image.Exif {
  const exif = new Image.Exif();
  for (const [tag, value] of Object.entries(tags)) exif.set(Number(tag), value as never);
  return exif;
}

/** A picture with smooth parts, edges and fine detail, and no symmetry. */
export function scene(width: number, height: number): Image {
  const bands = [
    Image.effect_mandelbrot([300, 200], [-2, -1.2, 1, 1], 30).resize([width, height], Image.NEAREST),
    Image.linear_gradient("L").resize([width, height]),
    Image.radial_gradient("L").crop([0, 0, 200, 160]).resize([width, height]),
  ];
  return Image.merge("RGB", bands);
}

/** The root mean square of the difference, in the band where it is greatest. */
export function distance(a: Image, b: Image): number {
  return Math.max(...new ImageStat.Stat(ImageChops.difference(a, b)).rms);
}
