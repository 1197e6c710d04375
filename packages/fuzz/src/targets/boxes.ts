// AVIF, HEIF and JPEG 2000: our containers, and the libraries behind them.

import { box, uints } from "../../../codecs/src/isobmff/write-boxes.ts";
import { jp2Head } from "../../../codecs/src/jpeg2000/write-boxes.ts";
import {
  av1Alpha,
  av1Item,
  fileOf,
  gridItems,
  overlayItem,
  hevcAlpha,
  hevcItem,
  phonePhoto,
  predictedSequence,
  slicedHeic,
  tenBitAvif,
} from "../../../codecs/test/phone-samples.ts";
import type { Target } from "../target.ts";
import { exifBytes, XMP } from "./metadata.ts";
import { picture, useImage } from "./pictures.ts";

export const avif: Target = {
  seeds(random) {
    const metadata = { exif: exifBytes(), xmp: XMP, icc_profile: random.bytes(9), alpha_premultiplied: true };
    const [first, ...append_images] = [0, 1, 2].map(() => picture("RGBA", random, [4, 3]));
    const written = [metadata, { append_images, xmp: XMP }].map((options) =>
      first.toBuffer("AVIF", { speed: 10, ...options }),
    );
    const tiles = [0, 1].map(() => av1Item(picture("RGB", random, [8, 8]).resize([64, 64]), { quality: 10 }));
    const masks = tiles.map((tile) => av1Alpha(picture("L", random, [2, 2]).resize([64, 64]), tile));
    const grid = fileOf("avif", [...gridItems(tiles, [100, 64]), ...masks]);
    return [...written, predictedSequence, tenBitAvif, grid];
  },
  use: useImage,
};

export const heif: Target = {
  seeds() {
    const cropped = hevcItem(box("clap", [uints(4, 31, 1, 20, 1, 1, 2, 0, 1)]), box("irot", [[1]]));
    const clear = hevcItem(box("colr", ["nclx", uints(2, 12, 13, 6), [0x80]]));
    const layers = [hevcItem(), hevcItem(box("imir", [[1]]))];
    return [
      phonePhoto(exifBytes()),
      fileOf("mif1", [cropped, clear, hevcAlpha(clear)]),
      fileOf("heic", [overlayItem(layers, [70, 60]), ...layers]),
      slicedHeic,
    ];
  },
  use: useImage,
};

export const jpeg2000: Target = {
  seeds(random) {
    const files = (["L", "RGBA", "YCbCr"] as const).flatMap((mode) =>
      [{ no_jp2: true }, { tile_size: [2, 3] as const }].map((options) =>
        picture(mode, random, [4, 3]).toBuffer("JPEG2000", options),
      ),
    );
    const extra = [
      box("pclr", [uints(2, 2), [3, 7, 7, 15], random.bytes(8)]),
      box("res ", [box("resc", [uints(2, 1, 1, 2, 1), [4, 4]])]),
    ];
    const head = jp2Head({ size: [4, 3], count: 1, depthCode: 7, space: 16, extra }, files[0].length);
    const layered = picture("RGB", random, [40, 33]).toBuffer("JPEG2000", {
      no_jp2: true,
      irreversible: true,
      quality_layers: [40, 10],
      progression: "RPCL",
      offset: [3, 5],
      tile_size: [32, 32],
    });
    return [...files, layered, Buffer.concat([head, files[0]])];
  },
  use: useImage,
};
