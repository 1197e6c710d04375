export { GCMapper, type DrawOptions } from "./gcmapper.ts";
export { type ColorScale, Gradient, type Stop } from "./gradient.ts";
export type { Place } from "./layers/hubs.ts";
export type { GCMapperOptions, Layer, ThemeName } from "./options.ts";
export type { ScaleName } from "./scales.ts";
export type { Bounds } from "./view.ts";
