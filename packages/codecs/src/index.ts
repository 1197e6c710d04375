// One line for each format. The build sorts the names: those in lower case go to `pillow-ts/formats`, and the
// others to `pillow-ts`. In Node, each file here loads on first use.

export { avif, AvifImagePlugin, type AvifSaveOptions } from "./avif/index.ts";
export { bmp, BmpImagePlugin, type BmpSaveOptions, dib } from "./bmp/index.ts";
export { fits, FitsImagePlugin } from "./fits/index.ts";
export { fli, FliImagePlugin } from "./fli/index.ts";
export { fpx, FpxImagePlugin } from "./fpx.ts";
export { gbr, GbrImagePlugin } from "./gbr.ts";
export { GdImageFile } from "./gd.ts";
export { gif, GifImagePlugin, type GifSaveOptions } from "./gif/index.ts";
export { heif, HeifImagePlugin } from "./heif/index.ts";
export { im, ImImagePlugin, type ImSaveOptions } from "./im.ts";
export { imt, ImtImagePlugin } from "./imt.ts";
export { iptc, IptcImagePlugin, type IptcInfo } from "./iptc.ts";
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
export { mcidas, McIdasImagePlugin } from "./mcidas.ts";
export { mic, MicImagePlugin } from "./mic.ts";
export { msp, MspImagePlugin } from "./msp.ts";
export { palm, PalmImagePlugin, type PalmSaveOptions } from "./palm.ts";
export { pcd, PcdImagePlugin } from "./pcd.ts";
export { pixar, PixarImagePlugin } from "./pixar.ts";
export { png, PngImagePlugin, type PngSaveOptions } from "./png/index.ts";
export { ppm, PpmImagePlugin } from "./ppm/index.ts";
export { sgi, SgiImagePlugin, type SgiSaveOptions } from "./sgi.ts";
export { spider, SpiderImagePlugin } from "./spider.ts";
export {
  bufr,
  BufrStubImagePlugin,
  grib,
  GribStubImagePlugin,
  hdf5,
  Hdf5StubImagePlugin,
  mpeg,
  MpegImagePlugin,
} from "./stubs.ts";
export { sun, SunImagePlugin } from "./sun.ts";
export { tiff, type TiffCompression, TiffImagePlugin, type TiffSaveOptions } from "./tiff/index.ts";
export { WalImageFile } from "./wal.ts";
export { webp, WebPImagePlugin, type WebPSaveOptions } from "./webp/index.ts";
export { dcx, DcxImagePlugin, pcx, PcxImagePlugin, type PcxSaveOptions } from "./pcx.ts";
export { qoi, QoiImagePlugin, type QoiSaveOptions } from "./qoi.ts";
export { tga, TgaImagePlugin, type TgaSaveOptions } from "./tga.ts";
export { wmf, WmfImagePlugin } from "./wmf.ts";
export { xbm, XbmImagePlugin, type XbmSaveOptions } from "./xbm.ts";
export { xpm, XpmImagePlugin } from "./xpm/index.ts";
export { xvthumb, XVThumbImagePlugin } from "./xvthumb.ts";
export { blp, BlpImagePlugin, type BlpSaveOptions } from "./blp.ts";
export { dds, DdsImagePlugin, type DdsSaveOptions } from "./dds/index.ts";
export { ftex, FtexImagePlugin } from "./ftex.ts";
export { icns, IcnsImagePlugin, type IcnsSaveOptions } from "./icns.ts";
export { cur, CurImagePlugin, ico, IcoImagePlugin, type IcoSaveOptions } from "./ico/index.ts";
export { psd, PsdImagePlugin } from "./psd/index.ts";
export { eps, EpsImagePlugin } from "./eps/index.ts";
export { pdf, PdfImagePlugin, PdfParser, type PdfSaveOptions } from "./pdf/index.ts";
