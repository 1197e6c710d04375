// The library gives one or three channels of equal depth, and converts some colour spaces in its own way. So it gets
// the codestream in a JP2 file of ours, which selects components that it can give, and the colours are handled here.

import { concatBytes, readAt, show } from "@pillow-ts/core/plugin";
import {
  type BinaryReader,
  type Box,
  Image,
  ImageFile,
  OSError,
  type Pixels,
  ValueError,
} from "@pillow-ts/core/public";
import { uints } from "../isobmff/write-boxes.ts";
import {
  type Component,
  COMPONENTS_AT,
  type MainHeader,
  Marker,
  SIGNED,
  sizeOf,
  subsample,
} from "./codestream.ts";
import { chargeStructure } from "./cost.ts";
import { ColorSpace, type Header, toDepth } from "./header.ts";
import { decodeChannels, type Detail } from "./openjpeg.ts";
import { sift } from "./sift.ts";
import { jp2Head, selectionBoxes } from "./write-boxes.ts";

const MAX_DEPTH = 16;
/** More than a tile of noise takes for each sample. */
const MAX_BYTES_PER_SAMPLE = 3;

/** A component, and where it goes. */
interface Band extends Component {
  component: number;
  /** Its byte in a pixel. */
  slot: number;
  /** From a sample to the level that is stored. */
  levels: Uint16Array;
}

function bandsOf({ mode, order, palette }: Header, { components }: MainHeader): Band[] {
  return order.map((component, index) => {
    const { depth, dx, dy } = components[component];
    if (depth > MAX_DEPTH)
      throw new OSError(`cannot decode JPEG 2000 samples of ${depth} bits; the limit is ${MAX_DEPTH}`);
    if (dx * dy === 0)
      throw new OSError(`broken JPEG 2000 file: a component is sampled every ${dx}x${dy} pixels`);
    const levels = new Uint16Array(depth > 8 ? 65536 : 256).map((_, sample) => {
      if (!palette || index > 0) return toDepth(sample, depth, mode === "I;16" ? 16 : 8);
      return mode.startsWith("P") ? sample : (palette[sample]?.[0] ?? 0);
    });
    return { component, depth, dx, dy, slot: order.length === 2 ? 3 * index : index, levels };
  });
}

/** Each group costs a pass over the whole codestream. */
function groupBands(bands: Band[]): Band[][] {
  const isPlain = ({ depth, dx, dy }: Band): boolean => depth === bands[0].depth && dx * dy === 1;
  const together = bands.filter(isPlain).slice(0, 3);
  const alone = bands.filter((band) => !together.includes(band)).map((band) => [band]);
  return together.length > 0 ? [together, ...alone] : alone;
}

/** For each pixel from `start` on, the nearest sample before it, counted from `first`. */
function nearestSamples(start: number, count: number, step: number, first: number, end: number): Int32Array {
  return new Int32Array(count).map((_, i) =>
    Math.max(0, Math.min(Math.floor((start + i) / step), end - 1) - first),
  );
}

function paintBand(
  pixels: Pixels,
  area: Box,
  band: Band,
  bytes: Uint8Array,
  channel: number,
  channels: number,
): void {
  const { levels, slot, depth, dx, dy } = band;
  const samples = depth > 8 ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1) : bytes;
  const [left, top, right, bottom] = subsample(area, dx, dy);
  const columns = nearestSamples(area[0], pixels.width, dx, left, right).map((x) => x * channels + channel);
  const rows = nearestSamples(area[1], pixels.height, dy, top, bottom);
  const step = pixels.pixelSize;
  for (let y = 0; y < rows.length; y++) {
    const row = pixels.row(y);
    const start = rows[y] * (right - left) * channels;
    for (let x = 0, at = slot; x < columns.length; x++, at += step) {
      const level = levels[samples[start + columns[x]]];
      row[at] = level;
      if (step === 2) row[at + 1] = level >> 8;
    }
  }
}

/** Fills the bytes that no component gives. */
function completePixels(pixels: Pixels): void {
  const { mode, height } = pixels;
  for (let y = 0; y < height && ["RGB", "LA", "PA"].includes(mode); y++) {
    const row = pixels.row(y);
    if (mode === "RGB") for (let at = 3; at < row.length; at += 4) row[at] = 255;
    else for (let at = 0; at < row.length; at += 4) row[at + 1] = row[at + 2] = row[at];
  }
}

