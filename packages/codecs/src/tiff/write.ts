import { DirectoryLayout, frameOptions, framesToSave, viewOf } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, OSError, TiffTags } from "@pillow-ts/core/public";
import { AppendingTiffWriter } from "./appending-writer.ts";
import { Tag } from "./constants.ts";
import type { TiffSaveOptions } from "./options.ts";
import { type EncodedPage, encodePage } from "./write-page.ts";

/** Writes each page as its directory and then its strips, so that the file needs no seeking. */
class TiffWriter {
  readonly layout: DirectoryLayout;
  readonly #fp: BinaryWriter;
  #position = 0;

  constructor(first: Image, fp: BinaryWriter) {
    const ofFile = fp instanceof AppendingTiffWriter ? fp.layout : null;
    this.layout = ofFile ?? new DirectoryLayout(first.mode !== "I;16B", Boolean(first.encoderinfo.big_tiff));
    this.#fp = fp;
  }

  writePage({ tags, stripSizes, data, writeData }: EncodedPage, isLast: boolean): void {
    const { layout } = this;
    if (this.#position === 0) this.#write(layout.header());
    let dataBytes = 0;
    const offsets = stripSizes.map((size) => (dataBytes += size) - size);
    const place = (type: number): Uint8Array => {
      tags.tagtype[Tag.StripOffsets] = tags.tagtype[Tag.StripByteCounts] = type;
      return tags.set(Tag.StripOffsets, offsets).set(Tag.StripByteCounts, stripSizes).tobytes(this.#position);
    };
    const fitsClassic = (directoryBytes: number): boolean =>
      this.#position + directoryBytes + dataBytes < 2 ** 32 - 1;
    let directory = fitsClassic(0) ? place(TiffTags.LONG) : null;
    if (!directory || !fitsClassic(directory.length)) {
      if (!layout.big) throw new OSError("a TIFF file ends at 4 GB; pass big_tiff: true for a larger one");
      directory = place(TiffTags.LONG8);
    }

    // The next directory must start on an even offset.
    const padding = isLast ? 0 : dataBytes % 2;
    const next = isLast ? 0 : this.#position + directory.length + dataBytes + padding;
    layout.set(viewOf(directory), layout.countSize + tags.size * layout.entrySize, next);
    this.#write(directory);
    if (writeData && isLast) writeData(this.#fp);
    else for (const part of data) this.#write(part);
    if (padding) this.#write(new Uint8Array(padding));
  }

  #write(bytes: Uint8Array): void {
    this.#fp.write(bytes);
    this.#position += bytes.length;
  }
}

export function save(im: Image, fp: BinaryWriter): void {
  const writer = new TiffWriter(im, fp);
  writer.writePage(encodePage(im, im.encoderinfo, writer.layout, true), true);
}

export function saveAll(im: Image, fp: BinaryWriter): void {
  const writer = new TiffWriter(im, fp);
  // A directory says whether another follows, so each page waits in memory for the next.
  let waiting: EncodedPage | undefined;
  for (const frame of framesToSave(im)) {
    if (waiting) writer.writePage(waiting, false);
    const options: TiffSaveOptions = frameOptions(im, frame);
    const page = encodePage(frame, options, writer.layout);
    waiting = { ...page, data: [...page.data] };
  }
  if (waiting) writer.writePage(waiting, true);
}
