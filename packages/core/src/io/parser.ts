import {
  asBytes,
  BytesIO,
  type BytesLike,
  OSError,
  UnidentifiedImageError,
  ValueError,
} from "@pillow-ts/platform";
import type { ImageFile } from "./image-file.ts";
import { identify } from "./open.ts";
import { TileFeed, toleratingDamage } from "./tiles.ts";

/** The bytes so far. It notes how many a reader wanted, so that a header is never judged on a part. */
class Arrivals extends BytesIO {
  length = 0;
  wanted = 0;
  /** Whether a reader asked for the length, which more bytes may yet prove wrong. */
  wasMeasured = false;

  append(bytes: Uint8Array): void {
    super.seek(this.length);
    this.length += this.write(bytes);
  }

  from(position: number): Uint8Array {
    super.seek(position);
    return super.read();
  }

  override read(count = -1): Uint8Array {
    // The first read that falls short says when to try again; later ones are other formats having a look.
    if (this.wanted <= this.length)
      this.wanted = Math.max(this.wanted, count < 0 ? Infinity : this.tell() + count);
    return super.read(count);
  }

  override seek(offset: number, whence = 0): number {
    if (whence === 2) this.wasMeasured = true;
    return super.seek(offset, whence);
  }
}

/** Decodes a file as its bytes arrive. Formats that need the whole file are decoded by `close`. */
export class Parser {
  /** The image, as soon as its header has arrived. Its `im` fills as decoding goes on. */
  image: ImageFile | null = null;

  readonly #data = new Arrivals();
  #feed?: TileFeed;
  #nextAttempt = 0;
  #failure?: Error;
  #closed = false;
  #isProvisional = false;

  /** Parsers cannot be reused; this only checks that nothing was fed yet. */
  reset(): void {
    if (this.#data.length > 0)
      throw new ValueError("this Parser has been fed already; make a new one for each file");
  }

  /** Takes the next bytes of the file. */
  feed(data: BytesLike): void {
    if (this.#closed) throw new ValueError("cannot feed a parser that is closed");
    if (this.#failure) throw this.#failure;
    this.#data.append(asBytes(data, "data"));
    try {
      if (!this.image && this.#data.length >= this.#nextAttempt) this.#readHeader();
      const feed = this.#feed;
      if (feed && !feed.done && !feed.decoder.pulls_fd && feed.position < this.#data.length) {
        toleratingDamage(() => feed.offer(this.#data.from(feed.position)));
      }
    } catch (error) {
      throw (this.#failure = error as Error);
    }
  }

  /** Finishes decoding and returns the image. Throws an OSError if the data was incomplete. */
  close(): ImageFile {
    if (this.#failure) throw this.#failure;
    // A header that was judged by the length of a part is read again from the whole.
    if (this.#isProvisional) this.image = null;
    [this.#closed, this.#isProvisional] = [true, false];
    const image = (this.image ??= identify(this.#data, "", null));
    const feed = this.#feed;
    this.#feed = undefined;
    if (feed && image.tile.length > 0) image.decodeTiles(feed);
    image.load();
    return image;
  }

  /** Ends the parsing at the end of a `using` block. */
  [Symbol.dispose](): void {
    if (!this.#closed && !this.#failure) this.close();
  }

  #readHeader(): void {
    const data = this.#data;
    let image: ImageFile | undefined;
    [data.wanted, data.wasMeasured] = [0, false];
    try {
      image = identify(data, "", null);
    } catch (error) {
      const isWhole = data.wanted <= data.length && !data.wasMeasured;
      if (isWhole && !(error instanceof OSError)) throw error;
      // Whatever is wrong with a whole header, `close` reports it.
      if (isWhole && error instanceof UnidentifiedImageError) data.wanted = Infinity;
    }
    if (!image || data.wanted > data.length) {
      // Growing by a share keeps the attempts on a long header linear in all.
      this.#nextAttempt = Math.max(data.wanted, data.length + (data.length >> 3) + 1);
      return;
    }
    this.image = image;
    this.#isProvisional = data.wasMeasured;
    if (this.#isProvisional || image.tile.length !== 1 || image.load_read || image.load_seek) return;
    image.load_prepare();
    this.#feed = new TileFeed(image.im, image.tile[0]);
  }
}
