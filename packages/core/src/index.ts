// What the other workspaces build on: the public surface, and the machinery behind it.

export * from "./public.ts";
export * from "./plugin.ts";

export * from "./arguments/bind.ts";
export * from "./arguments/check.ts";
export * from "./arithmetic.ts";
export * from "./color/ink.ts";
export * from "./constants.ts";
export { trySeek } from "./io/frames.ts";
export { registry } from "./io/registry.ts";
export { isPath, openSource, readSource } from "./io/source.ts";
export { decodeLines } from "./io/text.ts";
export * from "./modes/layout.ts";
export * from "./ops/access.ts";
export * from "./ops/bands/index.ts";
export * from "./ops/compose/index.ts";
export * from "./ops/convert/index.ts";
export * from "./ops/filter.ts";
export * from "./ops/pixel-access.ts";
export * from "./ops/geometry/index.ts";
export * from "./palette/lookup.ts";
export { host } from "./platform/index.ts";
export * from "./storage/allocate.ts";
export * from "./storage/pixel-value.ts";
export { Pixels } from "./storage/pixels.ts";
export * from "./storage/samples.ts";
export * from "./storage/strips.ts";
export { packedElements } from "./ops/arrays.ts";
