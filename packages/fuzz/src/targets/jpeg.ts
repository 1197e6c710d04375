import type { JpegSaveOptions } from "pillow-ts";
import { ARITHMETIC_FILES } from "../../../codecs/test/jpeg/samples.ts";
import { syntheticJpeg } from "../../../codecs/test/jpeg/synthetic.ts";
import { mutate, mutateList, textOf, latin1 } from "../mutate.ts";
import type { Target } from "../target.ts";
import { exifBytes, XMP } from "./metadata.ts";
import { frames, picture, useImage } from "./pictures.ts";

/** Each segment with its marker, and a scan's header with its data. */
export const segmentsOf = (file: Uint8Array): Buffer[] =>
  textOf(file)
    .split(/(?=\xff[\xc0-\xfe])/)
    .map(latin1);

const PHOTOSHOP_RESOLUTION = latin1(
  `\xff\xed\0\x2cPhotoshop 3.0\x008BIM\x03\xed\0\0\0\0\0\x10${"\0\x48\0\0\0\x01\0\x01".repeat(2)}`,
);

export const jpeg: Target = {
  seeds(random) {
    const variants: JpegSaveOptions[] = [
      { optimize: true, subsampling: 1, restart_marker_blocks: 1 },
      { progressive: true },
      { progressive: true, subsampling: 0, restart_marker_rows: 1 },
      {
        exif: exifBytes(),
        xmp: XMP,
        icc_profile: random.bytes(20),
        comment: "note",
        extra: PHOTOSHOP_RESOLUTION,
      },
    ];
    const stills = (["L", "RGB", "CMYK"] as const).flatMap((mode) =>
      variants.map((options) => picture(mode, random).toBuffer("JPEG", options)),
    );
    const [first, ...append_images] = frames("RGB", random);
    const mpo = [false, true].map((progressive) =>
      first.toBuffer("MPO", { append_images, progressive, optimize: true }),
    );
    const unusual = Array.from({ length: 30 }, () => syntheticJpeg(random)).sort(
      (a, b) => a.length - b.length,
    );
    return [...stills, ...mpo, ...ARITHMETIC_FILES, ...unusual.slice(0, 8)];
  },
  damage(seed, random) {
    if (random.chance()) return mutate(seed, random);
    return Buffer.concat(mutateList(segmentsOf(seed), random, (segment) => mutate(segment, random)));
  },
  use: useImage,
};
