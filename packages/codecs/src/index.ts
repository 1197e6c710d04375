import { formats as bmp } from "./bmp/index.ts";
import { formats as gif } from "./gif/index.ts";
import { formats as jpeg } from "./jpeg/index.ts";
import { formats as png } from "./png/index.ts";
import { formats as ppm } from "./ppm/index.ts";
import { formats as tiff } from "./tiff/index.ts";
import { formats as webp } from "./webp/index.ts";
import { type Format } from "./format.ts";

export { registerFormat } from "./format.ts";

export const builtInFormats: readonly Format[] = [...png, ...jpeg, ...gif, ...webp, ...tiff, ...bmp, ...ppm];
