import { chargeParts, decodeLatin1, openAs, refreshExif, sizeOfFile, warn } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError, ValueError } from "@pillow-ts/core/public";
import { readHeader } from "./header.ts";
import { JpegImageFile } from "./jpeg-file.ts";
import { ENTRIES, type MpIndex, PICTURE_COUNT } from "./mp-index.ts";

/** A byte of a header at its worst, in pixels. */
const HEADER_BYTE_COST = 16;

/** Several JPEG pictures in one file, such as a stereo pair or a photo with its preview. */
export class MpoImageFile extends JpegImageFile {
  override format = "MPO";
  override format_description = "MPO (CIPA DC-007)";
  override _close_exclusive_fp_after_loading = false;
  /** The index of the pictures. */
  mpinfo!: MpIndex;

  #offsets: number[] = [];
  #frame = 0;

  /** The file of a JPEG that is not yet loaded, as an MPO. The result takes the file over from it. */
  static adopt(jpeg: JpegImageFile): MpoImageFile {
    jpeg.fp.seek(0);
    const mpo = openAs(MpoImageFile, jpeg.fp);
    [mpo.filename, mpo.closeSource, jpeg.closeSource] = [jpeg.filename, jpeg.closeSource, undefined];
    return mpo;
  }

  override _open(): void {
    super._open();
    const index = this._getmp();
    if (!index) throw new ValueError("this JPEG has no index of pictures, so it is no MPO; use Image.open");
    this.mpinfo = index;
    this.#offsets = index[ENTRIES].map(({ DataOffset }, i) =>
      i === 0 ? 0 : Number(this.info.mpoffset) + DataOffset,
    );
    delete this.info.mpoffset;
  }

  override get n_frames(): number {
    return this.#offsets.length;
  }

  override seek(frame: number): void {
    if (!this._seek_check(frame)) return;
    const offset = this.#offsets[frame];
    const share = Math.ceil(sizeOfFile(this.fp) / this.n_frames);
    this.fp.seek(offset);
    if (this.fp.read(3).length < 3)
      throw new ValueError(`the MPO is truncated: it ends before frame ${frame}`);
    this.fp.seek(offset);
    const [previous, info] = [this.#frame, { ...this.info }];
    try {
      this.#frame = frame;
      delete this.info.exif;
      const header = readHeader(this.fp);
      // Frames can all point to one long header, so only each one's share of the file is free.
      chargeParts(Math.max(0, this.fp.tell() - offset - share), "more bytes of headers", HEADER_BYTE_COST);
      this.adoptHeader(header, offset);
    } catch (error) {
      [this.#frame, this.info] = [previous, info];
      throw error instanceof SyntaxError
        ? new OSError(`cannot read frame ${frame}: ${error.message}`)
        : error;
    }
    refreshExif(this);
  }

  override tell(): number {
    return this.#frame;
  }
}

function hasFrames(im: JpegImageFile): boolean {
  try {
    if ((im._getmp()?.[PICTURE_COUNT] ?? 0) < 2) return false;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    warn(`the MPO's index of pictures is damaged, so only the first is read: ${error.message}`);
    return false;
  }
  // The second picture of an Ultra HDR photo is a gain map, not a frame.
  return !im.applist.some(
    ([name, data]) => name === "APP1" && decodeLatin1(data).includes(' hdrgm:Version="'),
  );
}

/** Opens a file as JPEG, or as MPO if it has an index of several pictures. */
export function openJpegOrMpo(fp: BinaryReader, filename = ""): JpegImageFile {
  const im = new JpegImageFile(fp, filename);
  im._open();
  if (!hasFrames(im)) return im;
  const mpo = new MpoImageFile(fp, filename);
  fp.seek(0);
  mpo._open();
  return mpo;
}
