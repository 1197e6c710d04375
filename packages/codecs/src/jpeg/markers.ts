import { concatBytes, encodeLatin1 } from "@pillow-ts/core/plugin";

/** The byte after 0xFF (T.81, table B.1). */
export const Marker = {
  TEM: 0x01,
  SOF0: 0xc0,
  SOF1: 0xc1,
  SOF2: 0xc2,
  DHT: 0xc4,
  JPG: 0xc8,
  DAC: 0xcc,
  RST0: 0xd0,
  SOI: 0xd8,
  EOI: 0xd9,
  SOS: 0xda,
  DQT: 0xdb,
  DRI: 0xdd,
  APP0: 0xe0,
  APP1: 0xe1,
  APP2: 0xe2,
  APP13: 0xed,
  APP14: 0xee,
  COM: 0xfe,
} as const;

/** How the application segments that we know begin. */
export const Signature = {
  JFIF: "JFIF",
  EXIF: "Exif\0\0",
  XMP: "http://ns.adobe.com/xap/1.0/\0",
  ICC: "ICC_PROFILE\0",
  FLASHPIX: "FPXR\0",
  MPF: "MPF\0",
  PHOTOSHOP: "Photoshop 3.0\0",
  ADOBE: "Adobe",
} as const;

/** A segment's length is 16 bits, and counts itself. */
export const MAX_SEGMENT_BYTES = 65533;

export function isFrameMarker(marker: number): boolean {
  return marker >> 4 === 0xc && marker !== Marker.DHT && marker !== Marker.JPG && marker !== Marker.DAC;
}

export function isRestartMarker(marker: number): boolean {
  return (marker & ~7) === Marker.RST0;
}

export function isApplicationMarker(marker: number): boolean {
  return marker >> 4 === 0xe;
}

/** Whether a length and a body follow the marker. */
export function hasBody(marker: number): boolean {
  if (marker < Marker.SOF0 || marker === Marker.JPG) return false;
  return !(marker >= Marker.RST0 && marker <= Marker.EOI) && (marker < 0xf0 || marker === Marker.COM);
}

export function readUint16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function uint16(value: number): [high: number, low: number] {
  return [(value >> 8) & 255, value & 255];
}

/** A marker, its length and a body made of `parts`. */
export function segment(marker: number, ...parts: (ArrayLike<number> | string)[]): Uint8Array {
  const body = parts.map((part) => (typeof part === "string" ? encodeLatin1(part) : part));
  const length = body.reduce((sum, part) => sum + part.length, 2);
  return concatBytes([[0xff, marker, ...uint16(length)], ...body]);
}
