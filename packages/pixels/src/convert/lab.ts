import { clamp } from "@pillow-ts/platform";
import { type Step, withTable } from "./steps.ts";

// sRGB to CIELAB under D50, and back. Pillow leaves this to littleCMS, which samples the formulas on a grid, with
// single precision between their stages, and interpolates. Doing the same gives the same bytes.

type Triple = readonly number[];
type Matrix = readonly Triple[];

const NODES = 33;
const D50 = [0.9642, 1, 0.8249];
/** XYZ is scaled so that the greatest value of an ICC profile is 1. */
const XYZ_RANGE = 1 + 32767 / 32768;
const { fround } = Math;

const dot = (a: Triple, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const apply = (matrix: Matrix, vector: Triple): Triple => matrix.map((row) => dot(row, vector));
const transpose = (matrix: Matrix): Matrix => matrix.map((_, column) => matrix.map((row) => row[column]));
const multiply = (a: Matrix, b: Matrix): Matrix => a.map((row) => apply(transpose(b), row));
const scaleColumns = (matrix: Matrix, by: Triple): Matrix =>
  matrix.map((row) => row.map((v, i) => v * by[i]));

function invert([a, b, c]: Matrix): Matrix {
  const cross = (u: Triple, v: Triple): Triple =>
    [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
  const determinant = dot(a, cross(b, c));
  return transpose([cross(b, c), cross(c, a), cross(a, b)].map((row) => row.map((v) => v / determinant)));
}

/** Linear sRGB to XYZ, with its D65 white moved to D50 by the Bradford transform. */
function rgbToXyzMatrix(): Matrix {
  const chromaticity = (x: number, y: number): Triple => [x, y, 1 - x - y];
  const primaries = transpose([chromaticity(0.64, 0.33), chromaticity(0.3, 0.6), chromaticity(0.15, 0.06)]);
  const d65 = chromaticity(0.3127, 0.329).map((v) => v / 0.329);
  const cones = [
    [0.8951, 0.2664, -0.1614],
    [-0.7502, 1.7135, 0.0367],
    [0.0389, -0.0685, 1.0296],
  ];
  const gains = cones.map((cone) => dot(cone, D50) / dot(cone, d65));
  const adaptation = multiply(scaleColumns(invert(cones), gains), cones);
  return multiply(adaptation, scaleColumns(primaries, apply(invert(primaries), d65)));
}

const KNEE = 24 / 116;
const toLinear = (v: number): number => (v >= 0.04045 ? ((v + 0.055) / 1.055) ** 2.4 : v / 12.92);
const LINEAR_KNEE = toLinear(0.04045);
const fromLinear = (v: number): number => (v >= LINEAR_KNEE ? 1.055 * v ** (1 / 2.4) - 0.055 : v * 12.92);
const compress = (t: number): number => (t > KNEE ** 3 ? Math.cbrt(t) : (841 / 108) * t + 16 / 116);
const expand = (t: number): number => (t > KNEE ? t * t * t : (108 / 841) * (t - 16 / 116));

/** littleCMS rounds to 16.16 fixed point before it rounds to a whole number. */
const HALF = 0.5 + 2 ** -17;

/** Samples a function that changes a colour in place. Bands run from 0 to 1, and first pass through `prepare`. */
function sampleGrid(prepare: (level: number) => number, convert: (color: Float32Array) => void): Uint16Array {
  const levels = new Float32Array(NODES)
    .map((_, i) => Math.round((i * 65535) / (NODES - 1)) / 65535)
    .map(prepare);
  // The kernel reads a little beyond the last node.
  const grid = new Uint16Array(4 * (NODES + 2) * NODES ** 2);
  const color = new Float32Array(3);
  for (let node = 0; node < NODES ** 3; node++) {
    color[0] = levels[(node / NODES ** 2) | 0];
    color[1] = levels[((node / NODES) | 0) % NODES];
    color[2] = levels[node % NODES];
    convert(color);
    for (let band = 0; band < 3; band++) grid[4 * node + band] = clamp(color[band] * 65535 + HALF, 0, 65535);
  }
  return grid;
}

function gridToLab(): Uint16Array {
  const matrix = rgbToXyzMatrix();
  const axis = (rgb: Float32Array, i: number): number =>
    compress((fround(dot(matrix[i], rgb) / XYZ_RANGE) * XYZ_RANGE) / D50[i]);
  return sampleGrid(toLinear, (color) => {
    const x = axis(color, 0);
    const y = axis(color, 1);
    const z = axis(color, 2);
    color[0] = (116 * y - 16) / 100;
    color[1] = (500 * (x - y) + 128) / 255;
    color[2] = (200 * (y - z) + 128) / 255;
  });
}

function gridFromLab(): Uint16Array {
  const matrix = invert(rgbToXyzMatrix());
  const xyz = new Float32Array(3);
  return sampleGrid(Number, (color) => {
    const y = (100 * color[0] + 16) / 116;
    xyz[0] = (expand(y + 0.002 * (255 * color[1] - 128)) * D50[0]) / XYZ_RANGE;
    xyz[1] = (expand(y) * D50[1]) / XYZ_RANGE;
    xyz[2] = (expand(y - 0.005 * (255 * color[2] - 128)) * D50[2]) / XYZ_RANGE;
    for (let band = 0; band < 3; band++) color[band] = fromLinear(fround(dot(matrix[band], xyz) * XYZ_RANGE));
  });
}

function gridStep(build: () => Uint16Array): Step {
  let grid: Uint16Array | undefined;
  return (kernel) => withTable("interpolateGrid", (grid ??= build()))(kernel);
}

export const rgbToLab = (): Step => gridStep(gridToLab);
export const labToRgb = (): Step => gridStep(gridFromLab);
