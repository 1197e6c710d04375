// Exact-area coverage by signed accumulation, as in libart, font-rs and Go's x/image/vector: each piece of a line
// adds its height to every pixel on its right, and to its own pixel the share that it leaves on its right.
//
// The rule, which gives FreeType's pixels. Coordinates are whole 256ths of a pixel. A line is cut wherever it meets
// the pixel grid, and each cut is found from the ends of the line alone, so errors do not add up:
// - A cut lies n / d from the lower left corner of its pixel, where d is the line's extent across that grid line.
//   This is rounded to ⌊n · ⌊(2³² − 1) / d⌋ / 2³²⌋, so a whole quotient other than 0 comes out one too low.
// - A line through a corner of the grid changes rows in the pixel on the right of that corner, unless it is heading
//   down and to the left. An upright line keeps its x.
// - The pieces are straight from cut to cut, and their areas are exact.

/** The side of a pixel. */
export const CELL = 256;

const reciprocalOf = (extent: number): number => Math.floor(0xffffffff / extent) / 2 ** 32;

/** Some rows of pixels. Each cell holds how much more is covered than in the pixel before, in 2⁻¹⁷ of a pixel. */
export class CellBand {
  readonly #stride: number;
  readonly #cells: Int32Array;
  #bottom = 0;
  #rows = 0;

  constructor(width: number, maxRows: number) {
    this.#stride = width + 2;
    this.#cells = new Int32Array(this.#stride * maxRows);
  }

  moveTo(bottom: number, rows: number): void {
    this.#bottom = bottom;
    this.#rows = rows;
    this.#cells.fill(0);
  }

  /** A rising line covers what is on its right, and a falling one uncovers it. */
  addLine(x0: number, y0: number, x1: number, y1: number): void {
    if (y0 < y1) this.#addRows(x0, y0, x1, y1, 1);
    else if (y0 > y1) this.#addRows(x1, y1, x0, y0, -1);
  }

  /** Writes the coverage of one row, from 0 to 255. */
  readRow(row: number, target: Uint8Array, at: number): void {
    const cells = this.#cells;
    const start = (row - this.#bottom) * this.#stride;
    for (let x = 0, area = 0, width = this.#stride - 2; x < width; x++) {
      area = (area + cells[start + x]) | 0;
      const coverage = (area >> 9) ^ (area >> 31);
      target[at + x] = coverage > 255 ? 255 : coverage;
    }
  }

  /** Takes a line from its foot to its head, and visits only those of its rows that are in the band. */
  #addRows(footX: number, footY: number, headX: number, headY: number, sign: number): void {
    const firstRow = Math.max(footY >> 8, this.#bottom);
    const lastRow = Math.min(headY >> 8, this.#bottom + this.#rows - 1);
    if (firstRow > lastRow) return;
    const run = headX - footX;
    const rise = headY - footY;
    const perRise = reciprocalOf(rise);
    const perRun = run === 0 ? 0 : reciprocalOf(Math.abs(run));
    const lean = sign < 0 && run > 0 ? 1 : 0;
    // The side by which the line leaves a pixel for the next in its row.
    const [side, step] = run > 0 ? [CELL, 1] : [0, -1];

    let x = footX;
    if (firstRow > footY >> 8) x = cutAt(firstRow * CELL - footY, footX, run, rise, perRise, lean);
    for (let row = firstRow; row <= lastRow; row++) {
      const floor = row * CELL - footY;
      const endX = row === headY >> 8 ? headX : cutAt(floor + CELL, footX, run, rise, perRise, lean);
      const rowStart = (row - this.#bottom) * this.#stride;
      let fromX = x & 255;
      let fromY = Math.max(-floor, 0);
      for (let column = x >> 8; column !== endX >> 8; column += step) {
        const toY = (Math.abs((column * CELL + side - footX) * rise - floor * run) * perRun) | 0;
        this.#addTrapezoid(rowStart + column, sign * (toY - fromY), fromX + side);
        fromX = CELL - side;
        fromY = toY;
      }
      const endY = Math.min(rise - floor, CELL);
      this.#addTrapezoid(rowStart + (endX >> 8), sign * (endY - fromY), fromX + (endX & 255));
      x = endX;
    }
  }

  #addTrapezoid(cell: number, height: number, twiceMeanX: number): void {
    const onLeft = Math.imul(height, twiceMeanX);
    this.#cells[cell] += (height << 9) - onLeft;
    this.#cells[cell + 1] += onLeft;
  }
}

/** The x of a line at `height` above its foot. With a `lean` of 1, a corner counts to the pixel on its left. */
function cutAt(
  height: number,
  footX: number,
  run: number,
  rise: number,
  perRise: number,
  lean: number,
): number {
  if (run === 0) return footX;
  const scaled = footX * rise + height * run;
  const left = ((scaled - lean) / rise) & -CELL;
  return left + (((scaled - left * rise) * perRise) | 0);
}
