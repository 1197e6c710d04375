import { hasSignature } from "@pillow-ts/core/plugin";
import type { Format } from "@pillow-ts/core/public";
import { BitFieldsDecoder } from "../bmp/bit-fields.ts";
import { BlockDecoder } from "./blocks.ts";
import { DDPF, DDSCAPS, DDSD, MAGIC } from "./header.ts";
import { DdsImageFile } from "./read.ts";
import { save } from "./write.ts";

export type { DdsSaveOptions } from "./write.ts";

export const dds: Format = {
  id: "DDS",
  extensions: [".dds"],
  signature: /^DDS /,
  writes: { modes: ["L", "LA", "RGB", "RGBA"], options: ["pixel_format"] },
  load: () => ({ open: DdsImageFile, save, decoders: { bcn: BlockDecoder, dds_rgb: BitFieldsDecoder } }),
};

/** The DDS format, and the flags of its header. */
export const DdsImagePlugin = {
  DdsImageFile,
  /** The flags of a header's pixel format. */
  DDPF,
  /** The flags for what a file holds. */
  DDSCAPS,
  /** The flags for which fields of a header count. */
  DDSD,
  /** Whether bytes start like a DDS file. */
  _accept: (prefix: Uint8Array): boolean => hasSignature(prefix, MAGIC),
};

export declare namespace DdsImagePlugin {
  type DdsImageFile = InstanceType<typeof DdsImagePlugin.DdsImageFile>;
}
