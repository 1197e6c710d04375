// WebP inside TIFF. Each strip or tile is a WebP file. It goes through the registered format, so that a bundle
// with TIFF alone does not carry libwebp.

import { Image, OSError } from "@pillow-ts/core/public";
import type { Compression } from "./compressions.ts";
import { decodingBlock } from "./costs.ts";
import { checkEightBits, fillRows, PICTURE_COST, shownBy } from "./embedded-pictures.ts";
import type { Page } from "./page.ts";

export function webpCompression(page: Page): Compression {
  checkEightBits(page);
  if (!("WEBP" in Image.OPEN)) {
    throw new OSError(
      'this TIFF has WebP compression; import { webp } from "pillow-ts/formats" and call Image.registerFormats(webp)',
    );
  }
  return {
    blockCost: PICTURE_COST,
    expand(kernel, data, rows) {
      const file = openBlock(data);
      decodingBlock(shownBy(rows, page), file.width * file.height, () => file.load());
      // The encoder leaves out the alpha of an opaque block.
      const mode = page.samples === 4 ? "RGBA" : "RGB";
      if (file.mode === mode) return fillRows(kernel, rows, file, page);
      const converted = file.convert(mode);
      file.close();
      return fillRows(kernel, rows, converted, page);
    },
  };
}

function openBlock(data: Uint8Array): Image {
  try {
    return Image.open(data, { formats: ["WEBP"] });
  } catch (cause) {
    if (!(cause instanceof OSError)) throw cause;
    throw new OSError("this TIFF is truncated or damaged: a strip or tile is no whole WebP file", { cause });
  }
}
