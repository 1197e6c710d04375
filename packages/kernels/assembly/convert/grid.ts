// Tetrahedral interpolation in a grid of 33 × 33 × 33 nodes, each four 16-bit samples, the first band slowest.

const NODES: u32 = 33;

/** A byte's place along an axis, in 16.16 fixed point. */
// @inline
function position(sample: u32): u32 {
  const scaled = sample * 257 * (NODES - 1);
  return scaled + (scaled + 0x7fff) / 0xffff;
}

/** The fraction above the bytes from a node to the next, so that sorting by one carries the other. */
// @inline
function axis(place: u32, stride: u32): u32 {
  return (place << 16) | stride;
}

/** At the far edge the fraction is 0, and the walk reads past the grid by up to one plane, row and node. */
export function interpolateGrid(count: usize, target: usize, source: usize, grid: usize): void {
  let i: usize = 0;
  do {
    const x = position(load<u8>(source + i));
    const y = position(load<u8>(source + i, 1));
    const z = position(load<u8>(source + i, 2));
    const a = axis(x, 8 * NODES * NODES);
    const b = axis(y, 8 * NODES);
    const c = axis(z, 8);
    const first = max(a, max(b, c));
    const third = min(a, min(b, c));
    const second = a ^ b ^ c ^ first ^ third;

    // From the cell's corner to the opposite one, along the axes in order of falling fraction.
    const at = grid + 8 * (((x >> 16) * NODES + (y >> 16)) * NODES + (z >> 16));
    const start = v128.load16x4_u(at);
    const afterOne = v128.load16x4_u(at + (first & 0xffff));
    const afterTwo = v128.load16x4_u(at + (first & 0xffff) + (second & 0xffff));
    const end = v128.load16x4_u(at + 8 * (NODES * NODES + NODES + 1));
    let rise = i32x4.add(
      i32x4.mul(i32x4.sub(afterOne, start), i32x4.splat(first >> 16)),
      i32x4.splat(0x8001),
    );
    rise = i32x4.add(rise, i32x4.mul(i32x4.sub(afterTwo, afterOne), i32x4.splat(second >> 16)));
    rise = i32x4.add(rise, i32x4.mul(i32x4.sub(end, afterTwo), i32x4.splat(third >> 16)));
    const samples = i32x4.add(start, i32x4.shr_s(i32x4.add(rise, i32x4.shr_s(rise, 16)), 16));

    // Dividing by 257 and rounding leaves each band in the top byte of its lane.
    const scaled = i32x4.mul(v128.and(samples, i32x4.splat(0xffff)), i32x4.splat(65281));
    const bytes = i8x16.swizzle(i32x4.add(scaled, i32x4.splat(0x800000)), i32x4.splat(0x0f0b0703));
    store<u32>(target + i, i32x4.extract_lane(bytes, 0) | 0xff000000);
  } while ((i += 4) < count << 2);
}
