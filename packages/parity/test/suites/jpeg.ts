import { Image as Library, type JpegImagePlugin, type JpegSaveOptions, type Mode } from "pillow-ts";
import { syntheticJpeg } from "../../../codecs/test/jpeg/synthetic.ts";
import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

type JpegFile = JpegImagePlugin.JpegImageFile;

const WRITABLE: readonly Mode[] = ["RGB", "RGB", "RGB", "L", "CMYK", "YCbCr", "RGBX", "1"];
const PRESETS = [
  "web_low",
  "web_medium",
  "web_high",
  "web_very_high",
  "web_maximum",
  "low",
  "medium",
  "high",
  "maximum",
] as const;

function codingOptions(random: Random): JpegSaveOptions & Record<string, unknown> {
  // From 8192 up, libjpeg's divisors overflow.
  const table = (): number[] => random.ints(64, 0, random.pick([3, 40, 255, 2000]));
  const tables = Array.from({ length: random.int(1, 4) }, table);
  return {
    quality: random.maybe(random.chance(0.1) ? random.pick(PRESETS) : random.int(-2, 102), 0.7),
    subsampling: random.maybe(
      random.pick([-1, 0, 1, 2, "4:4:4", "4:2:2", "4:2:0", "4:1:1", "high"] as const),
    ),
    qtables: random.maybe(random.pick([tables, tables.flat().join(" # step\n"), random.pick(PRESETS)]), 0.2),
    optimize: random.maybe(true, 0.3),
    progressive: random.maybe(true, 0.3),
    smooth: random.maybe(random.int(0, 100), 0.15),
    restart_marker_blocks: random.maybe(random.int(0, 9), 0.2),
    restart_marker_rows: random.maybe(random.int(0, 3), 0.1),
  };
}

/** Pillow fails if an optimised file outgrows its buffer of 64 KB, so pictures stay small. */
function smallSize(random: Random): [number, number] {
  const [width, height] = random.size({ empty: false });
  return [width, Math.min(height, Math.ceil(5000 / width))];
}

export const jpegWrite: Suite = ({ picture, encode }, random) => {
  const keepsRgb = random.chance(0.1);
  const im = picture(
    random.chance(0.03) ? random.pick(["RGBA", "P", "I", "LA"]) : random.pick(WRITABLE),
    smallSize(random),
  );
  return encode(im, "JPEG", {
    ...codingOptions(random),
    keep_rgb: keepsRgb,
    // With both, Pillow writes a JFIF segment that makes every reader take the RGB for YCbCr.
    dpi: keepsRgb ? undefined : random.maybe([random.int(0, 1200) / 2, random.int(0, 600)], 0.2),
    streamtype: random.maybe(random.int(0, 2), 0.1),
    comment: random.maybe(random.pick(["né", "", random.bytes(9)]), 0.2),
    exif: random.maybe(random.bytes(random.int(0, 30)), 0.1),
    xmp: random.maybe(random.bytes(random.int(0, 30)), 0.1),
    icc_profile: random.maybe(random.bytes(random.int(0, 30)), 0.1),
  });
};

export const jpegRead: Suite = ({ picture, pillowEncode, decode, JpegImagePlugin }, random) => {
  const options = {
    ...codingOptions(random),
    keep_rgb: random.chance(0.1),
    dpi: random.maybe(random.ints(2, 1, 600)),
  };
  const im = decode(
    pillowEncode(picture(random.pick(WRITABLE), smallSize(random)), "JPEG", options),
  ) as JpegFile;
  const drafted =
    random.chance() && im.draft(random.pick([null, "L", "RGB"]), random.ints(2, 1, 12) as [number, number]);
  return [drafted, im, im.info, im.layer, im.quantization, JpegImagePlugin.get_sampling(im)];
};

export const jpegKeep: Suite = ({ picture, pillowEncode, decode, encode }, random) => {
  const options = { ...codingOptions(random), comment: random.maybe("kept") };
  const im = decode(pillowEncode(picture(random.pick(WRITABLE), smallSize(random)), "JPEG", options));
  return encode(im, "JPEG", { [random.pick(["quality", "subsampling", "qtables"])]: "keep" });
};

/** Samplings and scans that Pillow cannot write. */
export const jpegSampling: Suite = ({ decode }, random) => {
  const im = decode(syntheticJpeg(random));
  if (random.chance()) im.draft(random.pick([null, "L", "YCbCr"]), random.ints(2, 1, 12) as [number, number]);
  return im;
};

/** A byte changed or a stretch lost among the entropy-coded data. */
export const jpegDamage: Suite = ({ decode }, random) => {
  const size = [random.int(8, 60), random.int(8, 60)] as const;
  const file = Array.from(
    Library.frombytes("RGB", size, random.bytes(3 * size[0] * size[1])).toBuffer("JPEG", {
      quality: random.int(5, 95),
      subsampling: random.pick([0, 1, 2] as const),
      restart_marker_blocks: random.pick([0, 1, 3]),
    }),
  );
  const start = file.findIndex((byte, i) => byte === 0xff && file[i + 1] === 0xda) + 14;
  const at = random.int(start, file.length - 3);
  file.splice(at, Math.min(random.pick([1, 1, 200]), file.length - 2 - at), random.int(0, 254));
  // Pillow refuses a file with an unknown marker, even after its last row.
  if (file[at - 1] === 0xff) file[at] = random.pick([0, 0xd0, 0xd3, 0xd6]);
  return decode(Uint8Array.from(file));
};

export const jpegMpo: Suite = ({ picture, encode, decode, list }, random) => {
  const frame = (): Library => picture(random.pick(["RGB", "L"]), smallSize(random));
  const others = Array.from({ length: random.int(0, 2) }, frame);
  const file = encode(frame(), "MPO", {
    save_all: true,
    append_images: list(others),
    quality: random.int(1, 100),
  });
  const im = decode(file);
  im.seek(random.int(0, others.length));
  // Pillow's index has wrong sizes from the third picture on.
  return [im.format, im, others.length < 2 && file];
};
