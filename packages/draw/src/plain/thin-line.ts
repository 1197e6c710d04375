import type { Pen } from "./pen.ts";
import { blendWords, storeBytes, storeWords } from "./walks.ts";

// Bresenham's line. It takes `steps` steps along its longer axis. After `i` of them it has moved
// floor((2·i·rise + steps) / (2·steps)) along the other, so it can be entered anywhere.

/** Up to this length, the error term of a line fits a 32-bit integer. */
const MAX_SHORT_STEPS = 2 ** 29;

/** Draws a line one pixel wide between integer points, without its last pixel. */
export function drawThinLine(pen: Pen, x0: number, y0: number, x1: number, y1: number): void {
  const isWide = Math.abs(x1 - x0) > Math.abs(y1 - y0);
  const steps = Math.abs(isWide ? x1 - x0 : y1 - y0);
  const rise = Math.abs(isWide ? y1 - y0 : x1 - x0);
  const senseX = x1 < x0 ? -1 : 1;
  const senseY = y1 < y0 ? -1 : 1;

  // How far the line must move along each axis to enter the image, and to leave it.
  const enterX = senseX > 0 ? -x0 : x0 - pen.width + 1;
  const enterY = senseY > 0 ? -y0 : y0 - pen.height + 1;
  const enterAlong = isWide ? enterX : enterY;
  const enterAcross = isWide ? enterY : enterX;
  const leaveAlong = enterAlong + (isWide ? pen.width : pen.height);
  const leaveAcross = enterAcross + (isWide ? pen.height : pen.width);
  const first = Math.max(enterAlong, stepsToRise(enterAcross, steps, rise));
  const end = Math.min(leaveAlong, stepsToRise(leaveAcross, steps, rise));
  if (first >= end) return;

  let risen = 0;
  let error = -steps;
  if (first > 0) {
    const { quotient, remainder } = divideProduct(2 * first, rise, steps, 2 * steps);
    risen = quotient;
    error = remainder - 2 * steps;
  }
  let x = x0 + senseX * (isWide ? first : risen);
  let y = y0 + senseY * (isWide ? risen : first);
  if (pen.stencil === null && pen.pixelSize !== 2 && steps <= MAX_SHORT_STEPS) {
    return walkBlocks(pen, x, y, senseX, senseY, isWide, end - first, error, 2 * rise, 2 * steps);
  }
  for (let i = first; i < end; i++) {
    pen.point(x, y);
    const rises = (error += 2 * rise) >= 0;
    if (rises) error -= 2 * steps;
    if (rises || isWide) x += senseX;
    if (rises || !isWide) y += senseY;
  }
}

/** The same walk as above, straight through the memory of each block that it crosses. */
function walkBlocks(
  pen: Pen,
  x: number,
  y: number,
  senseX: number,
  senseY: number,
  isWide: boolean,
  count: number,
  error: number,
  gain: number,
  loss: number,
): void {
  const down = Math.imul(senseY, pen.pitch);
  const walk = pen.pixelSize === 1 ? storeBytes : pen.isTranslucent ? blendWords : storeWords;
  const diagonal = (senseX + down) | 0;
  const shortcut = isWide ? 0 - down : 0 - senseX;
  while (count > 0) {
    const start = (pen.seek(y | 0) + x) | 0;
    const rows = senseY > 0 ? pen.bottom - y : y - pen.top + 1;
    const length = Math.min(count, isWide ? Math.ceil(((rows - 1) * loss - error) / gain) : rows) | 0;
    walk(pen, start, length, (error + gain) | 0, {
      diagonal,
      shortcut,
      netGain: (gain - loss) | 0,
      loss: loss | 0,
    });
    if ((count -= length) === 0) return;
    const { quotient: risen, remainder } = divideProduct(length, gain, error + loss, loss);
    error = remainder - loss;
    x += senseX * (isWide ? length : risen);
    y += senseY * (isWide ? risen : length);
  }
}

/** The first step at which the line has risen by `distance`, or `steps` if it never does. */
function stepsToRise(distance: number, steps: number, rise: number): number {
  if (distance <= 0) return 0;
  return distance > rise ? steps : divideProduct(2 * distance - 1, steps, 2 * rise - 1, 2 * rise).quotient;
}

interface Division {
  readonly quotient: number;
  readonly remainder: number;
}

/** Divides a·b + c exactly, for integers that are not negative. */
function divideProduct(a: number, b: number, c: number, divisor: number): Division {
  const dividend = a * b + c;
  const isExact = dividend < 2 ** 52;
  const quotient = isExact ? Math.floor(dividend / divisor) : Number(bigSum(a, b, c) / BigInt(divisor));
  const remainder = isExact ? dividend - quotient * divisor : Number(bigSum(a, b, c) % BigInt(divisor));
  return { quotient, remainder };
}

const bigSum = (a: number, b: number, c: number): bigint => BigInt(a) * BigInt(b) + BigInt(c);
