// The IPTC-NAA Information Interchange Model, version 4: a series of datasets, each a marker, the numbers of its
// record and of itself, a length and a value.

import { OSError } from "@pillow-ts/platform";

/** Values by `"record,dataset"`, such as `"2,120"` for the caption. One that repeats is an array, and an empty one null. */
export type IptcInfo = Record<string, Uint8Array | null | (Uint8Array | null)[]>;

export interface IptcDataset {
  /** Such as `"2,120"`. */
  key: string;
  /** Where its marker is. */
  offset: number;
  /** A view of the bytes, shorter than it should be if they end. */
  value: Uint8Array;
}

const MARKER = 0x1c;
const OBJECT_DATA = "8,10";
const MAX_DATASETS = 1 << 16;

/** The datasets up to the end of the bytes, or to their padding. A length that cannot be is an OSError. */
export function* iptcDatasets(bytes: Uint8Array): Generator<IptcDataset, void> {
  for (let offset = 0, count = 0; bytes[offset] === MARKER && offset + 5 <= bytes.length;) {
    if (++count > MAX_DATASETS)
      throw new OSError(`the IPTC data exceeds the limit of ${MAX_DATASETS} datasets`);
    let length = (bytes[offset + 3] << 8) | bytes[offset + 4];
    let start = offset + 5;
    // With the top bit, the field says how many bytes the real length takes.
    if (length >= 0x8000) {
      const size = length - 0x8000;
      if (size > 4)
        throw new OSError(`the IPTC data is damaged: a length takes ${size} bytes, where 4 are the most`);
      length = bytes.subarray(start, (start += size)).reduce((sum, byte) => 256 * sum + byte, 0);
    }
    yield {
      key: `${bytes[offset + 1]},${bytes[offset + 2]}`,
      offset,
      value: bytes.subarray(start, start + length),
    };
    offset = start + length;
  }
}

/** Copies of the values that come before the picture itself, or before any damage. */
export function parseIptc(bytes: Uint8Array): IptcInfo {
  const info: IptcInfo = {};
  try {
    for (const { key, value } of iptcDatasets(bytes)) {
      if (key === OBJECT_DATA) break;
      const [known, copy] = [info[key], value.length > 0 ? new Uint8Array(value) : null];
      if (Array.isArray(known)) known.push(copy);
      else info[key] = key in info ? [known, copy] : copy;
    }
  } catch (error) {
    if (!(error instanceof OSError)) throw error;
  }
  return info;
}
