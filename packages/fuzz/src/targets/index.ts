import type { Target } from "../target.ts";
import { assets } from "./assets.ts";
import { avif, heif, jpeg2000 } from "./boxes.ts";
import { charmap, fontIndex, morx, sfnt } from "./font-files.ts";
import { bdf, hinting, pcf, pil } from "./fonts.ts";
import { autohint, cff, colr, gsub } from "./glyphs.ts";
import { geojson } from "./geojson.ts";
import { icc } from "./icc.ts";
import { jpeg } from "./jpeg.ts";
import { exif, xmp } from "./metadata.ts";
import { eps, pdf } from "./paper.ts";
import { png } from "./png.ts";
import { rareFormats } from "./rare-formats.ts";
import { bmp, gif, ppm } from "./simple-formats.ts";
import { table } from "./table.ts";
import { color, math, palette } from "./text.ts";
import { tiff } from "./tiff.ts";
import { webp } from "./webp.ts";

export const targets: Record<string, Target> = {
  png,
  jpeg,
  gif,
  tiff,
  webp,
  avif,
  heif,
  jpeg2000,
  bmp,
  ppm,
  ...assets,
  pdf,
  eps,
  ...rareFormats,
  exif,
  xmp,
  icc,
  pil,
  bdf,
  pcf,
  sfnt,
  fontIndex,
  charmap,
  morx,
  hinting,
  cff,
  colr,
  autohint,
  gsub,
  math,
  color,
  palette,
  geojson,
  table,
};
