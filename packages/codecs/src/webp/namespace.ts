import { loadCodec } from "./libwebp.ts";
import * as file from "./webp-file.ts";

/** The WebP format. */
export const WebPImagePlugin = {
  /** True. Set it to false to have `open` refuse WebP files. */
  get SUPPORTED(): boolean {
    return file.settings.isSupported;
  },
  set SUPPORTED(isSupported: boolean) {
    file.settings.isSupported = isSupported;
  },
  loadCodec,
  WebPImageFile: file.WebPImageFile,
};

export declare namespace WebPImagePlugin {
  type WebPImageFile = InstanceType<typeof WebPImagePlugin.WebPImageFile>;
}
