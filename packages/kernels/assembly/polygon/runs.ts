// The output: runs of x, y and length, in four words each. A run is in the view, or has no length.
import { zipHigh, zipLow } from "../shared/transposition";
import { Edge } from "./edge";

export const RUN_BYTES = 16;

let width = 0;
/** Where the next run goes. */
export let output: usize = 0;

export function startRuns(address: usize, viewWidth: i32): void {
  output = address;
  width = viewWidth;
}

/** Both ends are included, and may lie anywhere. */
// @inline
export function addSpan(first: i32, last: i32, y: i32): void {
  const x = max(first, 0);
  const end = min(last, width - 1) + 1;
  if (end <= x) return;
  store<i32>(output, x);
  store<i32>(output, y, 4);
  store<i32>(output, end - x, 8);
  output += RUN_BYTES;
}

/** The first pixel in view from a crossing on. Halves round inwards. */
// @inline
export function firstPixel(x: f32): i32 {
  return max(i32(x + 0.5), 0);
}

/** The last pixel in view up to a crossing, or −1. */
// @inline
export function lastPixel(x: f32): i32 {
  return x < -0.5 ? -1 : min(max(i32(ceil(x - 0.5)), 0), width - 1);
}

/** Up to here, floats hold every coordinate of the view, and integers every distance from an edge's start. */
export const MAX_QUICK = 1 << 22;
/** Adding this to a whole float up to `MAX_QUICK` leaves its value in the low bits. */
const MAGIC: f32 = 8388608;

// @inline
function crossFour(edge: Edge, ys: v128): v128 {
  const distances = f32x4.convert_i32x4_s(i32x4.sub(ys, i32x4.splat(i32(edge.y0))));
  return f32x4.add(f32x4.mul(distances, f32x4.splat(edge.slope)), f32x4.splat(edge.x0));
}

// @inline
function toIntegers(wholes: v128, limit: i32): v128 {
  const clamped = f32x4.pmin(f32x4.pmax(wholes, f32x4.splat(0)), f32x4.splat(f32(limit)));
  return v128.xor(f32x4.add(clamped, f32x4.splat(MAGIC)), f32x4.splat(MAGIC));
}

// @inline
export function canFillBetween(one: Edge, other: Edge, end: i32): bool {
  return max(width, end) <= MAX_QUICK && abs(one.y0) <= MAX_QUICK && abs(other.y0) <= MAX_QUICK;
}

/** Rows that only two edges cross, as in a wide line, four at a time. It may write three runs too many. */
export function fillBetween(one: Edge, other: Edge, top: i32, end: i32): void {
  const half = f32x4.splat(0.5);
  let ys = i32x4.add(i32x4.splat(top), i32x4(0, 1, 2, 3));
  let at = output;
  output += (end - top) * RUN_BYTES;
  do {
    const a = crossFour(one, ys);
    const b = crossFour(other, ys);
    const right = f32x4.pmax(a, b);
    const firsts = toIntegers(f32x4.floor(f32x4.add(f32x4.pmin(a, b), half)), width);
    const lasts = toIntegers(f32x4.ceil(f32x4.sub(right, half)), width - 1);
    const ends = i32x4.sub(lasts, f32x4.ge(right, f32x4.neg(half)));
    const lengths = i32x4.sub(ends, firsts);
    const low = zipLow(firsts, lengths, 4);
    const high = zipHigh(firsts, lengths, 4);
    v128.store(at, zipLow(low, zipLow(ys, ys, 4), 4));
    v128.store(at, zipHigh(low, zipLow(ys, ys, 4), 4), 16);
    v128.store(at, zipLow(high, zipHigh(ys, ys, 4), 4), 32);
    v128.store(at, zipHigh(high, zipHigh(ys, ys, 4), 4), 48);
    ys = i32x4.add(ys, i32x4.splat(4));
    at += 4 * RUN_BYTES;
  } while (at < output);
}
