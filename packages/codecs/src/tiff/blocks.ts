import { readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";
import { Tag } from "./constants.ts";
import { packedBytesMeter } from "./costs.ts";
import { numberOf, numbersOf, type Page } from "./page.ts";

/** A strip or a tile. */
export interface Block {
  readonly index: number;
  readonly x: number;
  readonly y: number;
  /** The columns and rows that lie inside the image. */
  readonly columns: number;
  readonly rows: number;
}

export function truncated(block: Block): OSError {
  return new OSError(
    `this TIFF is truncated or damaged in the strip or tile at [${block.x}, ${block.y}]; ` +
      "set ImageFile.LOAD_TRUNCATED_IMAGES to keep the part that is there",
  );
}

/** Some writers list tiles under the tags of strips. Others copy the size of tiles to a file of strips. */
function hasTiles({ tags, width, height, compression, samples, bitsPerSample, planes }: Page): boolean {
  if (!tags.has(Tag.TileWidth)) return false;
  if (tags.has(Tag.TileOffsets) || !tags.has(Tag.RowsPerStrip)) return true;
  const [across, down] = [numberOf(tags, Tag.TileWidth, 0), numberOf(tags, Tag.TileLength, 0)];
  const tiles = Math.ceil(width / across) * Math.ceil(height / down);
  if (numbersOf(tags, Tag.StripOffsets).length !== planes * tiles) return false;
  if (tiles !== Math.ceil(height / numberOf(tags, Tag.RowsPerStrip, 0))) return true;
  const tileBytes = down * Math.ceil((across * samples * bitsPerSample) / 8);
  return compression !== "raw" || numberOf(tags, Tag.StripByteCounts, 0) === tileBytes;
}

/** Old-style JPEG may also state where its whole stream lies, and readers trust that more than the byte counts. */
function restOfInterchange({ tags, compression }: Page, offset: number): number {
  const start = compression === "tiff_jpeg" ? numberOf(tags, Tag.JpegIFOffset, 0) : 0;
  if (!(start > 0 && start <= offset)) return 0;
  return start + (numberOf(tags, Tag.JpegIFByteCount, 0) || Infinity) - offset;
}

/** The strips or tiles of a page, and where they lie in the file. */
export class BlockGrid {
  /** The size of every block as stored. The last strip may have fewer rows. */
  readonly width: number;
  readonly height: number;

  readonly #page: Page;
  readonly #fp: BinaryReader;
  readonly #offsets: number[];
  readonly #byteCounts: number[];
  readonly #perPlane: number;
  readonly #countBytes: (count: number) => void;

  constructor(page: Page, fp: BinaryReader) {
    const { tags } = page;
    const isTiled = hasTiles(page);
    const either = (tile: number, strip: number): number[] =>
      numbersOf(tags, isTiled && tags.has(tile) ? tile : strip);
    this.#offsets = either(Tag.TileOffsets, Tag.StripOffsets);
    this.#byteCounts = either(Tag.TileByteCounts, Tag.StripByteCounts);
    this.width = isTiled ? numberOf(tags, Tag.TileWidth, 0) : page.width;
    this.height = isTiled
      ? numberOf(tags, Tag.TileLength, 0)
      : Math.min(numberOf(tags, Tag.RowsPerStrip, 0) || Infinity, page.height);
    if (![this.width, this.height].every((length) => Number.isInteger(length) && length > 0)) {
      throw new OSError(
        `cannot read a TIFF whose strips or tiles have the size ${this.width}x${this.height}`,
      );
    }
    this.#page = page;
    this.#fp = fp;
    this.#perPlane = Math.ceil(page.width / this.width) * Math.ceil(page.height / this.height);
    this.#countBytes = packedBytesMeter(page, fp);
  }

  /** The blocks, but for those that a sparse file leaves out because they are all zeros. */
  *[Symbol.iterator](): Generator<Block, void> {
    const { width, height } = this.#page;
    for (let y = 0, index = 0; y < height; y += this.height) {
      for (let x = 0; x < width; x += this.width, index++) {
        if (this.#offsets[index] === 0 && this.#byteCounts[index] === 0) continue;
        yield {
          index,
          x,
          y,
          columns: Math.min(this.width, width - x),
          rows: Math.min(this.height, height - y),
        };
      }
    }
  }

  /** The blocks in one plane. */
  get count(): number {
    return this.#perPlane;
  }

  /** Whether the file says where each block lies. */
  get isComplete(): boolean {
    return this.#offsets.length >= this.#page.planes * this.#perPlane;
  }

  offsetOf({ index }: Block, plane: number): number {
    return this.#offsets[plane * this.#perPlane + index];
  }

  /** Part of an uncompressed block, whose byte count, often wrong, is not needed. */
  readPart(block: Block, plane: number, start: number, length: number): Uint8Array {
    return readAt(this.#fp, this.offsetOf(block, plane) + start, length);
  }

  /** A compressed block. Without a byte count it reaches to the next block, or to the end of the file. */
  read(block: Block, plane: number): Uint8Array {
    const index = plane * this.#perPlane + block.index;
    const offset = this.#offsets[index];
    const gap = this.#offsets[index + 1] > offset ? this.#offsets[index + 1] - offset : Infinity;
    const inStream = Math.min(gap, restOfInterchange(this.#page, offset));
    const bytes = this.readPart(block, plane, 0, Math.max(this.#byteCounts[index] || gap, inStream));
    this.#countBytes(bytes.length);
    return bytes;
  }
}
