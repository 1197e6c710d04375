import { type Mode, type Pixels, RawRows } from "@pillow-ts/pixels";
import {
  type BinaryReader,
  type BinaryWriter,
  type Box,
  NotImplementedError,
  OSError,
  show,
  ValueError,
} from "@pillow-ts/platform";

export const MAXBLOCK = 65536;

/** What the negative status of a decoder or an encoder means. */
export const ERRORS: Readonly<Record<number, string>> = {
  [-1]: "more data than the image has room for",
  [-2]: "damaged data",
  [-3]: "data that cannot be understood",
  [-8]: "settings that it cannot use",
  [-9]: "too little memory",
};

export function codecError(status: number, activity: "reading" | "writing"): OSError {
  return new OSError(
    `${activity} the pixels failed: the codec reports ${ERRORS[status] ?? `status ${status}`}`,
  );
}

/** The region of the image that a codec works on. */
export class PyCodecState {
  /** The left edge. */
  xoff = 0;
  /** The upper edge. */
  yoff = 0;
  /** The width. */
  xsize = 0;
  /** The height. */
  ysize = 0;

  /** The region as a box. */
  extents(): Box {
    return [this.xoff, this.yoff, this.xoff + this.xsize, this.yoff + this.ysize];
  }
}

/** What decoders and encoders share. */
export class PyCodec<File> {
  /** The mode of the image. */
  readonly mode: Mode;
  /** The arguments of the tile. */
  args: readonly unknown[];
  /** The pixels to fill or to encode, from `setimage` on. */
  im!: Pixels;
  /** The file, for a codec that reads or writes it itself. */
  fd!: File;
  /** The region to work on. */
  readonly state = new PyCodecState();

  constructor(mode: Mode, ...args: unknown[]) {
    this.mode = mode;
    this.args = args;
  }

  /** Receives the tile's arguments. It runs after the constructor, so that it can set a subclass's fields. */
  init(args: readonly unknown[]): void {
    this.args = args;
  }

  /** Runs when the tile is done, or has failed. */
  cleanup(): void {}

  /** Sets `fd`. */
  setfd(fd: File): void {
    this.fd = fd;
  }

  /** Sets `im`, and the region, which is by default the whole image. */
  setimage(im: Pixels, extents: Box | null = null): void {
    const [left, top, right, bottom] = extents ?? [0, 0, im.width, im.height];
    if (left < 0 || top < 0 || right > im.width || bottom > im.height) {
      throw new ValueError(
        `tile ${show(extents)} does not lie within the image, whose size is ${show(im.size)}`,
      );
    }
    if (!(right > left && bottom > top)) throw new ValueError(`tile ${show(extents ?? im.size)} is empty`);
    this.im = im;
    Object.assign(this.state, { xoff: left, yoff: top, xsize: right - left, ysize: bottom - top });
  }
}

/** The base of decoders. Register a subclass with `Image.register_decoder`. */
export class PyDecoder extends PyCodec<BinaryReader> {
  /** When true, `decode` is called once, with no data, and reads `fd` itself. */
  _pulls_fd = false;

  /** The value of `_pulls_fd`. */
  get pulls_fd(): boolean {
    return this._pulls_fd;
  }

  /**
   * Decodes what it can. Returns the number of bytes used (the rest come again, with more) or -1 when the
   * tile is done, and then a status: 0, or a key of `ImageFile.ERRORS`. Throwing an OSError says more.
   */
  decode(buffer: Uint8Array): [consumed: number, status: number] {
    throw new NotImplementedError(`${this.constructor.name} needs a decode() for its ${buffer.length} bytes`);
  }

  /** Runs when the file ends before `decode` is done, with the bytes not used. True if the tile is whole. */
  finish?(rest: Uint8Array): boolean;

  /** Fills the whole tile from bytes in a raw mode, by default the image's. `extra` is `[stride, orientation]`. */
  set_as_raw(data: Uint8Array, rawmode: string | null = null, extra: readonly number[] = []): void {
    const rows = RawRows.forReading(this.im, this.state.extents(), [rawmode ?? this.mode, ...extra]);
    rows.unpack(data);
    if (!rows.done)
      throw new ValueError(`${data.length} bytes are too few to fill the tile; check its size and raw mode`);
  }
}

/** The base of encoders. Register a subclass with `Image.register_encoder`. */
export class PyEncoder extends PyCodec<BinaryWriter> {
  /** When true, `encode` is called once and may write to `fd` itself. */
  _pushes_fd = false;

  /** The value of `_pushes_fd`. */
  get pushes_fd(): boolean {
    return this._pushes_fd;
  }

  /** Returns about `bufsize` more bytes, with a status of 0 to go on, 1 when done, or a key of `ERRORS`. */
  encode(bufsize: number): [length: number, status: number, data: Uint8Array] {
    throw new NotImplementedError(`${this.constructor.name} needs an encode() to fill ${bufsize} bytes`);
  }

  /** Runs an encoder that has `_pushes_fd`: one call of `encode`, whose bytes go to `fd`. Others get status -8. */
  encode_to_pyfd(): [length: number, status: number] {
    if (!this.pushes_fd) return [0, -8];
    const [length, status, data] = this.encode(MAXBLOCK);
    if (status >= 0 && data.length > 0) this.fd.write(data);
    return [length, status];
  }

  /** Calls `encode` until it is done, and writes the bytes. Returns 0, or a key of `ERRORS`. */
  encode_to_file(file: BinaryWriter, bufsize: number): number {
    for (;;) {
      const [, status, data] = this.encode(bufsize);
      if (status < 0) return status;
      if (data.length > 0) file.write(data);
      if (status > 0) return 0;
    }
  }
}
