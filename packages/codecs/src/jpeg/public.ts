export * as JpegImagePlugin from "./jpeg-plugin.ts";
export * as MpoImagePlugin from "./mpo-plugin.ts";
export * as JpegPresets from "./presets.ts";
