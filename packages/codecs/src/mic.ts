// Microsoft Image Composer: an OLE file with a storage named "….ACI" for each sprite, whose "Image" is a TIFF file.

import type { ImageFileDirectory_v2 } from "@pillow-ts/core/plugin";
import { type Format, Image, ImageFile, type Pixels } from "@pillow-ts/core/public";
import { CompoundFile, OLE_SIGNATURE } from "./ole/compound-file.ts";
import { paintingDecoder } from "./shared/small-format.ts";

/** An Image Composer file. Each sprite is a frame. */
class MicImageFile extends ImageFile.ImageFile {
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
    this._close_exclusive_fp_after_loading = !this.is_animated;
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
    const sprite = Image.open(this.ole.openstream(this.images[frame]), { formats: ["TIFF"] });
    const { mode, size, info, palette, tag_v2 } = sprite as typeof sprite & Pick<MicImageFile, "tag_v2">;
    Object.assign(this, { _mode: mode, _size: size, info, palette, tag_v2 });
    const paint = (pixels: Pixels): void => {
      sprite.load();
      for (let y = 0; y < pixels.height; y++) pixels.row(y).set(sprite.im.row(y));
      sprite.close();
    };
    this.tile = [["mic", [0, 0, ...size], 0, [paint]]];
    this.#frame = frame;
  }
}

export const mic: Format = {
  id: "MIC",
  extensions: [".mic"],
  signature: OLE_SIGNATURE,
  load: () => ({ open: MicImageFile, decoders: { mic: paintingDecoder() } }),
};

/** The Image Composer format. */
export const MicImagePlugin = { MicImageFile };

export declare namespace MicImagePlugin {
  type MicImageFile = InstanceType<typeof MicImagePlugin.MicImageFile>;
}
