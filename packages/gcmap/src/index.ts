export { GCMapper, type DrawOptions, type GCMapperOptions } from "./gcmapper.ts";
export { type ColorScale, Gradient, type Stop } from "./gradient.ts";
export type { Bounds } from "./view.ts";
