// The containers of AVIF, HEIF and JPEG 2000. The targets go as far as our own code does, and stop before the libraries.

import { BytesIO, Image, type ImageFile } from "pillow-ts";
import { isolate } from "../../../codecs/src/avif/decode.ts";
import { readHeader as readAvifHeader } from "../../../codecs/src/avif/frames.ts";
import { checkSources, listPictures } from "../../../codecs/src/heif/pictures.ts";
import { SIGNATURE } from "../../../codecs/src/heif/heif-file.ts";
import { readContainer } from "../../../codecs/src/isobmff/container.ts";
import { box, uints } from "../../../codecs/src/isobmff/write-boxes.ts";
import { planDecoding } from "../../../codecs/src/jpeg2000/decode.ts";
import { readHeader as readJpeg2000Header } from "../../../codecs/src/jpeg2000/header.ts";
import { jp2Head } from "../../../codecs/src/jpeg2000/write-boxes.ts";
import {
  fileOf,
  hevcAlpha,
  hevcItem,
  phonePhoto,
  predictedSequence,
  tenBitAvif,
} from "../../../codecs/test/phone-samples.ts";
import type { Probe, Target } from "../target.ts";
import { exifBytes, XMP } from "./metadata.ts";
import { picture } from "./pictures.ts";

const MOST_FRAMES = 4;

/** Visits the frames of a file, and calls `prepare` for each if it is of the format meant. */
function useHeaders(
  file: Uint8Array,
  format: string,
  probe: Probe,
  prepare: (im: ImageFile.ImageFile) => unknown,
): void {
  const im = Image.open(file, { formats: [format] });
  for (let frame = 0; frame < Math.min(im.n_frames, MOST_FRAMES); frame++) {
    probe(() => {
      im.seek(frame);
      return [im.mode, im.size, Object.keys(im.info), im.getexif().size];
    });
    probe(() => prepare(im));
  }
}

export const avif: Target = {
  seeds(random) {
    const metadata = { exif: exifBytes(), xmp: XMP, icc_profile: random.bytes(9), alpha_premultiplied: true };
    const [first, ...append_images] = [0, 1, 2].map(() => picture("RGBA", random, [4, 3]));
    const written = [metadata, { append_images, xmp: XMP }].map((options) =>
      first.toBuffer("AVIF", { speed: 10, ...options }),
    );
    // A grid of another codec's streams is as good as any for the container.
    const grid = Buffer.from(phonePhoto(exifBytes()))
      .toString("latin1")
      .replace(/heic|hvc1|hvcC/g, (name) => ({ heic: "avif", hvc1: "av01" })[name] ?? "av1C");
    return [...written, predictedSequence, tenBitAvif, Buffer.from(grid, "latin1")];
  },
  use: (file, probe) =>
    useHeaders(file, "AVIF", probe, (im) => {
      const fp = new BytesIO(file);
      return isolate(fp, readAvifHeader(fp).pictureAt(im.tell()), im.size);
    }),
};

export const heif: Target = {
  seeds() {
    const cropped = hevcItem(box("clap", [uints(4, 31, 1, 20, 1, 1, 2, 0, 1)]), box("irot", [[1]]));
    const clear = hevcItem(box("colr", ["nclx", uints(2, 12, 13, 6), [0x80]]));
    return [phonePhoto(exifBytes()), fileOf("mif1", [cropped, clear, hevcAlpha(clear)])];
  },
  use: (file, probe) =>
    useHeaders(file, "HEIF", probe, (im) => {
      const item = listPictures(readContainer(new BytesIO(file), SIGNATURE).items)[im.tell()];
      checkSources(item, im.size);
      return im.size;
    }),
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
    return [...files, Buffer.concat([head, files[0]])];
  },
  use: (file, probe) =>
    useHeaders(file, "JPEG2000", probe, () => {
      const fp = new BytesIO(file);
      return planDecoding(fp, readJpeg2000Header(fp)).map((pass) => pass.file.map(({ length }) => length));
    }),
};
