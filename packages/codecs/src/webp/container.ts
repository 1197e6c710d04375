// Finds the frames and the metadata of a file, without reading any bitstream beyond its header.

import {
  checkFrameCount,
  concatBytes,
  hasSignature,
  readAt,
  sizeOfFile,
  viewOf,
} from "@pillow-ts/core/plugin";
import { type BinaryReader, type ImageInfo, OSError } from "@pillow-ts/core/public";
import {
  type Chunk,
  CHUNK_HEADER_BYTES,
  chunksIn,
  Feature,
  FILE_HEADER_BYTES,
  FrameFlag,
  METADATA,
  uint24At,
  wholeChunk,
} from "./riff.ts";

const FRAME_HEADER_BYTES = 16;

interface Bitstream {
  /** An ALPH chunk, if any, and then a VP8 or VP8L chunk. */
  chunks: Chunk[];
  width: number;
  height: number;
  hasAlpha: boolean;
}

export interface Frame extends Bitstream {
  x: number;
  y: number;
  /** When it appears and for how long, in milliseconds. */
  timestamp: number;
  duration: number;
  blends: boolean;
  /** Whether its area is cleared before the next frame. */
  disposes: boolean;
}

export interface Container {
  width: number;
  height: number;
  hasAlpha: boolean;
  frames: Frame[];
  info: ImageInfo;
}

const damaged = (problem: string): OSError => new OSError(`cannot read this WebP file: ${problem}`);

function readStart(fp: BinaryReader, { id, start, end }: Chunk, length: number): Uint8Array {
  const bytes = readAt(fp, start, Math.min(length, end - start));
  if (bytes.length < length) throw damaged(`its ${id.trim()} chunk is cut short`);
  return bytes;
}

function readBitstream(fp: BinaryReader, start: number, end: number, mayHaveAlpha: boolean): Bitstream {
  let alpha: Chunk | undefined;
  for (const chunk of chunksIn(fp, start, end)) {
    if (chunk.end > end) throw damaged("it is truncated");
    if (chunk.id === "ALPH") alpha ??= chunk;
    if (chunk.id === "VP8L") {
      const header = readStart(fp, chunk, 5);
      if (header[0] !== 0x2f) break;
      const bits = viewOf(header).getUint32(1, true);
      return {
        chunks: [chunk],
        width: (bits & 0x3fff) + 1,
        height: ((bits >> 14) & 0x3fff) + 1,
        hasAlpha: (bits & (1 << 28)) !== 0,
      };
    }
    if (chunk.id === "VP8 ") {
      const header = readStart(fp, chunk, 10);
      if (!hasSignature(header, "\x9d\x01\x2a", 3)) break;
      const [width, height] = [6, 8].map((at) => viewOf(header).getUint16(at, true) & 0x3fff);
      return {
        chunks: alpha && mayHaveAlpha ? [alpha, chunk] : [chunk],
        width,
        height,
        hasAlpha: alpha !== undefined,
      };
    }
  }
  throw damaged("a frame has no valid VP8 or VP8L data");
}

function readFrame(fp: BinaryReader, chunk: Chunk, before: Frame | undefined): Frame {
  const header = readStart(fp, chunk, FRAME_HEADER_BYTES);
  return {
    ...readBitstream(fp, chunk.start + FRAME_HEADER_BYTES, chunk.end, true),
    x: 2 * uint24At(header, 0),
    y: 2 * uint24At(header, 3),
    timestamp: before ? before.timestamp + before.duration : 0,
    duration: uint24At(header, 12),
    blends: !(header[15] & FrameFlag.REPLACE),
    disposes: Boolean(header[15] & FrameFlag.DISPOSE),
  };
}

function covers(frame: Frame, { x, y, width, height }: Pick<Frame, "x" | "y" | "width" | "height">): boolean {
  return (
    frame.x <= x && frame.y <= y && frame.x + frame.width >= x + width && frame.y + frame.height >= y + height
  );
}

export function readContainer(fp: BinaryReader): Container {
  const fileSize = sizeOfFile(fp);
  const header = readAt(fp, 0, FILE_HEADER_BYTES + CHUNK_HEADER_BYTES + 10);
  const isExtended = hasSignature(header, "VP8X", FILE_HEADER_BYTES);
  const features = isExtended ? header[20] : 0;
  const isAnimation = Boolean(features & Feature.ANIMATION);
  const declaredEnd = CHUNK_HEADER_BYTES + viewOf(header).getUint32(4, true);

  const info: ImageInfo = { loop: 1, background: [255, 255, 255, 255] };
  const frames: Frame[] = [];
  for (const chunk of chunksIn(fp, FILE_HEADER_BYTES, isExtended ? Math.min(declaredEnd, fileSize) : 0)) {
    const metadata = METADATA.find(({ id, feature }) => id === chunk.id && features & feature);
    if (metadata && chunk.end > chunk.start && chunk.end <= fileSize) {
      info[metadata.key] ??= readAt(fp, chunk.start, chunk.end - chunk.start).slice();
    } else if (isAnimation && chunk.id === "ANIM") {
      const [blue, green, red, alpha, ...loop] = readStart(fp, chunk, 6);
      Object.assign(info, { background: [red, green, blue, alpha], loop: loop[0] + 256 * loop[1] });
    } else if (isAnimation && chunk.id === "ANMF") {
      if (chunk.end > fileSize) throw damaged("it is truncated");
      checkFrameCount(frames.length + 1, "WebP");
      frames.push(readFrame(fp, chunk, frames.at(-1)));
    }
  }

  let hasAlpha = Boolean(features & Feature.ALPHA);
  if (!isAnimation) {
    // The length of the whole is not needed, and some writers leave it wrong.
    const still = readBitstream(fp, FILE_HEADER_BYTES, fileSize, hasAlpha);
    frames.push({ ...still, x: 0, y: 0, timestamp: 0, duration: 0, blends: false, disposes: false });
    hasAlpha = still.hasAlpha || (hasAlpha && still.chunks[0].id !== "VP8L");
  }
  if (frames.length === 0) throw damaged("it has no frames");
  const [width, height] = isAnimation
    ? [24, 27].map((at) => uint24At(header, at) + 1)
    : [frames[0].width, frames[0].height];
  if (frames.some((frame) => frame.x + frame.width > width || frame.y + frame.height > height)) {
    throw damaged(`a frame lies outside its canvas of ${width}x${height}`);
  }
  // Encoders set the flag for the frames' own alpha, and may forget the bare canvas around them.
  hasAlpha ||= frames.some((frame, i) =>
    i === 0
      ? !covers(frame, { x: 0, y: 0, width, height })
      : frames[i - 1].disposes && !covers(frame, frames[i - 1]),
  );
  return { width, height, hasAlpha, frames, info };
}

/** The chunks of a frame, as the decoder takes them and as an ANMF chunk holds them. */
export function bitstreamOf(fp: BinaryReader, { chunks }: Frame): Uint8Array {
  const parts = chunks.map((chunk) => wholeChunk(fp, chunk));
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}
