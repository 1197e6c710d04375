import { Image, type Mode, type WebPSaveOptions } from "pillow-ts";
import { buildAnimation } from "../../../codecs/test/webp-builder.ts";
import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

const MODES: Mode[] = ["1", "L", "LA", "P", "RGB", "RGB", "RGBA", "RGBA", "RGBX", "CMYK", "YCbCr", "I", "F"];

function metadata(random: Random): WebPSaveOptions {
  const bytes = (): Uint8Array | undefined => random.maybe(random.bytes(random.int(0, 9)), 0.3);
  return { icc_profile: bytes(), exif: bytes(), xmp: bytes() };
}

function noise(size: [number, number], random: Random, alphas = [0, 255, 255, 1, 77, 128, 254]): Image {
  const bytes = random.bytes(4 * size[0] * size[1]);
  return Image.frombytes(
    "RGBA",
    size,
    bytes.map((byte, i) => (i % 4 < 3 ? byte : alphas[byte % alphas.length])),
  );
}

/** Frames that each change a part of the one before, or nothing. */
function movie(random: Random): Image[] {
  const size: [number, number] = [random.int(1, 40), random.int(1, 40)];
  const alphas = random.pick([[255], [255, 255, 90], [0, 255]]);
  const frames = [noise(size, random, alphas)];
  for (let count = random.int(1, 7); count > 0; count--) {
    const frame = frames.at(-1)!.copy();
    for (let patches = random.int(0, 2); patches > 0; patches--) {
      frame.paste(noise([random.int(1, 9), random.int(1, 9)], random, alphas), [
        random.int(-4, size[0]),
        random.int(-4, size[1]),
      ]);
    }
    frames.push(frame);
  }
  return frames;
}

export const webpFromPillow: Suite = ({ picture, decode, pillowEncode }, random) => {
  const options = {
    ...metadata(random),
    lossless: random.chance(0.3),
    quality: random.int(0, 100),
    alpha_quality: random.maybe(random.int(0, 100)),
    method: random.int(0, 5),
  };
  const im = decode(
    pillowEncode(picture(random.pick(MODES), random.size({ empty: false })), "WEBP", options),
  );
  return [im.copy(), im.info, im.n_frames];
};

/** Without `exact`, the colours of invisible pixels depend on libwebp's version. */
export const webpLossless: Suite = ({ picture, decode, encode }, random) => {
  const options = {
    ...metadata(random),
    lossless: true,
    exact: true,
    quality: random.maybe(random.int(-3, 90)),
    method: random.maybe(random.pick([0, 2, 4, 7])),
  };
  const im = decode(encode(picture(random.pick(MODES), random.size({ empty: false })), "WEBP", options));
  return [im.copy(), im.info];
};

/** Both sides read the file that we write. */
export const webpToPillow: Suite = ({ decode }, random) => {
  const [first, ...rest] = movie(random);
  const file = first.toBuffer("WEBP", {
    ...metadata(random),
    append_images: random.maybe(rest, 0.7),
    lossless: random.chance(),
    allow_mixed: random.chance(0.2),
    minimize_size: random.chance(0.2),
    kmax: random.maybe(random.int(0, 4)),
    duration: random.pick([0, 40, 33.3, random.ints(8, 1, 500)]),
    loop: random.maybe(random.int(0, 65535)),
    background: random.maybe(random.ints(4, 0, 255)),
  });
  const im = decode(file);
  im.seek(random.int(0, Image.open(file).n_frames - 1));
  return [im.copy(), im.info, im.n_frames];
};

export const webpAnimationOptions: Suite = ({ Image, decode, encode }, random) => {
  // Opaque, because Pillow's encoder drops changes to invisible pixels.
  const [first, ...rest] = movie(random).map((frame) =>
    Image.frombytes("RGB", frame.size, frame.convert("RGB").tobytes()),
  );
  const options = {
    duration: random.pick([10, 33.3, 12.5, random.ints(8, 1, 500)]),
    loop: random.maybe(random.int(0, 9)),
    background: random.maybe(random.ints(4, 0, 260)),
  };
  const im = decode(encode(first, "WEBP", { ...options, append_images: rest, lossless: true }));
  im.seek(random.int(0, 2));
  return [im.convert("RGBA"), im.info, im.n_frames];
};

export const webpComposing: Suite = ({ decode }, random) => {
  const size: [number, number] = [random.int(1, 20), random.int(1, 20)];
  const frames = Array.from({ length: random.int(1, 7) }, () => {
    const isFull = random.chance(0.25);
    const [x, y] = size.map((length) => (isFull ? 0 : random.int(0, length - 1) & ~1));
    const part: [number, number] = isFull ? size : [random.int(1, size[0] - x), random.int(1, size[1] - y)];
    const image = noise(part, random, random.maybe([255], 0.2));
    return {
      image,
      at: [x, y] as [number, number],
      blend: random.chance(0.7),
      dispose: random.chance(0.4),
      duration: random.int(0, 99),
    };
  });
  // Without the flag, Pillow shows bare canvas as black, and we keep it clear.
  const isCovered = frames.every(({ image }) => image.width === size[0] && image.height === size[1]);
  const im = decode(buildAnimation(size, frames, random.chance(0.8) || !isCovered));
  const copies = random.ints(5, 0, frames.length - 1).map((frame) => (im.seek(frame), im.copy()));
  return [copies, im.info];
};
