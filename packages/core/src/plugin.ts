// What a format needs beyond Pillow's own plugin interface. Outsiders get it as `pillow-ts/plugin`.

export { type Args, bind } from "./arguments/bind.ts";
export { asBytes, checkInteger, checkNumber, checkNumbers, isBytesLike, show } from "./arguments/check.ts";
export { roundHalfEven } from "./arithmetic.ts";
export * from "./exif/plugin.ts";
export * from "./io/binary.ts";
export { framesToSave } from "./io/frames.ts";
export { toleratingDamage } from "./io/tiles.ts";
export { warn } from "./platform/index.ts";
export * from "./platform/zlib/index.ts";
export { getPacker } from "./raw/pack.ts";
export type { RowConverter } from "./raw/row-converter.ts";
export { getUnpacker } from "./raw/unpack.ts";
export { checkPixelLimit } from "./settings.ts";
