export { crop, expand } from "./borders.ts";
export { colorize } from "./colorize.ts";
export { autocontrast, equalize } from "./contrast.ts";
export { exif_transpose, flip, mirror } from "./orientation.ts";
export { contain, cover, deform, fit, pad, scale, type SupportsGetMesh } from "./sizing.ts";
export { grayscale, invert, posterize, solarize } from "./tones.ts";
