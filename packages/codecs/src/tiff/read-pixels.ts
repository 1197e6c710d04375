import { getUnpacker, type RowConverter } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError, type Pixels } from "@pillow-ts/core/public";
import { type Block, BlockGrid, truncated } from "./blocks.ts";
import { type Compression, COMPRESSIONS, type Rows, type Scratch } from "./compressions.ts";
import { Photometric, Predictor, Tag } from "./constants.ts";
import { chargePage } from "./costs.ts";
import { isJpeg, jpegCompression } from "./jpeg.ts";
import { numberOf, type Page } from "./page.ts";
import { canPredict, type Prediction, undoPrediction } from "./predictors.ts";
import { scratchFor } from "./scratch.ts";
import { webpCompression } from "./webp.ts";
import { YCbCrUnits } from "./ycbcr.ts";

/** An uncompressed strip may be the whole image, so it is read in parts of about this size. */
const PART_BYTES = 1 << 18;

/** Reads the blocks of a page. A line is a row of pixels, or of YCbCr units. */
class PageReader {
  readonly #page: Page;
  readonly #pixels: Pixels;
  readonly #grid: BlockGrid;
  readonly #unpacker: RowConverter;
  readonly #units: YCbCrUnits | null;
  readonly #rowsPerLine: number;
  /** In one plane. */
  readonly #lineBytes: number;
  readonly #isLowBitFirst: boolean;

  constructor(page: Page, pixels: Pixels, grid: BlockGrid) {
    const { tags, planes, samples, bitsPerSample } = page;
    this.#page = page;
    this.#pixels = pixels;
    this.#grid = grid;
    this.#unpacker = page.converter ?? getUnpacker(page.mode, page.rawmode);
    // JPEG converts its own colours, unless each plane is a stream by itself.
    const isYCbCr = page.photometric === Photometric.YCBCR && page.mode === "RGB";
    const hasUnits = isYCbCr && (planes > 1 || page.compression !== "jpeg");
    this.#units = hasUnits ? new YCbCrUnits(tags, planes > 1, planes === 1 && isJpeg(page)) : null;
    this.#rowsPerLine = this.#units?.down ?? 1;
    this.#lineBytes =
      this.#units && planes === 1
        ? this.#units.rowBytes(grid.width)
        : Math.ceil((grid.width * samples * bitsPerSample) / 8);
    this.#isLowBitFirst = numberOf(tags, Tag.FillOrder, 1) === 2 && !isJpeg(page);
  }

  readRaw(block: Block): void {
    const lineBytes = this.#lineBytes;
    const lines = Math.ceil(block.rows / this.#rowsPerLine);
    for (let line = 0, count; line < lines; line += count) {
      count = Math.min(lines - line, Math.ceil(PART_BYTES / lineBytes));
      const length = count * lineBytes;
      const parts = this.#eachPlane((plane) => this.#grid.readPart(block, plane, line * lineBytes, length));
      const found = Math.floor(Math.min(...parts.map((part) => part.length)) / lineBytes);
      if (parts.length === 1 && !this.#page.inverts) {
        this.#store(block, line, found, parts[0]);
      } else {
        const kernel = scratchFor(parts.length * length);
        this.#storePlanes(
          block,
          line,
          found,
          kernel,
          parts.map((part) => kernel.place(part)),
        );
      }
      if (found < count) throw truncated(block);
    }
  }

