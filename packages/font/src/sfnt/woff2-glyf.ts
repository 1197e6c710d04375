import { controlBox, emptyOutline, type GlyphOutline } from "@pillow-ts/raster";
import { emptyRecord, type GlyphRecord, hasProgram, readParts } from "./glyf.ts";
import { Reader } from "./reader.ts";

// WOFF2 spreads each glyph over seven streams.

export function readShortNumber(data: Reader): number {
  const code = data.u8();
  if (code < 253) return code;
  return code === 253 ? data.u16() : data.u8() + (code === 255 ? 253 : 506);
}

/** The size of the step to the next point. The code says how many bits it has, and its high part. */
function readStep(code: number, data: Reader): [dx: number, dy: number] {
  if (code < 10) return [0, ((code >> 1) << 8) + data.u8()];
  if (code < 20) return [(((code - 10) >> 1) << 8) + data.u8(), 0];
  if (code < 84) {
    const [high, low] = [code - 20, data.u8()];
    return [1 + (high & 48) + (low >> 4), 1 + ((high & 12) << 2) + (low & 15)];
  }
  if (code < 120) {
    const high = (code - 84) >> 2;
    return [1 + (Math.floor(high / 3) << 8) + data.u8(), 1 + ((high % 3) << 8) + data.u8()];
  }
  if (code >= 124) return [data.u16(), data.u16()];
  const packed = (data.u16() << 8) | data.u8();
  return [packed >> 12, packed & 0xfff];
}

function readOutline(contourCount: number, counts: Reader, flags: Reader, steps: Reader): GlyphOutline {
  const outline = emptyOutline();
  for (let contour = 0, x = 0, y = 0; contour < contourCount; contour++) {
    for (const flag of flags.take(readShortNumber(counts))) {
      const code = flag & 127;
      const [dx, dy] = readStep(code, steps);
      outline.x.push((x += code & 1 ? dx : -dx));
      outline.y.push((y += code & (code < 10 ? 1 : 2) ? dy : -dy));
      outline.kinds.push(1 - (flag >> 7));
    }
    outline.contourEnds.push(outline.x.length - 1);
  }
  return outline;
}

const hasBit = (bits: Uint8Array, index: number): boolean => (bits[index >> 3] & (128 >> (index & 7))) !== 0;

/** Reads glyphs from a "glyf" table in the form that WOFF2 gives it. */
export function rearrangedGlyphs(table: Reader): (id: number) => GlyphRecord {
  const glyphCount = table.seek(4).u16();
  const streams = table
    .seek(8)
    .list(7, () => table.u32())
    .map((size) => new Reader(table.take(size)));
  const [contourCounts, pointCounts, flags, steps, composites, boxes, programs] = streams;
  const boxed = boxes.take(((glyphCount + 31) >> 5) * 4);
  const overlapping = table.bytes.subarray(table.at);

  const readNext = (id: number): GlyphRecord => {
    const contourCount = contourCounts.i16();
    if (contourCount === 0) return emptyRecord();
    const parts = contourCount < 0 ? readParts(composites) : [];
    const outline = {
      ...readOutline(contourCount, pointCounts, flags, steps),
      overlaps: hasBit(overlapping, id),
    };
    const program = programs.take(contourCount > 0 || hasProgram(parts) ? readShortNumber(steps) : 0);
    const { left, top } = hasBit(boxed, id)
      ? { left: boxes.i16(), top: boxes.skip(4).i16() }
      : controlBox(outline);
    return { left, top, outline, parts, program };
  };

  // There is no index: a glyph starts where the one before it has left each stream.
  const starts = [streams.map(({ at }) => at)];
  return (id) => {
    if (id >= glyphCount) return emptyRecord();
    let next = Math.min(id, starts.length - 1);
    streams.forEach((stream, i) => stream.seek(starts[next][i]));
    for (; next < id; next++) {
      readNext(next);
      starts.push(streams.map(({ at }) => at));
    }
    return readNext(id);
  };
}
