// The bundler drops the comment on an `export * as`, so the hover text of those modules is here.

const SUMMARIES: Record<string, string> = {
  BdfFontFile: "Reads bitmap fonts in the BDF format.",
  ContainerIO: "Reads a part of a file as if it were a whole one.",
  ExifTags: "The names and numbers of EXIF tags.",
  FontFile: "The base of bitmap font files.",
  GimpGradientFile: "Reads GIMP gradients as palettes.",
  GimpPaletteFile: "Reads GIMP palettes.",
  ImageChops: "Arithmetic and blending between two images, sample by sample.",
  ImageCms: "Colour management with ICC profiles.",
  ImageColor: "Parses colour strings.",
  ImageDraw: "Draws shapes and text on an image. Start with `ImageDraw.Draw`.",
  ImageDraw2: "Draws with pens and brushes.",
  ImageEnhance: "Adjusts saturation, contrast, brightness and sharpness.",
  ImageFilter: "Blurs, convolutions, rank filters and colour tables, for `im.filter`.",
  ImageMath: "Evaluates expressions over whole images.",
  ImageMode: "Describes the modes.",
  ImageMorph: "Erosion, dilation and other operations on binary images.",
  ImageOps: "Ready-made operations: fitting, padding, borders, contrast and orientation.",
  ImagePalette: "The colours of palette images.",
  ImagePath: "Lists of points for drawing.",
  ImageSequence: "Steps through the frames of an animation, or the pages of a document.",
  ImageShow: "The viewers that `im.show` uses.",
  ImageStat: "Statistics of each band of an image.",
  ImageText: "Text that can be measured and wrapped before it is drawn.",
  ImageTransform: "Geometric transforms as objects, for `im.transform`.",
  JpegPresets: "Named settings for saving JPEG.",
  PSDraw: "Writes PostScript pages.",
  PaletteFile: "Reads the palettes that `ImagePalette.save` writes.",
  PcfFontFile: "Reads bitmap fonts in the PCF format.",
  TarIO: "Reads a member of a tar file.",
  TiffTags: "The names, numbers and types of TIFF tags.",
  core: "The profiles and transforms that ImageCms is built on.",
  features: "Tells what this installation supports.",
  pilutil: "The image functions of `scipy.misc`, on arrays.",
};

export function summaryOf(module: string): string {
  const [, format] = /^(\w+?)(Stub)?ImagePlugin$/.exec(module) ?? [];
  return SUMMARIES[module] ?? (format ? `The ${format.toUpperCase()} format.` : "");
}
