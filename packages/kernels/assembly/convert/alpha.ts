// Steps that scale three bands by the fourth.
import {
  premultiply as multiplyInPlace,
  scaleByLast,
  unpremultiply as divideInPlace,
} from "../shared/premultiplied";
import { alphaMask } from "./lanes";

export function premultiply(count: usize, target: usize, source: usize): void {
  memory.copy(target, source, count << 2);
  multiplyInPlace(target, (<i32>count) << 2);
}

export function unpremultiply(count: usize, target: usize, source: usize): void {
  memory.copy(target, source, count << 2);
  divideInPlace(target, (<i32>count) << 2);
}

export function cmykToRgb(count: usize, target: usize, source: usize): void {
  const opaque = alphaMask();
  let i: usize = 0;
  do {
    v128.store(target + i, v128.or(scaleByLast(v128.not(v128.load(source + i))), opaque));
  } while ((i += 16) < count << 2);
}
