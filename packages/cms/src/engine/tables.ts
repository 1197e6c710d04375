// Little CMS boils most transforms down to tables, and then applies them a pixel at a time through three function
// pointers. For the commonest kinds we take its tables out and run them in a kernel, with the same roundings.
// The offsets are those of its structures in version 2.16 on wasm32; the tests compare both ways of running.
import { decodeLatin1, viewOf } from "@pillow-ts/core";
import type { CmsFunctions, Kernel } from "@pillow-ts/kernels";

/** Converts `count` pixels between two addresses of a kernel's scratch. */
export type Run = (count: number, target: number, source: number) => void;
/** Places a transform's tables in a kernel. */
export type Tables = (kernel: Kernel<CmsFunctions>) => Run;

const TRANSFORM = { pipeline: 92, gamutCheck: 96 };
const PIPELINE = { firstStage: 0, inputs: 4, data: 12, evaluate: 16 };
const STAGE = { type: 4, next: 36 };
const SHAPER = { inputCurves: 4, matrix: 3076, offsets: 3112, outputCurves: 3124 };
const GRID = { inputs: 8, outputs: 12, nodes: 16, table: 196, evaluate: 200 };
const CURVED_GRID = { grid: 4, fractions: 8, offsets: 1544 };

/** Amounts of light in 1.14 fixed point, from 0 to 1. */
const LIGHT_LEVELS = 16385;

type ReadWord = (address: number) => number;
/** Has the library convert some four-byte pixels. */
type Convert = (pixels: Uint8Array) => Uint8Array;

function matrixTables(heap: Uint8Array, word: ReadWord, data: number): Tables | null {
  const shares = new Int32Array(3 * 256 * 4);
  for (let entry = 0; entry < 3 * 256; entry++) {
    const band = entry >> 8;
    const light = word(data + SHAPER.inputCurves + 4 * entry);
    for (let output = 0; output < 3; output++) {
      const constant = band === 0 ? word(data + SHAPER.offsets + 4 * output) + 0x2000 : 0;
      const share = light * word(data + SHAPER.matrix + 12 * output + 4 * band) + constant;
      shares[4 * entry + output] = share;
      if (shares[4 * entry + output] !== share) return null;
    }
  }
  // Each entry has its byte twice, so narrowing keeps it.
  const curves = new Uint8Array(new Uint16Array(heap.buffer, data + SHAPER.outputCurves, 3 * LIGHT_LEVELS));
  return shaperTables(shares, curves);
}

/** Between equal primaries no band affects another, so converting the 256 greys tells all. */
function curveTables(convert: Convert): Tables {
  const greys = convert(new Uint8Array(4 * 256).map((_, at) => at >> 2));
  const [shares, curves] = [new Int32Array(3 * 256 * 4), new Uint8Array(3 * LIGHT_LEVELS)];
  for (let entry = 0; entry < 3 * 256; entry++) {
    const [band, level] = [entry >> 8, entry & 255];
    shares[4 * entry + band] = level << 14;
    curves[band * LIGHT_LEVELS + level] = greys[4 * level + band];
  }
  return shaperTables(shares, curves);
}

function shaperTables(shares: Int32Array, curves: Uint8Array): Tables {
  return (kernel) => {
    const [sharesAt, curvesAt] = [kernel.place(shares), kernel.place(curves)];
    return (count, target, source) => kernel.run.shapeAndMix(count, target, source, sharesAt, curvesAt);
  };
}

/** `curves`, if given, has the place of each level on the grid; otherwise the levels are evenly spread. */
function gridTables(heap: Uint8Array, word: ReadWord, data: number, curves?: number): Tables | null {
  const [bands, nodes] = [word(data + GRID.inputs), word(data + GRID.nodes)];
  const strides = [3, 2, 1, 0].slice(-bands).map((power) => 2 * word(data + GRID.outputs) * nodes ** power);
  if (strides[bands - 3] > 0xffff) return null;
  const places = new Uint32Array(bands * 256 * 2);
  for (let entry = 0; entry < bands * 256; entry++) {
    const [band, level] = [entry >> 8, entry & 255];
    const even = Math.round((level * (nodes - 1) * 65536) / 255);
    const fraction = curves ? word(curves + CURVED_GRID.fractions + 2 * entry) : even;
    places[2 * entry] = curves
      ? 2 * word(curves + CURVED_GRID.offsets + 4 * entry)
      : (even >> 16) * strides[band];
    places[2 * entry + 1] = (fraction << 16) | (strides[band] & 0xffff);
  }
  const start = word(data + GRID.table);
  const grid = heap.slice(start, start + nodes * strides[0]);
  return (kernel) => {
    const [placesAt, gridAt] = [kernel.place(places), kernel.place(grid)];
    // At the far edge the kernel reads up to two layers on, with a weight of 0.
    kernel.reserve(2 * strides[0]);
    const interpolate = bands === 4 ? kernel.run.interpolateInks : kernel.run.interpolateColors;
    return (count, target, source) => interpolate(count, target, source, gridAt, placesAt, strides[0]);
  };
}

/** The tables of a transform between 8-bit RGB or CMYK pixels, if a kernel can run it. */
export function tablesOf(heap: Uint8Array, transform: number, convert: Convert): Tables | null {
  const view = viewOf(heap);
  const word: ReadWord = (address) => view.getInt32(address, true);
  const pipeline = word(transform + TRANSFORM.pipeline);
  if (!pipeline || word(transform + TRANSFORM.gamutCheck)) return null;
  const stages: string[] = [];
  for (let stage = word(pipeline + PIPELINE.firstStage); stage; stage = word(stage + STAGE.next)) {
    stages.push(decodeLatin1(heap.slice(stage + STAGE.type, stage + STAGE.type + 4).reverse()));
  }
  const isSeparable =
    word(pipeline + PIPELINE.inputs) === 3 && stages.every((type) => type === "cvst" || type === "idn ");
  if (isSeparable) return curveTables(convert);

  const data = word(pipeline + PIPELINE.data);
  // A pipeline that was not optimised is its own data.
  if (data === pipeline) return null;
  switch (stages.join()) {
    case "cvst,matf,cvst":
      return matrixTables(heap, word, data);
    case "clut":
      return word(pipeline + PIPELINE.evaluate) === word(data + GRID.evaluate)
        ? gridTables(heap, word, data)
        : null;
    case "cvst,clut": {
      // The 16-bit form of these stages has its count of inputs in this place.
      const grid = word(data + CURVED_GRID.grid);
      return grid === word(pipeline + PIPELINE.inputs) ? null : gridTables(heap, word, grid, data);
    }
    default:
      return null;
  }
}
