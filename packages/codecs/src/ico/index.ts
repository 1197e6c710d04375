import type { Format } from "@pillow-ts/core/public";
import { dib } from "../bmp/index.ts";
import { png } from "../png/index.ts";
import { decodersOf } from "../shared/embedded.ts";
import { CurImageFile, IcoFile, IcoImageFile } from "./read.ts";
import { save } from "./write.ts";

export type { IcoSaveOptions } from "./write.ts";

// The signatures want at least one picture, which a TGA that starts the same way has not. Nor is a video an icon.

export const ico: Format = {
  id: "ICO",
  extensions: [".ico"],
  mime: "image/x-icon",
  signature: /^\0\0\x01\0(?!\0\0|ftyp)/,
  writes: { modes: ["1", "L", "LA", "P", "RGB", "RGBA"], options: ["sizes", "bitmap_format"] },
  load: () => ({ open: IcoImageFile, save, decoders: decodersOf(png, dib) }),
};

export const cur: Format = {
  id: "CUR",
  extensions: [".cur"],
  signature: /^\0\0\x02\0(?!\0\0|ftyp)/,
  load: () => ({ open: CurImageFile, decoders: decodersOf(png, dib) }),
};

/** The ICO format. */
export const IcoImagePlugin = { IcoFile, IcoImageFile };
/** The CUR format. */
export const CurImagePlugin = { CurImageFile };

export declare namespace IcoImagePlugin {
  type IcoFile = InstanceType<typeof IcoImagePlugin.IcoFile>;
  type IcoImageFile = InstanceType<typeof IcoImagePlugin.IcoImageFile>;
}

export declare namespace CurImagePlugin {
  type CurImageFile = InstanceType<typeof CurImagePlugin.CurImageFile>;
}
