// Microsoft Image Composer: an OLE file with a storage named "….ACI" for each sprite, whose "Image" is a TIFF file.

import type { ImageFileDirectory_v2 } from "@pillow-ts/core/plugin";
import type { Format } from "@pillow-ts/core/public";
import { CompoundFile, OLE_SIGNATURE } from "./ole/compound-file.ts";
import { ContainerImageFile, decodersOf, openEmbedded, pending } from "./shared/embedded.ts";
import { tiff } from "./tiff/index.ts";
import type { TiffImageFile } from "./tiff/tiff-file.ts";

/** An Image Composer file. Each sprite is a frame. */
class MicImageFile extends ContainerImageFile {
  override format = "MIC";
  override format_description = "Microsoft Image Composer";
  /** The file's streams. */
  ole!: CompoundFile;
  /** The path of each sprite in `ole`. */
  images: string[][] = [];
  /** The TIFF tags of the current sprite. */
  tag_v2!: ImageFileDirectory_v2;

  #frame = 0;

  override _open(): void {
    this.ole = new CompoundFile(this.fp);
    this.images = this.ole
      .listdir()
      .filter(([storage, name]) => storage.endsWith(".ACI") && name === "Image");
    if (this.images.length === 0) throw new SyntaxError("it holds no sprite");
    this.#enter(0);
  }

  override get n_frames(): number {
    return this.images.length;
  }

  override tell(): number {
    return this.#frame;
  }

  override seek(frame: number): void {
    if (this._seek_check(frame)) this.#enter(frame);
  }

  #enter(frame: number): void {
    const sprite = openEmbedded(tiff, this.ole.openstream(this.images[frame]), "MIC") as TiffImageFile;
    this.present(pending(sprite));
    [this.info, this.palette, this.tag_v2] = [sprite.info, sprite.palette, sprite.tag_v2];
    this.#frame = frame;
  }
}

export const mic: Format = {
  id: "MIC",
  extensions: [".mic"],
  signature: OLE_SIGNATURE,
  load: () => ({ open: MicImageFile, decoders: decodersOf(tiff) }),
};

/** The Image Composer format. */
export const MicImagePlugin = { MicImageFile };

export declare namespace MicImagePlugin {
  type MicImageFile = InstanceType<typeof MicImagePlugin.MicImageFile>;
}
