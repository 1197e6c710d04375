import { frameOptions, framesToSave, hasSignature } from "@pillow-ts/core/plugin";
import { type BinaryWriter, BytesIO, type Image, ValueError } from "@pillow-ts/core/public";
import { encodeStream } from "./encode/stream.ts";
import { readHeader } from "./header.ts";
import { Marker, MAX_SEGMENT_BYTES, segment, Signature } from "./markers.ts";
import { mpIndexBytes, writeMpIndex } from "./mp-index.ts";

export function saveJpeg(im: Image, fp: BinaryWriter): void {
  encodeStream(im, im.encoderinfo, fp);
}

/** Puts the index into the first picture, after its JFIF or Adobe segment and its EXIF. */
function withIndex([first, ...others]: Uint8Array[]): Uint8Array[] {
  const room = new Uint8Array(mpIndexBytes(1 + others.length)).fill(0x20);
  if (Signature.MPF.length + room.length > MAX_SEGMENT_BYTES) {
    throw new ValueError(`an MPO file has no room to index ${1 + others.length} frames; the most is 4091`);
  }
  const leading = readHeader(new BytesIO(first)).metadata.findLast(
    ({ marker, body }) =>
      marker === Marker.APP0 ||
      marker === Marker.APP14 ||
      (marker === Marker.APP1 && !hasSignature(body, Signature.XMP)),
  );
  const at = leading ? leading.offset + leading.body.length : 2;
  const index = segment(Marker.APP2, Signature.MPF, room);
  const start = index.length - room.length;
  index.set(
    writeMpIndex([first.length + index.length, ...others.map(({ length }) => length)], at + start),
    start,
  );
  return [first.subarray(0, at), index, first.subarray(at), ...others];
}

/** The index comes first and holds every picture's size, so all are encoded before any is written. */
export function saveMpo(im: Image, fp: BinaryWriter): void {
  const pictures: Uint8Array[] = [];
  for (const frame of framesToSave(im)) {
    const file = new BytesIO();
    encodeStream(frame, frameOptions(im, frame), file);
    pictures.push(file.getvalue());
  }
  for (const part of pictures.length > 1 ? withIndex(pictures) : pictures) fp.write(part);
}
