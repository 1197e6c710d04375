import * as file from "./avif-file.ts";
import { get_codec_version, loadCodec } from "./libavif.ts";

/** The AVIF format. */
export const AvifImagePlugin = {
  /** True. Set it to false to have `open` refuse AVIF files. */
  get SUPPORTED(): boolean {
    return file.settings.isSupported;
  },
  set SUPPORTED(isSupported: boolean) {
    file.settings.isSupported = isSupported;
  },
  get_codec_version,
  loadCodec,
  AvifImageFile: file.AvifImageFile,
};

export declare namespace AvifImagePlugin {
  type AvifImageFile = file.AvifImageFile;
}
