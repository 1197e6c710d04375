import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Image, type Mode } from "pillow-ts";

/** The run's picture, in the forms that rows need. `peer.py` offers Pillow the same. */
export class Inputs {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** The picture, loaded. An alpha band is the green one, mirrored, so that it has every level. */
  photo(mode: Mode = "RGB"): Image {
    const rgb = Image.open(join(this.folder, "photo.ppm"));
    rgb.load();
    if (mode === "RGB") return rgb;
    const im = rgb.convert(mode);
    if (mode.endsWith("A")) im.putalpha(rgb.getchannel("G").transpose(Image.FLIP_LEFT_RIGHT));
    return im;
  }

  /** The picture as a file with default options, written by Pillow when it is present. */
  file(extension: "png" | "jpg"): Buffer {
    return readFileSync(join(this.folder, `photo.${extension}`));
  }
}
