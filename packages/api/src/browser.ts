// For browsers and edge runtimes, where every format adds to the download.

import { bmp, dib, gif, jpeg, mpo, png, ppm, tiff, webp } from "@pillow-ts/codecs/formats";
import { includePako } from "@pillow-ts/kernels";
import { Image } from "./slim.ts";

export * from "./slim.ts";

Image.registerFormats(png, jpeg, mpo, gif, webp, tiff, bmp, dib, ppm);
includePako();
