import type { Format } from "@pillow-ts/core/public";
import { PsdDecoder } from "./channels.ts";
import { PsdImageFile } from "./read.ts";

export const psd: Format = {
  id: "PSD",
  extensions: [".psd"],
  mime: "image/vnd.adobe.photoshop",
  signature: /^8BPS\0[\x01\x02]/,
  load: () => ({ open: PsdImageFile, decoders: { psd: PsdDecoder } }),
};

/** The PSD format. */
export const PsdImagePlugin = { PsdImageFile };

export declare namespace PsdImagePlugin {
  type PsdImageFile = InstanceType<typeof PsdImagePlugin.PsdImageFile>;
}