function convertYCbCr(pixels: Pixels): void {
  const stored = Image.new("YCbCr", pixels.size);
  for (let y = 0; y < pixels.height; y++) stored.im.row(y).set(pixels.row(y));
  const rgb = stored.convert("RGB");
  for (let y = 0; y < pixels.height; y++) {
    const [from, to] = [rgb.im.row(y), pixels.row(y)];
    for (let at = 3; at < to.length; at += 4) from[at] = to[at];
    to.set(from);
  }
  stored.close();
  rgb.close();
}

/** The codestream in parts, with all its components declared unsigned: decoding then adds the offset that Pillow adds. */
function readCodestream(fp: BinaryReader, header: Header, main: MainHeader, reduce: number): Uint8Array[] {
  const bytes = readAt(fp, header.offset, header.length);
  const sifted = sift(bytes);
  chargeStructure(main, sifted, reduce);
  const { parts } = sifted;
  const head = concatBytes(parts.slice(0, 2));
  for (let at = COMPONENTS_AT; at < head.length; at += 3) head[at] &= ~SIGNED;
  parts.splice(0, 2, head);
  const missing = main.length === null ? Infinity : sifted.missing;
  if (missing === 0) return parts;
  const [width, height] = header.size;
  if (!ImageFile.LOAD_TRUNCATED_IMAGES || missing > bytes.length + MAX_BYTES_PER_SAMPLE * 4 * width * height)
    throw new OSError(
      "the JPEG 2000 codestream stops early, so it may be truncated; set ImageFile.LOAD_TRUNCATED_IMAGES to keep the part that is there",
    );
  // Zeros read as empty packets.
  return [...parts, new Uint8Array(missing), Uint8Array.from(uints(2, Marker.EOC))];
}

/** One call of the library. */
interface Pass {
  file: Uint8Array[];
  bands: Band[];
  /** How many channels it gives. */
  count: number;
}

function mainOf({ main }: Header): MainHeader {
  if (!main) throw new OSError("the JPEG 2000 codestream has no header, so the file may be truncated");
  return main;
}

function planDecoding(fp: BinaryReader, header: Header, { reduce }: Detail): Pass[] {
  const { size, order } = header;
  const groups = groupBands(bandsOf(header, mainOf(header)));
  const codestream = readCodestream(fp, header, mainOf(header), reduce);
  const length = codestream.reduce((sum, part) => sum + part.length, 0);
  return groups.map((bands) => {
    const { depth } = bands[0];
    const channels = (bands.length === 2 ? [...bands, bands[1]] : bands).map(({ component }) => component);
    // Selecting copies each channel, so it is left out where it would change nothing.
    const extra = String(channels) === String([...order.keys()]) ? [] : selectionBoxes(channels, depth);
    const head = jp2Head(
      { size, count: order.length, depthCode: depth - 1, space: ColorSpace.SRGB, extra },
      length,
    );
    return { file: [head, ...codestream], bands, count: channels.length };
  });
}

/** The library holds the file twice, and 32 bits a sample for each component and for its working copies. */
function mostMemory(file: Uint8Array[], { order }: Header, { width, height }: Pixels): number {
  return file.reduce(
    (sum, part) => sum + 2 * part.length,
    4 * (order.length + 2) * (width + 1) * (height + 1),
  );
}

export function paintCodestream(fp: BinaryReader, header: Header, detail: Detail, pixels: Pixels): void {
  const area = subsample(mainOf(header).area, 2 ** detail.reduce);
  if (String(sizeOf(area)) !== String(pixels.size))
    throw new ValueError(`reduce cannot change once decoding has begun at the size ${show(pixels.size)}`);
  for (const { file, bands, count } of planDecoding(fp, header, detail)) {
    const isShort = bands[0].dx * bands[0].dy > 1 || (detail.reduce > 0 && area[0] + area[1] > 0);
    decodeChannels(file, detail, isShort ? mostMemory(file, header, pixels) : 0, (samples) =>
      bands.forEach((band, channel) => paintBand(pixels, area, band, samples, channel, count)),
    );
  }
  completePixels(pixels);
  if (header.isYCbCr) convertYCbCr(pixels);
}
