// CIE colorimetry, as in Wyszecki and Stiles, "Color Science", chapter 3.

export type Triple = [number, number, number];
/** Three rows, unless said otherwise. */
export type Matrix = [Triple, Triple, Triple];
/** x and y of white, red, green and blue, in the order of PNG's cHRM chunk. */
export type Chromaticities = readonly number[];

/** The white of the space in which profiles meet. */
export const D50: Triple = [0.9642, 1, 0.8249];
export const SRGB_PRIMARIES: Chromaticities = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];

const BRADFORD_CONES: Matrix = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

export const three = <Item>(make: (i: number) => Item): [Item, Item, Item] => [make(0), make(1), make(2)];

const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Triple, b: Triple): Triple =>
  three((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const times = (matrix: Matrix, vector: Triple): Triple => three((i) => dot(matrix[i], vector));
const transposed = (matrix: Matrix): Matrix => three((i) => three((j) => matrix[j][i]));

/** How much of each of three vectors adds up to `sum`, by Cramer's rule. */
function amountsOf(vectors: Matrix, sum: Triple): Triple {
  const normals = three((i) => cross(vectors[(i + 1) % 3], vectors[(i + 2) % 3]));
  return three((i) => dot(normals[i], sum) / dot(normals[i], vectors[i]));
}

export const whiteAt = (x: number, y: number): Triple => [x / y, 1, (1 - x - y) / y];
export const toXyY = ([X, Y, Z]: Triple): Triple => [X / (X + Y + Z), Y / (X + Y + Z), Y];

/** The Bradford transform from the light `white` to D50. */
export function adaptationFrom(white: Triple): Matrix {
  const [from, to] = [times(BRADFORD_CONES, white), times(BRADFORD_CONES, D50)];
  const cones = transposed(BRADFORD_CONES);
  const adapt = (response: Triple): Triple =>
    amountsOf(
      cones,
      three((i) => (response[i] * to[i]) / from[i]),
    );
  return transposed(three((axis) => adapt(cones[axis])));
}

/** XYZ under D50 of full red, green and blue. */
export function colorantsOf([whiteX, whiteY, ...primaries]: Chromaticities): Matrix {
  const white = whiteAt(whiteX, whiteY);
  const directions = three((i): Triple => {
    const [x, y] = primaries.slice(2 * i);
    return [x, y, 1 - x - y];
  });
  const [amounts, adaptation] = [amountsOf(directions, white), adaptationFrom(white)];
  return three((i) =>
    times(
      adaptation,
      three((axis) => directions[i][axis] * amounts[i]),
    ),
  );
}

/** CIE daylight, which is defined from 4,000 to 25,000 K. */
export function daylight(kelvins: number): Triple {
  const terms = kelvins <= 7000 ? [-4.607, 2.9678, 0.09911, 0.244063] : [-2.0064, 1.9018, 0.24748, 0.23704];
  const x = terms.reduce((sum, term) => (sum * 1000) / kelvins + term);
  return whiteAt(x, -3 * x * x + 2.87 * x - 0.275);
}
