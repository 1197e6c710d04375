import type { Format } from "@pillow-ts/core/public";
import { PaintDecoder } from "../isobmff/paint.ts";
import { HeifImageFile, SIGNATURE } from "./heif-file.ts";

export * as HeifImagePlugin from "./namespace.ts";

export const heif: Format = {
  id: "HEIF",
  extensions: [".heic", ".heif", ".hif", ".heics", ".heifs"],
  mime: "image/heif",
  signature: SIGNATURE,
  load: () => ({ open: HeifImageFile, decoders: { heif: PaintDecoder } }),
};
