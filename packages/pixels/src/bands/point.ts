import { bandsKernel, convertKernel } from "@pillow-ts/kernels";
import { clampByte, roundHalfEven, ValueError } from "@pillow-ts/platform";
import { layoutOf, type Mode } from "../modes/layout.ts";
import { allocateUncleared } from "../storage/allocate.ts";
import type { Pixels } from "../storage/pixels.ts";
import { readSamples, writeSamples } from "../storage/samples.ts";
import { mapPixels, visitStrips } from "../storage/strips.ts";

export function toWhole(entry: number): number {
  if (!Number.isFinite(entry)) throw new ValueError(`a point table cannot hold ${entry}`);
  return roundHalfEven(entry);
}

export function mapSamples(source: Pixels, mode: Mode, map: (value: number) => number): Pixels {
  const target = allocateUncleared(mode, source.width, source.height);
  const samples = new Float64Array(source.width);
  for (let y = 0; y < source.height; y++) {
    readSamples(source, y, samples);
    for (let x = 0; x < samples.length; x++) samples[x] = map(samples[x]);
    writeSamples(target, y, samples);
  }
  return target;
}

/** For each byte of a word of `mode`, the 256 values of the band that it holds. */
function tablesByByte(entries: number[], mode: Mode): Uint8Array {
  const { bandOffsets } = layoutOf(mode);
  const tables = new Uint8Array(1024);
  for (let byte = 0; byte < 4; byte++) {
    const band = Math.max(0, bandOffsets.indexOf(byte));
    for (let i = 0; i < 256; i++) tables[256 * byte + i] = clampByte(toWhole(entries[256 * band + i]));
  }
  return tables;
}

function wordTable(entries: number[], mode: Mode): ArrayBufferView {
  if (mode === "F") return Float32Array.from(entries);
  if (mode === "I") return Int32Array.from(entries, toWhole);
  const tables = tablesByByte(entries, mode);
  return tables.map((_, i) => tables[256 * (i & 3) + (i >> 2)]);
}

export function lookUpSamples(source: Pixels, mode: Mode, entries: number[]): Pixels {
  const target = allocateUncleared(mode, source.width, source.height);
  if (source.pixelSize < target.pixelSize) {
    const kernel = convertKernel.acquire();
    const table = kernel.place(wordTable(entries, mode));
    return mapPixels(kernel, [source], target, (count, output, input) =>
      kernel.run.lookUpWords(count, output, input, table),
    );
  }
  const kernel = bandsKernel.acquire();
  kernel.run.setTables(kernel.place(tablesByByte(entries, mode)));
  visitStrips(kernel, [source], source, (top, rows, [strip]) => {
    kernel.run.lookUpBands(strip, rows * source.rowBytes, source.bands !== 3);
    target.writeRows(top, rows, kernel.u8, strip);
  });
  return target;
}
