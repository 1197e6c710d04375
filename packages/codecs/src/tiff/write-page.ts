import {
  checkInteger,
  type DirectoryLayout,
  getPacker,
  type ImageFileDirectory_v2,
  show,
  warn,
} from "@pillow-ts/core/plugin";
import { type BinaryWriter, Image, ImageFile, OSError, ValueError } from "@pillow-ts/core/public";
import { COMPRESSIONS, type Rows } from "./compressions.ts";
import { COMPRESSION_INFO_REV, Photometric, Predictor, SampleFormat, settings, Tag } from "./constants.ts";
import { encodeJpegStrip, JPEG_MODES } from "./jpeg.ts";
import type { TiffSaveOptions } from "./options.ts";
import { numberOf } from "./page.ts";
import { STORED_MODES, type StoredMode } from "./pixel-format.ts";
import { applyPrediction, canPredict, type Prediction } from "./predictors.ts";
import { scratchFor } from "./scratch.ts";
import { pageTags, putTag } from "./write-tags.ts";

/** Uncompressed rows are written in parts of about this size. */
const PART_BYTES = 1 << 18;
const JPEG_BLOCK_ROWS = 8;

/** Obsolete compressions are written as their successors. */
const SUCCESSORS = new Map([
  ["tiff_deflate", "tiff_adobe_deflate"],
  ["tiff_jpeg", "jpeg"],
]);

export interface EncodedPage {
  /** It lacks only the places of the strips. */
  tags: ImageFileDirectory_v2;
  stripSizes: number[];
  /** The strips' bytes. Those of an uncompressed page are made as they are asked for. */
  data: Iterable<Uint8Array>;
  /** A quicker way to write those bytes, for as long as the image stays as it is. */
  writeData?: (fp: BinaryWriter) => void;
}

function canWrite(name: string, { mode }: Image): boolean {
  const compression = COMPRESSIONS.get(name);
  if (compression?.compress) return !compression.bilevel || mode === "1";
  return name === "raw" || (name === "jpeg" && JPEG_MODES.includes(mode));
}

function chooseCompression(im: Image, options: TiffSaveOptions): string {
  const wanted = options.compression === undefined ? im.info.compression : options.compression;
  const name = typeof wanted === "string" ? (SUCCESSORS.get(wanted) ?? wanted) : "raw";
  if (canWrite(name, im)) return name;
  // A scan that was converted to grey, say, can no longer keep the compression of its file.
  if (options.compression === undefined)
    return Object.hasOwn(COMPRESSION_INFO_REV, name) ? "tiff_lzw" : "raw";
  const usable = Object.keys(COMPRESSION_INFO_REV)
    .filter((other) => canWrite(other, im))
    .join(", ");
  if (Object.hasOwn(COMPRESSION_INFO_REV, name)) {
    throw new OSError(`TIFF's ${name} compression cannot hold mode ${im.mode}; use ${usable}`);
  }
  warn(`unknown TIFF compression ${show(name)}, so none is used; the names are ${usable}`);
  return "raw";
}

function checkQuality({ quality }: TiffSaveOptions, compression: string): void {
  if (quality === undefined || compression === "raw") return;
  if (!Number.isInteger(quality) || quality < 0 || quality > 100) {
    throw new ValueError(`quality must be an integer from 0 to 100, not ${show(quality)}`);
  }
  if (compression !== "jpeg")
    throw new ValueError(`quality applies to "jpeg" compression, not to "${compression}"`);
}

function chooseStripRows(
  tags: ImageFileDirectory_v2,
  options: TiffSaveOptions,
  compression: string,
  rowBytes: number,
): number {
  const height = numberOf(tags, Tag.ImageLength, 1);
  const fitting =
    compression === "raw"
      ? height
      : Math.floor(checkInteger(options.strip_size ?? settings.stripBytes, "strip_size") / rowBytes);
  const rows = numberOf(tags, Tag.RowsPerStrip, Math.max(1, Math.min(fitting, height)));
  if (!Number.isInteger(rows) || rows < 1)
    throw new ValueError(`RowsPerStrip must be 1 or more, not ${rows}`);
  return compression === "jpeg"
    ? Math.min(Math.ceil(rows / JPEG_BLOCK_ROWS) * JPEG_BLOCK_ROWS, height)
    : rows;
}

