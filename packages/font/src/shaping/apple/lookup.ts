import { lowerBound, type Reader } from "../../sfnt/reader.ts";

/** The value for a glyph in one of Apple's lookup tables, which starts at `start`. Null if it has none. */
export function lookUp(data: Reader, start: number, id: number): number | null {
  const format = data.seek(start).u16();
  if (format === 0) return start + 4 + 2 * id > data.bytes.length ? null : data.skip(2 * id).u16();
  if (format === 8 || format === 10) {
    const size = format === 8 ? 2 : Math.min(data.u16(), 4);
    const index = id - data.u16();
    return index >= 0 && index < data.u16() ? data.skip(size * index).unsigned(size) : null;
  }

  // The others are sorted records that begin with their last glyph.
  const [size, count] = [data.u16(), data.u16()];
  const lastOf = (index: number): number => data.seek(start + 12 + size * index).u16();
  const record = lowerBound(count, id, lastOf);
  if (record === count) return null;
  const last = lastOf(record);
  const index = id - (format === 6 ? last : data.u16());
  if (index < 0) return null;
  return format === 4 ? data.seek(start + data.u16() + 2 * index).u16() : data.u16();
}
