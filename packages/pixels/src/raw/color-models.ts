import { clampByte, divide255 } from "@pillow-ts/platform";
import { throughKernel } from "./kernel-rows.ts";
import { type ConvertRow, type RowConverter, withBits } from "./row-converter.ts";

// Raw modes that need arithmetic, not only a change of place.

const FIELD_BITS: Record<string, number[]> = {
  "15": [5, 5, 5, 1],
  "15Z": [5, 5, 5, 1],
  "5": [5, 5, 5],
  "16": [5, 6, 5],
  "4B": [4, 4, 4, 4],
};

/** Unpacks 16-bit pixels whose first sample is in the lowest bits, or returns null for another suffix. */
export function unpackFields(samples: readonly string[], suffix: string): RowConverter | null {
  const widths = FIELD_BITS[suffix] as number[] | undefined;
  if (!widths) return null;
  let shift = 0;
  const fields = samples.map((sample, i) => {
    const largest = (1 << widths[i]) - 1;
    const flip = sample === "A" && suffix === "15Z" ? 255 : 0;
    const levels = new Uint8Array(largest + 1).map((_, value) => ((value * 255) / largest) ^ flip);
    shift += widths[i];
    return { byte: "RGBA".indexOf(sample), shift: shift - widths[i], largest, levels };
  });
  return withBits(16, (source, target, count) => {
    target.fill(255, 0, 4 * count);
    for (const { byte, shift, largest, levels } of fields) {
      for (let x = 0; x < count; x++) {
        target[4 * x + byte] = levels[((source[2 * x] | (source[2 * x + 1] << 8)) >> shift) & largest];
      }
    }
  });
}

export function unpremultiply(row: Uint8Array): void {
  for (let at = 0; at < row.length; at += 4) {
    const alpha = row[at + 3];
    if (alpha === 255) continue;
    for (let i = at; i < at + 3; i++) row[i] = alpha === 0 ? 0 : clampByte((row[i] * 255) / alpha);
  }
}

export function premultiply(row: Uint8Array): void {
  for (let i = 0; i < row.length; i++) if ((i & 3) !== 3) row[i] = divide255(row[i] * row[i | 3]);
}

/** Turns CMYK into RGB pixels of three or four bytes. */
export function cmykToRgb(targetSize: 3 | 4): ConvertRow {
  return (source, target, count) => {
    if (targetSize === 4) target.fill(255, 0, 4 * count);
    for (let x = 0; x < count; x++) {
      const light = 255 - source[4 * x + 3];
      for (let i = 0; i < 3; i++) target[targetSize * x + i] = light - divide255(source[4 * x + i] * light);
    }
  };
}

/** Turns Kodak's PhotoYCC, with premultiplied alpha in the fourth byte, into RGBA in place. */
export function photoYccToRgb(row: Uint8Array): void {
  throughKernel(32, 32, (kernel, input, output, count) => kernel.run.photoYccToRgb(input, output, count))(
    row,
    row,
    row.length / 4,
  );
}
