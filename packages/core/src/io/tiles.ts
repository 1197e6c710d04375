import type { Pixels } from "@pillow-ts/pixels";
import { type BinaryReader, type BinaryWriter, type Box, concatBytes, OSError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { pixelsOf } from "../ops/access.ts";
import { settings } from "../settings.ts";
import { codecError, MAXBLOCK, type PyDecoder } from "./codec.ts";
import { createDecoder, createEncoder } from "./registry.ts";

/** Where a region's data starts in a file, and which codec handles it. Null extents are the whole image. */
export type Tile = readonly [codec_name: string, extents: Box | null, offset: number, args?: unknown];

/** The error for pixel data that ends early. `problem` says what ends, and where. */
export function truncatedError(problem: string): OSError {
  return new OSError(
    `${problem}, so it may be truncated; set ImageFile.LOAD_TRUNCATED_IMAGES to keep the part that is there`,
  );
}

/** Runs a decoding step. With `LOAD_TRUNCATED_IMAGES`, damage keeps what was decoded and is no error. */
export function toleratingDamage(decode: () => void): void {
  try {
    decode();
  } catch (error) {
    if (!settings.loadTruncatedImages || !(error instanceof OSError) || error.code) throw error;
  }
}

/** Drives the decoder of one tile, whether its bytes come from a file or arrive piece by piece. */
export class TileFeed {
  readonly decoder: PyDecoder;
  /** The position in the file of the first byte that the decoder has not used. */
  position: number;
  done = false;

  constructor(pixels: Pixels, [name, extents, offset, args]: Tile) {
    this.decoder = createDecoder(name, pixels.mode, args);
    this.decoder.setimage(pixels, extents);
    this.position = offset;
  }

  /** Offers the bytes from `position` on. Returns those that are left over. */
  offer(bytes: Uint8Array): Uint8Array {
    this.done = true;
    const [consumed, status] = this.decoder.decode(bytes);
    if (status < 0) throw codecError(status, "reading");
    if (consumed < 0) return bytes.subarray(bytes.length);
    this.done = false;
    this.position += consumed;
    return bytes.subarray(consumed);
  }

  /** Lets a decoder that reads the file itself do so. */
  pull(fp: BinaryReader): void {
    this.decoder.setfd(fp);
    this.offer(new Uint8Array(0));
  }

  /** Decodes all that is left of the tile, from a source that cannot go back. */
  drainStream(read: () => Uint8Array): void {
    for (let rest: Uint8Array = new Uint8Array(0); !this.done;) {
      const bytes = read();
      if (bytes.length === 0) return this.#endInput(rest);
      rest = this.offer(rest.length > 0 ? concatBytes([rest, bytes]) : bytes);
    }
  }

  /** Decodes all that is left of the tile, from a file that is at `position`. It is likely to stop at `end`. */
  drain(fp: BinaryReader, blockSize: number, end = 0): void {
    let wanted = end > this.position ? Math.min(blockSize, end - this.position) : blockSize;
    for (; !this.done; fp.seek(this.position)) {
      const bytes = fp.read(wanted);
      const rest = bytes.length > 0 ? this.offer(bytes) : bytes;
      if (bytes.length < wanted && !this.done) return this.#endInput(rest);
      wanted = Math.max(blockSize, 2 * rest.length > wanted ? 2 * wanted : wanted);
    }
  }

  #endInput(rest: Uint8Array): void {
    if (this.decoder.finish?.(rest)) return;
    throw truncatedError("the file ends before its last pixel");
  }
}

/** Encodes regions of an image into a file, one after another, or at their offsets where those are not 0. */
export function saveTiles(im: Image, fp: BinaryWriter, tiles: readonly Tile[], bufsize = 0): void {
  const pixels = pixelsOf(im);
  for (const [name, extents, offset, args] of [...tiles].sort((a, b) => a[2] - b[2])) {
    if (offset > 0) {
      if (!fp.seek) throw new OSError(`cannot write a tile at offset ${offset}: the writer has no seek()`);
      fp.seek(offset);
    }
    const encoder = createEncoder(name, pixels.mode, args);
    try {
      encoder.setimage(pixels, extents);
      encoder.setfd(fp);
      const status = encoder.pushes_fd
        ? encoder.encode_to_pyfd()[1]
        : encoder.encode_to_file(fp, Math.max(MAXBLOCK, bufsize));
      if (status < 0) throw codecError(status, "writing");
    } finally {
      encoder.cleanup();
    }
  }
  // As in Pillow, so that a buffered file can be read before it is closed.
  (fp as { flush?: () => unknown }).flush?.();
}
