export * as ImageChops from "./chops/index.ts";
export * as ImageEnhance from "./enhance/index.ts";
export * as ImageFilter from "./filter/index.ts";
export * as ImageMorph from "./morph/index.ts";
export * as ImageOps from "./ops/index.ts";
export * as ImageStat from "./stat/index.ts";
export * as ImageTransform from "./transform/index.ts";
export * as ImageSequence from "./sequence/index.ts";
