// The JPEG of TIFF 6.0, section 22, which Technical Note 2 replaced. Writers read it in different ways: the segments
// of the header lie at JPEGInterchangeFormat, or in the first strip, or only their tables exist, behind tags. They
// agree that each strip's data starts afresh. So we gather a header from wherever its parts are, and make each strip
// or tile an ordinary stream.

import { concatBytes, hasSignature, readAt } from "@pillow-ts/core/plugin";
import { type BinaryReader, OSError } from "@pillow-ts/core/public";
import { isProgressiveMarker } from "../jpeg/decode/segments.ts";
import {
  hasBody,
  isFrameMarker,
  isRestartMarker,
  Marker,
  readUint16,
  segment,
  uint16,
} from "../jpeg/markers.ts";
import type { Rows } from "./compressions.ts";
import { Tag } from "./constants.ts";
import { numberOf, numbersOf, type Page } from "./page.ts";

const LOSSLESS_PROCESS = 14;
const MAX_SIDE = 0xffff;
/** A header has a handful, and they are copied for every strip. */
const MAX_SEGMENTS = 64;

/** Whole segments by their marker, where SOF0 stands for every kind of frame header. */
type Segments = Map<number, Uint8Array[]>;

const NEEDED: readonly number[] = [Marker.DQT, Marker.DHT, Marker.DRI, Marker.SOF0, Marker.SOS];

/** Splits bytes into the segments that they start with, if any, and the coded data that follows. */
function split(bytes: Uint8Array): { segments: Segments; data: Uint8Array } {
  const segments: Segments = new Map();
  let at = 0;
  for (let count = 0; bytes[at] === 0xff && bytes[at + 1] > 0 && !segments.has(Marker.SOS);) {
    const marker = bytes[at + 1];
    const length = marker === 0xff ? 1 : hasBody(marker) ? 2 + readUint16(bytes, at + 2) : 2;
    const kind = isFrameMarker(marker) ? Marker.SOF0 : marker;
    if (NEEDED.includes(kind) && count++ < MAX_SEGMENTS)
      segments.set(kind, [...(segments.get(kind) ?? []), bytes.subarray(at, at + length)]);
    at += length;
  }
  return { segments, data: bytes.subarray(at) };
}

/** The header that the tags describe. Each component has tables of its own. */
function segmentsOfTags({ tags, samples }: Page, fp: BinaryReader): Segments {
  const components = [...Array(Math.min(samples, 4)).keys()];
  const tables = (
    tag: number,
    marker: number,
    firstName: number,
    size: (offset: number) => number,
  ): Uint8Array[] => {
    const offsets = numbersOf(tags, tag).filter(Boolean);
    if (offsets.length === 0) return [];
    return components.map((i) => {
      const offset = offsets[Math.min(i, offsets.length - 1)];
      return segment(marker, [firstName + i], readAt(fp, offset, size(offset)));
    });
  };
  const huffmanSize = (offset: number): number =>
    readAt(fp, offset, 16).reduce((sum, count) => sum + count, 16);
  const huffman = [
    ...tables(Tag.JpegDCTables, Marker.DHT, 0, huffmanSize),
    ...tables(Tag.JpegACTables, Marker.DHT, 0x10, huffmanSize),
  ];
  const [across = 2, down = 2] = samples === 3 ? numbersOf(tags, Tag.YCbCrSubSampling) : [1, 1];
  const sampling = components.flatMap((i) => [i, i === 0 ? 16 * across + down : 0x11, i]);
  // Without tables, the decoder takes the standard ones.
  const choices = components.flatMap((i) => [i, 0x11 * (huffman.length > 0 ? i : Math.min(i, 1))]);
  return new Map([
    [Marker.DQT, tables(Tag.JpegQTables, Marker.DQT, 0, () => 64)],
    [Marker.DHT, huffman],
    [Marker.DRI, [segment(Marker.DRI, uint16(numberOf(tags, Tag.JpegRestartInterval, 0)))]],
    [Marker.SOF0, [segment(Marker.SOF0, [8, 0, 0, 0, 0, components.length], sampling)]],
    [Marker.SOS, [segment(Marker.SOS, [components.length], choices, [0, 63, 0])]],
  ]);
}

/** What lies at JPEGInterchangeFormat, up to the first block. */
function readInterchange({ tags }: Page, fp: BinaryReader): Uint8Array {
  const start = numberOf(tags, Tag.JpegIFOffset, 0);
  const firstBlock = numberOf(tags, Tag.StripOffsets, numberOf(tags, Tag.TileOffsets, 0));
  const stated = numberOf(tags, Tag.JpegIFByteCount, 0) || Infinity;
  return readAt(
    fp,
    start,
    start > 0 ? Math.min(stated, firstBlock >= start ? firstBlock - start : Infinity) : 0,
  );
}

/** Restart markers count on from strip to strip, but a stream counts from 0. */
function renumberRestarts(data: Uint8Array): void {
  for (let at = data.indexOf(0xff), count = 0; at >= 0; at = data.indexOf(0xff, at + 1))
    if (isRestartMarker(data[at + 1])) data[at + 1] = Marker.RST0 + (count++ & 7);
}

/** Returns the function that makes a stream of each block. It must be given them in order. */
export function oldJpegStreams(page: Page, fp: BinaryReader): (block: Uint8Array, rows: Rows) => Uint8Array {
  if (numberOf(page.tags, Tag.JPEGProc, 1) === LOSSLESS_PROCESS)
    throw new OSError("cannot read a TIFF with lossless old-style JPEG compression");
  const interchange = split(readInterchange(page, fp));
  let known: Segments = new Map([...segmentsOfTags(page, fp), ...interchange.segments]);
  // The data may begin before the first strip does, or lie outside it altogether.
  let early =
    interchange.segments.has(Marker.SOS) && interchange.data.length > 2 && interchange.data.some(Boolean)
      ? interchange.data
      : [];

  return (block, { width, count }) => {
    const own = split(block);
    known = new Map([...known, ...own.segments]);
    const data = concatBytes([own.segments.has(Marker.SOS) ? [] : early, own.data]);
    early = [];
    if (!known.get(Marker.DQT)?.length)
      throw new OSError(
        "cannot read this TIFF's old-style JPEG: no tag, header or strip has its quantization tables",
      );
    if (Math.max(width, count) > MAX_SIDE)
      throw new OSError(`a JPEG strip or tile is at most ${MAX_SIDE} pixels a side, not ${width}x${count}`);

    const [frame] = known.get(Marker.SOF0) ?? [];
    // A header for all strips has the height of the page, or none. A progressive one is always a strip's own.
    const isOwnHeader =
      own.segments.has(Marker.DQT) && own.segments.has(Marker.DHT) && own.segments.has(Marker.SOF0);
    const fits = readUint16(frame, 5) === count || isProgressiveMarker(frame[1]);
    if (hasSignature(block, "\xff\xd8") && isOwnHeader && fits) return block;
    const size = [...uint16(count), ...uint16(readUint16(frame, 7) || width)];
    renumberRestarts(data);
    const header = NEEDED.flatMap((marker) =>
      marker === Marker.SOF0 ? [frame.subarray(0, 5), size, frame.subarray(9)] : (known.get(marker) ?? []),
    );
    return concatBytes([[0xff, Marker.SOI], ...header, data]);
  };
}
