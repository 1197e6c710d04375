/** Coordinates here are 24.8. */
export const CELL = 256;

/**
 * Adds up the exact area that lines leave to their right in each pixel of a band of rows.
 * A cell holds the change from the pixel before it, so a running sum along a row gives the coverage.
 */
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

  addLine(x0: number, y0: number, x1: number, y1: number): void {
    const [dx, dy] = [x1 - x0, y1 - y0];
    const [lastColumn, lastRow] = [x1 >> 8, y1 >> 8];
    let [column, row, x, y] = [x0 >> 8, y0 >> 8, x0 & 255, y0 & 255];
    if (dy === 0 || Math.max(row, lastRow) < this.#bottom) return;
    if (Math.min(row, lastRow) >= this.#bottom + this.#rows) return;

    // Multiplying by these reciprocals rounds a little low, and Pillow's pixels show it.
    const perDx = dx === 0 ? 0 : Math.floor(0xffffffff / Math.abs(dx)) / 2 ** 32;
    const perDy = Math.floor(0xffffffff / Math.abs(dy)) / 2 ** 32;
    const [across, up] = [dx * CELL, dy * CELL];
    // Tells on which side of the line the lower left corner of the cell lies, and how far.
    let corner = dx * y - dy * x;

    while (column !== lastColumn || row !== lastRow) {
      let [exitX, exitY, stepX, stepY] = [x, 0, 0, 0];
      if (dx === 0) {
        stepY = dy > 0 ? 1 : -1;
        exitY = dy > 0 ? CELL : 0;
      } else if (corner <= 0 && corner > across) {
        exitX = 0;
        exitY = Math.floor(-corner * perDx);
        corner -= up;
        stepX = -1;
      } else if (corner <= across && corner + up > across) {
        corner -= across;
        exitX = Math.floor(-corner * perDy);
        exitY = CELL;
        stepY = 1;
      } else if (corner + up <= across && corner + up >= 0) {
        corner += up;
        exitX = CELL;
        exitY = Math.floor(corner * perDx);
        stepX = 1;
      } else {
        exitX = Math.floor(corner * perDy);
        corner += across;
        stepY = -1;
      }
      this.#addPiece(column, row, exitY - y, x + exitX);
      column += stepX;
      row += stepY;
      x = exitX - stepX * CELL;
      y = exitY - stepY * CELL;
    }
    this.#addPiece(column, row, (y1 & 255) - y, x + (x1 & 255));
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

  #addPiece(column: number, row: number, rise: number, twiceMeanX: number): void {
    const y = row - this.#bottom;
    if (y < 0 || y >= this.#rows) return;
    const at = y * this.#stride + column;
    this.#cells[at] += rise * (2 * CELL - twiceMeanX);
    this.#cells[at + 1] += rise * twiceMeanX;
  }
}
