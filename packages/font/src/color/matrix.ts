/** An affine map, in the order of the "COLR" table: xx, yx, xy, yy, dx, dy. */
export type Matrix = readonly number[];

export const translation = (dx: number, dy: number): Matrix => [1, 0, 0, 1, dx, dy];

/** `inner` applies first. */
export function compose([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [xx, yx, xy, yy, dx, dy] = inner;
  return [
    a * xx + c * yx,
    b * xx + d * yx,
    a * xy + c * yy,
    b * xy + d * yy,
    a * dx + c * dy + e,
    b * dx + d * dy + f,
  ];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  return [d, -b, -c, a, c * f - d * e, b * e - a * f].map((value) => value / (a * d - b * c));
}
