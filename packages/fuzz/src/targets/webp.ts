import { buildAnimation } from "../../../codecs/test/webp-builder.ts";
import type { Target } from "../target.ts";
import { exifBytes, XMP } from "./metadata.ts";
import { frames, picture, useImage } from "./pictures.ts";

export const webp: Target = {
  seeds(random) {
    const metadata = { exif: exifBytes(), xmp: XMP, icc_profile: random.bytes(9) };
    const files = (["RGB", "RGBA"] as const).flatMap((mode) =>
      [false, true].flatMap((lossless) => {
        const [first, ...append_images] = frames(mode, random);
        return [{}, metadata, { append_images }].map((options) =>
          first.toBuffer("WEBP", { lossless, ...options }),
        );
      }),
    );
    const layers = [0, 2, 4].map((at) => ({
      image: picture("RGBA", random, [4, 3]),
      at: [at, at] as [number, number],
      blend: at > 0,
      dispose: at === 2,
      duration: 10,
    }));
    return [...files, buildAnimation([9, 8], layers)];
  },
  use: useImage,
};
