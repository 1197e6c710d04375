import { builtInFormats, registerFormat } from "@pillow-ts/codecs";

export * from "@pillow-ts/codecs/public";
export * from "@pillow-ts/core/public";
export * from "@pillow-ts/draw";
export * from "@pillow-ts/font/public";
export * from "@pillow-ts/math";
export * from "@pillow-ts/toolkit";

for (const format of builtInFormats) registerFormat(format);
