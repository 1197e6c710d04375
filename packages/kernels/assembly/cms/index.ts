export { interpolateColors, interpolateInks } from "./grid";
export { shapeAndMix } from "./matrix";

/** Gives each four-byte pixel the fourth byte of the source's. */
export function copyAlpha(count: usize, target: usize, source: usize): void {
  const alpha = i32x4.splat(0xff000000);
  let i: usize = 0;
  do {
    v128.store(target + i, v128.bitselect(v128.load(source + i), v128.load(target + i), alpha));
  } while ((i += 16) < count << 2);
}

export function makeOpaque(count: usize, target: usize): void {
  const alpha = i32x4.splat(0xff000000);
  let i: usize = 0;
  do {
    v128.store(target + i, v128.or(v128.load(target + i), alpha));
  } while ((i += 16) < count << 2);
}
