// The section "Image Resources" of Adobe's Photoshop File Formats Specification.

import { concatBytes, encodeLatin1, isTiffHeader, viewOf } from "@pillow-ts/core/plugin";
import type { ImageInfo } from "@pillow-ts/core/public";
import type { Cursor } from "./cursor.ts";

export type Resource = [id: number, name: Uint8Array, data: Uint8Array];

const Id = {
  RESOLUTION: 1005,
  CHANNEL_NAMES: 1006,
  ICC_PROFILE: 1039,
  UNICODE_CHANNEL_NAMES: 1045,
  TRANSPARENT_INDEX: 1047,
  VERSION: 1057,
  EXIF: 1058,
  XMP: 1060,
} as const;
const MAX_RESOURCES = 1 << 16;

export function readResources(cursor: Cursor): Resource[] {
  const resources: Resource[] = [];
  while (cursor.left >= 12 && resources.length < MAX_RESOURCES) {
    cursor.position += 4;
    const [id, name, length] = [cursor.unsigned(2), cursor.name(2), cursor.unsigned(4)];
    if (length > cursor.left) break;
    resources.push([id, Uint8Array.from(name), Uint8Array.from(cursor.bytes(length))]);
    cursor.position += length % 2;
  }
  return resources;
}

export function infoOf(resources: readonly Resource[], isIndexed: boolean): ImageInfo {
  const info: ImageInfo = {};
  for (const [id, , data] of resources) {
    if (id === Id.ICC_PROFILE) info.icc_profile = data;
    if (id === Id.XMP) info.xmp = data;
    if (id === Id.EXIF) info.exif = isTiffHeader(data) ? concatBytes([encodeLatin1("Exif\0\0"), data]) : data;
    if (id === Id.TRANSPARENT_INDEX && isIndexed && data.length === 2 && data[0] === 0)
      info.transparency = data[1];
    if (id === Id.RESOLUTION && data.length >= 12) {
      // Pixels per inch with 16 bits of fraction. The units beside them only say how to show them.
      const [x, y] = [0, 8].map((at) => viewOf(data).getUint32(at) / 0x10000);
      if (x > 0 && y > 0) info.dpi = [x, y];
    }
  }
  return info;
}

/** Without "Maximize Compatibility", Photoshop stores a placeholder for the merged picture. */
export const hasPlaceholder = (resources: readonly Resource[]): boolean =>
  resources.some(([id, , data]) => id === Id.VERSION && data[4] === 0);

export const namesChannels = (resources: readonly Resource[]): boolean =>
  resources.some(([id]) => id === Id.CHANNEL_NAMES || id === Id.UNICODE_CHANNEL_NAMES);
