// One line for each format. The build sorts the names: those in lower case go to `pillow-ts/formats`, and the
// others to `pillow-ts`. In Node, each file here loads on first use.

export { avif, AvifImagePlugin, type AvifSaveOptions } from "./avif/index.ts";
export { bmp, BmpImagePlugin, type BmpSaveOptions, dib } from "./bmp/index.ts";
export { gif, GifImagePlugin, type GifSaveOptions } from "./gif/index.ts";
export { heif, HeifImagePlugin } from "./heif/index.ts";
export {
  jpeg,
  JpegImagePlugin,
  type JpegPresetName,
  JpegPresets,
  type JpegSaveOptions,
  mpo,
  MpoImagePlugin,
} from "./jpeg/index.ts";
export { jpeg2000, Jpeg2KImagePlugin, type Jpeg2KSaveOptions } from "./jpeg2000/index.ts";
export { png, PngImagePlugin, type PngSaveOptions } from "./png/index.ts";
export { ppm, PpmImagePlugin } from "./ppm/index.ts";
export { tiff, type TiffCompression, TiffImagePlugin, type TiffSaveOptions } from "./tiff/index.ts";
export { webp, WebPImagePlugin, type WebPSaveOptions } from "./webp/index.ts";
export { dcx, DcxImagePlugin, pcx, PcxImagePlugin, type PcxSaveOptions } from "./pcx.ts";
export { qoi, QoiImagePlugin, type QoiSaveOptions } from "./qoi.ts";
export { tga, TgaImagePlugin, type TgaSaveOptions } from "./tga.ts";
