import { OSError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { pixelsOf } from "../ops/access.ts";
import type { PixelAccess } from "../ops/pixel-access.ts";
import { ImageFile } from "./image-file.ts";

/** Decodes a format that a `StubImageFile` only identifies. */
export abstract class StubHandler {
  /** Runs after the header is read, and may correct the mode and the size. */
  open?(im: StubImageFile): void;
  /** Decodes the file, and returns its picture. */
  abstract load(im: StubImageFile): Image;
}

/** A format that can be identified, but needs a handler from the application to be loaded. */
export abstract class StubImageFile extends ImageFile {
  /** The handler, or null if none is installed. */
  abstract _load(): StubHandler | null;

  /** @internal */
  override afterOpen(): void {
    this._load()?.open?.(this);
  }

  override load(): PixelAccess {
    if (!this.hasPixels && !this.closed) {
      const handler = this._load();
      if (!handler)
        throw new OSError(
          `${this.format} files are only identified; to load one, register a handler for the format`,
        );
      const loaded = handler.load(this);
      this.im = pixelsOf(loaded.copy());
      this.palette = loaded.palette;
      this.info = { ...this.info, ...loaded.info };
      this.tile = [];
    }
    return super.load();
  }
}