  readCompressed(block: Block, compression: Compression, prediction: Prediction): void {
    const parts = this.#eachPlane((plane) => this.#grid.read(block, plane));
    const [rowBytes, count] = [this.#lineBytes, Math.ceil(block.rows / this.#rowsPerLine)];
    const facts = {
      faxOptions: numberOf(this.#page.tags, Tag.T4Options, 0),
      fullCount: compression.expandsWhole ? Math.ceil(this.#grid.height / this.#rowsPerLine) : count,
    };
    const kernel = scratchFor(
      parts.reduce(
        (sum, part) =>
          sum + Math.max(part.length, rowBytes * facts.fullCount, compression.bilevel ? 64 * rowBytes : 0),
        0,
      ),
    );
    let found = count;
    const planes = parts.map((data) => {
      const rows: Rows = {
        address: kernel.reserve(rowBytes * count),
        rowBytes,
        count,
        width: this.#grid.width,
      };
      found = Math.min(found, Math.floor(compression.expand(kernel, data, rows, facts) / rowBytes));
      return undoPrediction(kernel, { ...rows, count: found }, prediction).address;
    });
    this.#storePlanes(block, 0, found, kernel, planes);
    if (found < count) throw truncated(block);
  }

  #eachPlane(read: (plane: number) => Uint8Array): Uint8Array[] {
    return Array.from({ length: this.#page.planes }, (_, plane) =>
      this.#isLowBitFirst ? reverseBits(read(plane)) : read(plane),
    );
  }

  #storePlanes(block: Block, first: number, lines: number, kernel: Scratch, planes: number[]): void {
    let [address] = planes;
    if (planes.length > 1) {
      const size = this.#page.bitsPerSample / 8;
      address = kernel.reserve(planes.length * lines * this.#lineBytes);
      planes.forEach((plane, i) =>
        kernel.run.interleave(
          plane,
          address + i * size,
          lines * this.#grid.width,
          size,
          planes.length * size,
        ),
      );
    }
    if (this.#page.inverts) kernel.run.invert(address, planes.length * lines * this.#lineBytes);
    this.#store(block, first, lines, kernel.u8.subarray(address));
  }

  #store({ x, y, columns, rows }: Block, first: number, lines: number, bytes: Uint8Array): void {
    const step = this.#lineBytes * this.#page.planes;
    const perLine = this.#rowsPerLine;
    for (let row = first * perLine, end = Math.min(rows, (first + lines) * perLine); row < end; row++) {
      const at = (Math.floor(row / perLine) - first) * step;
      const source = bytes.subarray(at, at + step);
      const target = this.#pixels.row(y + row).subarray(x * this.#pixels.pixelSize);
      if (this.#units) this.#units.convert(source, row % perLine, target, columns);
      else this.#unpacker.convert(source, target, columns);
    }
  }
}

function reverseBits(bytes: Uint8Array): Uint8Array {
  const kernel = scratchFor(bytes.length);
  const address = kernel.place(bytes);
  kernel.run.reverseBits(address, bytes.length);
  return kernel.u8.slice(address, address + bytes.length);
}

function findCompression(page: Page, fp: BinaryReader): Compression {
  const { compression: name, bitsPerSample, samples } = page;
  if (isJpeg(page)) return jpegCompression(page, fp);
  if (name === "webp") return webpCompression(page);
  const compression = COMPRESSIONS.get(name);
  if (!compression) {
    throw new OSError(
      `cannot read a TIFF with ${name} compression; those read are raw, PackBits, LZW, Deflate, Zstandard, LZMA, CCITT, JPEG and WebP`,
    );
  }
  if (compression.bilevel && bitsPerSample * samples !== 1) {
    throw new OSError(
      `cannot read a TIFF with ${name} compression and ${bitsPerSample} bits a sample; it takes 1`,
    );
  }
  return compression;
}

function findPrediction({ tags, bitsPerSample, samples }: Page, { predicts }: Compression): Prediction {
  const predictor = (predicts && numberOf(tags, Tag.Predictor, 0)) || Predictor.NONE;
  const prediction = { predictor, bitsPerSample, samples, littleEndian: tags.layout.littleEndian };
  if (canPredict(prediction)) return prediction;
  throw new OSError(`cannot read a TIFF with predictor ${predictor} and ${bitsPerSample} bits a sample`);
}

/** Checks that a page can be read at all, charges for it, and returns the function that reads it. */
export function prepareToRead(page: Page, fp: BinaryReader): (pixels: Pixels) => void {
  const grid = new BlockGrid(page, fp);
  const compression = page.compression === "raw" ? null : findCompression(page, fp);
  const prediction = compression && findPrediction(page, compression);
  chargePage(page, grid, compression);
  return (pixels) => {
    const reader = new PageReader(page, pixels, grid);
    for (const block of grid) {
      if (compression && prediction) reader.readCompressed(block, compression, prediction);
      else reader.readRaw(block);
    }
  };
}