/** The predictor that the tags ask for, if it suits the pixels and the compression. */
function choosePrediction(
  tags: ImageFileDirectory_v2,
  { bits, format }: StoredMode,
  compression: string,
): Prediction {
  const predictor = numberOf(tags, Tag.Predictor, Predictor.NONE);
  const samples = numberOf(tags, Tag.SamplesPerPixel, 1);
  const prediction = { predictor, bitsPerSample: bits, samples, littleEndian: tags.layout.littleEndian };
  const fitsFormat = predictor !== Predictor.FLOAT || format === SampleFormat.FLOAT;
  if (COMPRESSIONS.get(compression)?.predicts && canPredict(prediction) && fitsFormat) return prediction;
  if (predictor !== Predictor.NONE) tags.delete(Tag.Predictor);
  return { ...prediction, predictor: Predictor.NONE };
}

function* spans(total: number, step: number): Generator<[start: number, count: number], void> {
  for (let start = 0; start < total; start += step) yield [start, Math.min(step, total - start)];
}

/**
 * A picture too large for memory is written in bands: the first is saved with the height of the whole in `tiffinfo`,
 * and the caller appends the bytes of the others. Tags that were copied from some file ask for no such thing.
 */
function promisedHeight({ height }: Image, { tiffinfo }: TiffSaveOptions): number {
  const given =
    tiffinfo instanceof Map
      ? Object.fromEntries(tiffinfo as Map<number, unknown>)
      : (tiffinfo as Record<number, unknown> | undefined);
  if (!given || tiffinfo instanceof Image.Exif || Tag.StripOffsets in given || Tag.TileOffsets in given)
    return height;
  const promised = given[Tag.ImageLength];
  return Number.isInteger(promised) ? Math.max(height, promised as number) : height;
}

/** `isAlone` says that nothing of ours follows the page in its file. */
export function encodePage(
  im: Image,
  options: TiffSaveOptions,
  layout: DirectoryLayout,
  isAlone = false,
): EncodedPage {
  const { mode, width, height } = im;
  const stored = STORED_MODES[mode];
  if (!stored) throw new OSError(`TIFF has no form for mode ${mode}; convert it to RGB or RGBA first`);
  if (width === 0 || height === 0)
    throw new ValueError(`a TIFF needs at least one pixel, and this image has the size ${show(im.size)}`);
  const name = chooseCompression(im, options);
  checkQuality(options, name);

  const tags = pageTags(im, stored, options, layout, name !== "raw");
  const fullHeight = isAlone && name === "raw" ? promisedHeight(im, options) : height;
  putTag(tags, Tag.ImageLength, fullHeight);
  // I and F hold measurements, which keep their values even where white is zero.
  const inverts = stored.bits <= 16 && tags.get(Tag.PhotometricInterpretation) === Photometric.WHITE_IS_ZERO;
  const rawmode = inverts && mode === "1" ? "1;I" : (stored.rawmode ?? mode);
  const packer = getPacker(mode, rawmode);
  const rowBytes = packer.rawBytes(width);
  const stripRows = chooseStripRows(tags, options, name, rowBytes);
  const prediction = choosePrediction(tags, stored, name);
  putTag(tags, Tag.RowsPerStrip, stripRows);
  putTag(tags, Tag.Compression, COMPRESSION_INFO_REV[name]);

  const encodeRows = ([top, count]: [number, number]): Uint8Array => {
    if (name === "jpeg") return encodeJpegStrip(im, top, count, inverts, options.quality);
    const compression = COMPRESSIONS.get(name);
    const kernel = scratchFor(count * (compression?.bilevel ? width + 8 : rowBytes));
    const plain: Rows = { address: kernel.reserve(count * rowBytes), rowBytes, count, width };
    for (let y = 0, at = plain.address; y < count; y++, at += rowBytes) {
      packer.convert(im.im.row(top + y), kernel.u8.subarray(at, at + rowBytes), width);
    }
    if (inverts && mode !== "1") kernel.run.invert(plain.address, count * rowBytes);
    const rows = applyPrediction(kernel, plain, prediction);
    return (
      compression?.compress?.(kernel, rows) ?? kernel.u8.slice(rows.address, rows.address + count * rowBytes)
    );
  };

  if (name !== "raw") {
    const data = Array.from(spans(height, stripRows), encodeRows);
    return { tags, stripSizes: data.map((strip) => strip.length), data };
  }
  const isAsPacked = !inverts && (layout.littleEndian || stored.bits <= 8);
  function* parts(): Generator<Uint8Array, void> {
    for (const span of spans(height, Math.ceil(PART_BYTES / rowBytes))) yield encodeRows(span);
  }
  return {
    tags,
    stripSizes: Array.from(spans(fullHeight, stripRows), ([, count]) => count * rowBytes),
    data: parts(),
    writeData:
      isAlone && isAsPacked
        ? (fp) => ImageFile._save(im, fp, [["raw", null, 0, [rawmode]]], PART_BYTES)
        : undefined,
  };
}
