export { Filter, MultibandFilter } from "@pillow-ts/core";
export { BoxBlur, GaussianBlur, UnsharpMask } from "./blur-filters.ts";
export { Color3DLUT } from "./color-lut-filter.ts";
export { BuiltinFilter, Kernel } from "./kernel-filters.ts";
export * from "./named-kernels.ts";
export { MaxFilter, MedianFilter, MinFilter, ModeFilter, RankFilter } from "./rank-filters.ts";
