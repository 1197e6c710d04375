import * as constants from "./constants.ts";
import * as file from "./file.ts";

/** How the frames of a GIF are read. */
export const GifImagePlugin = {
  /** When frames turn from `"P"` to `"RGB"` or `"RGBA"`. By default, after the first. */
  get LOADING_STRATEGY(): constants.LoadingStrategy {
    return constants.settings.strategy;
  },
  set LOADING_STRATEGY(strategy: constants.LoadingStrategy) {
    constants.settings.strategy = strategy;
  },
  LoadingStrategy: constants.LoadingStrategy,
  GifImageFile: file.GifImageFile,
};

export declare namespace GifImagePlugin {
  type LoadingStrategy = (typeof GifImagePlugin.LoadingStrategy)[keyof typeof GifImagePlugin.LoadingStrategy];
  type GifImageFile = InstanceType<typeof GifImagePlugin.GifImageFile>;
}
