// What the other workspaces build on: the public surface, and the machinery behind it.

export * from "@pillow-ts/pixels";
export * from "@pillow-ts/platform";

export * from "./public.ts";
export * from "./plugin.ts";

export * from "./color/ink.ts";
export { DEFAULT_MAX_BYTES } from "./io/async/index.ts";
export { readAll } from "./io/async/read.ts";
export { type Catalogue, registerFallbacks } from "./io/format.ts";
export { firstFrame, trySeek } from "./io/frames.ts";
export { registry } from "./io/registry.ts";
export { announceFormats } from "./io/unregistered.ts";
export { checkImage, derive, isImage, pixelsOf, wrap, writablePixelsOf } from "./ops/access.ts";
export { packedElements } from "./ops/arrays.ts";
export * from "./ops/bands/index.ts";
export * from "./ops/compose/index.ts";
export * from "./ops/convert/index.ts";
export * from "./ops/filter.ts";
export * from "./ops/geometry/index.ts";
export * from "./ops/pixel-access.ts";
export { DEFAULT_SETTINGS, settings } from "./settings.ts";
