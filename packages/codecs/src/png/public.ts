import { Blend, Disposal, limits } from "./constants.ts";
import * as file from "./file.ts";
import * as info from "./png-info.ts";

/** Text chunks, animation constants and limits for PNG. */
export const PngImagePlugin = {
  /** The most bytes that one compressed text or profile chunk may expand to. */
  get MAX_TEXT_CHUNK(): number {
    return limits.textChunk;
  },
  set MAX_TEXT_CHUNK(bytes: number) {
    limits.textChunk = bytes;
  },
  /** The most bytes of text that one file may hold. */
  get MAX_TEXT_MEMORY(): number {
    return limits.textMemory;
  },
  set MAX_TEXT_MEMORY(bytes: number) {
    limits.textMemory = bytes;
  },
  Blend,
  Disposal,
  PngImageFile: file.PngImageFile,
  PngInfo: info.PngInfo,
  iTXt: info.iTXt,
};

export declare namespace PngImagePlugin {
  type Blend = (typeof Blend)[keyof typeof Blend];
  type Disposal = (typeof Disposal)[keyof typeof Disposal];
  type PngImageFile = InstanceType<typeof PngImagePlugin.PngImageFile>;
  type PngInfo = InstanceType<typeof PngImagePlugin.PngInfo>;
  type iTXt = InstanceType<typeof PngImagePlugin.iTXt>;
}
