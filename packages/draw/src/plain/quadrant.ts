// An incremental walk on the ellipse's implicit equation, as in Bresenham's circle, which gives Pillow's pixels.
// Ellipses are drawn in half pixels from their centre, so that the centre may lie between pixels: the pixels
// of an ellipse with semi-axes `a` and `b` have the parity of `a` across and of `b` down.

/** A walk that starts from an estimate has found the true path after this many rows. */
const RUN_UP = 8;
/** A row that has taken this many steps is finished by bisection. */
const LONG_ROW = 4096;

/** Follows a quarter of an ellipse from (a, 0) to (0, b), always to the neighbour nearest the curve. */
export class Quadrant {
  /** The outermost and the innermost x of the path in the row last asked for. */
  outer = 0;
  inner = 0;

  readonly #a: number;
  readonly #b: number;
  #x: number;
  #y: number;
  /** b²x² + a²y² − a²b². It is kept up by differences, since the terms outgrow a double long before it does. */
  #error: number;

  constructor(a: number, b: number, firstRow: number) {
    this.#a = a;
    this.#b = b;
    this.#x = a;
    this.#y = b % 2;
    this.#error = a * a * this.#y;
    const y = Math.min(firstRow, b) - 2 * RUN_UP;
    if (y > 0) this.#jump(a - 2 * Math.floor((a - (a * Math.sqrt((b - y) * (b + y))) / b) / 2), y);
  }

  /** Walks through row `y`, which is at most `b` and beyond the last one asked for. */
  advanceTo(y: number): void {
    while (this.#y <= y) {
      this.outer = this.#x;
      for (let steps = 0; this.#staysInRow(); steps++) {
        if (steps === LONG_ROW) this.#bisectRow();
        else this.#stepIn();
      }
      this.inner = this.#x;
      this.#error += this.#gainDown();
      this.#y += 2;
      if (this.#x > 1 && Math.abs(this.#error - this.#lossIn()) < Math.abs(this.#error)) this.#stepIn();
    }
  }

  #gainDown(): number {
    return 4 * this.#a * this.#a * (this.#y + 1);
  }

  #lossIn(): number {
    return 4 * this.#b * this.#b * (this.#x - 1);
  }

  #stepIn(): void {
    this.#error -= this.#lossIn();
    this.#x -= 2;
  }

  #staysInRow(): boolean {
    if (this.#x <= 1) return false;
    const inward = this.#error - this.#lossIn();
    const gain = this.#gainDown();
    return Math.abs(inward) < Math.min(Math.abs(this.#error + gain), Math.abs(inward + gain));
  }

  #bisectRow(): void {
    let [leaves, stays] = [this.#a % 2, this.#x];
    while (stays - leaves > 2) {
      this.#jump(leaves + 2 * Math.floor((stays - leaves) / 4), this.#y);
      if (this.#staysInRow()) stays = this.#x;
      else leaves = this.#x;
    }
    this.#jump(leaves, this.#y);
  }

  #jump(x: number, y: number): void {
    const [a, b] = [BigInt(this.#a), BigInt(this.#b)];
    this.#x = x;
    this.#y = y;
    this.#error = Number((b * BigInt(x)) ** 2n + (a * BigInt(y)) ** 2n - (a * b) ** 2n);
  }
}
