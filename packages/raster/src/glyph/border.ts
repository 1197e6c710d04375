import {
  fromPolar,
  HALF_TURN,
  halfTurnBetween,
  QUARTER_TURN,
  tangent,
  toPolar,
  turnBetween,
  unitVector,
} from "./angles.ts";
import { divFixed, mulDiv, mulFixed } from "./fixed.ts";
import {
  CUBIC_CONTROL,
  type GlyphPoint,
  halve,
  ON_CURVE,
  QUADRATIC_CONTROL,
  type Segment,
} from "./outline.ts";

export interface BorderPoint extends GlyphPoint {
  readonly kind: number;
}

/** Half of the sharpest turn at which two lines are still cut back to where they meet: 89.75°. */
const SHARPEST_MEETING = 0x59c000;
const MAX_HALVINGS = 15;

const coincide = (a: GlyphPoint, b: GlyphPoint): boolean =>
  Math.abs(a.x - b.x) < 2 && Math.abs(a.y - b.y) < 2;

/** The direction of each leg of a curve's control polygon. A leg with no length borrows one. */
function legDirections(curve: Segment, otherwise: number): number[] {
  const legs = curve.slice(1).map((to, i) => (coincide(curve[i], to) ? null : toPolar(curve[i], to).angle));
  const known = legs.filter((leg) => leg !== null);
  const [first = otherwise, last = otherwise] = [known[0], known.at(-1)];
  const middle = first + halfTurnBetween(first, last);
  return legs.map((leg, i) => leg ?? (i === 0 ? first : i === legs.length - 1 ? last : middle));
}

/** Follows one side of a closed contour at a distance, with round joins. */
class Border {
  readonly #points: BorderPoint[] = [];
  readonly #radius: number;
  /** From the direction of travel to this side. */
  readonly #sideways: number;
  #direction = 0;
  /** Of the segment before, if it was a line. */
  #lineLength = 0;
  /** The last point ends a line, and may slide along it to meet the next. */
  #slides = false;
  #start: { direction: number; lineLength: number } | null = null;

  constructor(radius: number, side: "left" | "right") {
    this.#radius = radius;
    this.#sideways = side === "left" ? QUARTER_TURN : -QUARTER_TURN;
  }

  follow(contour: Segment[]): BorderPoint[] {
    const origin = contour[0][0];
    for (const segment of contour) {
      if (segment.length > 2) this.#followCurve(segment);
      else if (segment !== contour.at(-1) || !coincide(segment[0], origin)) this.#followLine(segment);
    }
    if (!this.#start) return [];
    this.#join(origin, this.#start.direction, this.#start.lineLength);
    // The last join has found where the border really begins.
    return [...this.#points.slice(-1), ...this.#points.slice(1, -1)];
  }

  #beside({ x, y }: GlyphPoint, direction: number, distance = this.#radius, kind = ON_CURVE): BorderPoint {
    const offset = fromPolar(distance, direction + this.#sideways);
    return { x: x + offset.x, y: y + offset.y, kind };
  }

  /** Where the borders of two legs meet that pass through `corner`. */
  #meeting(corner: GlyphPoint, from: number, to: number, kind: number): BorderPoint {
    const half = halfTurnBetween(from, to);
    return this.#beside(corner, from + half, divFixed(this.#radius, unitVector(half).x), kind);
  }

  /** The two sides of a line are exact mirror images. */
  #besideLine({ x, y }: GlyphPoint, direction: number): BorderPoint {
    const [offset, sign] = [fromPolar(this.#radius, direction + QUARTER_TURN), Math.sign(this.#sideways)];
    return { x: x + sign * offset.x, y: y + sign * offset.y, kind: ON_CURVE };
  }

  #lineTo(point: BorderPoint, slides: boolean): void {
    const last = this.#points.length - 1;
    if (this.#slides) this.#points[last] = point;
    else if (coincide(this.#points[last], point)) return;
    else this.#points.push(point);
    this.#slides = slides;
  }

  #followLine([from, to]: Segment): void {
    if (from.x === to.x && from.y === to.y) return;
    const { angle, length } = toPolar(from, to);
    this.#join(from, angle, length);
    this.#lineTo(this.#besideLine(to, angle), true);
    this.#direction = angle;
    this.#lineLength = length;
  }

  /** Halves the curve until it bends so little that moving its control polygon sideways is near enough. */
  #followCurve(curve: Segment): void {
    if (curve.slice(1).every((point, i) => coincide(curve[i], point))) return;
    const isCubic = curve.length === 4;
    const gentle = HALF_TURN / (isCubic ? 8 : 6);
    let isFirst = true;
    const visit = (piece: Segment, depth: number): void => {
      const legs = legDirections(piece, this.#direction);
      if (
        depth < MAX_HALVINGS &&
        legs.some((leg, i) => i > 0 && Math.abs(turnBetween(legs[i - 1], leg)) >= gentle)
      ) {
        if (!this.#start) this.#direction = legs[0];
        for (const half of halve(piece)) visit(half, depth + 1);
        return;
      }
      if (isFirst || Math.abs(turnBetween(this.#direction, legs[0])) > gentle / 4)
        this.#join(piece[0], legs[0], 0);
      isFirst = false;
      for (let i = 1; i < legs.length; i++) {
        this.#points.push(
          this.#meeting(piece[i], legs[i - 1], legs[i], isCubic ? CUBIC_CONTROL : QUADRATIC_CONTROL),
        );
      }
      this.#direction = legs[legs.length - 1];
      this.#points.push(this.#beside(piece[legs.length], this.#direction));
      this.#slides = false;
    };
    visit(curve, 0);
    this.#lineLength = 0;
  }

  #join(corner: GlyphPoint, direction: number, lineLength: number): void {
    if (!this.#start) {
      this.#start = { direction, lineLength };
      this.#points.push(this.#besideLine(corner, direction));
      return;
    }
    const turn = turnBetween(this.#direction, direction);
    if (turn === 0) return;
    if (turn > 0 === this.#sideways > 0) this.#joinInside(corner, direction, lineLength);
    else this.#joinOutside(corner, turn);
  }

  /** Two lines that are long enough stop where they meet. Anything else overlaps, which filling hides. */
  #joinInside(corner: GlyphPoint, direction: number, lineLength: number): void {
    const half = halfTurnBetween(this.#direction, direction);
    const { x: cosine, y: sine } = unitVector(half);
    const cutBack = Math.abs(mulDiv(this.#radius, sine, cosine));
    const hasRoom = cutBack > 0 && cutBack <= Math.min(lineLength, this.#lineLength);
    this.#slides &&= hasRoom && Math.abs(half) <= SHARPEST_MEETING;
    const point = this.#slides
      ? this.#meeting(corner, this.#direction, direction, ON_CURVE)
      : this.#beside(corner, direction);
    this.#lineTo(point, false);
  }

  /** A circular arc, as a cubic for each quarter turn. */
  #joinOutside(corner: GlyphPoint, turn: number): void {
    const count = Math.ceil(Math.abs(turn) / QUARTER_TURN);
    const slope = tangent(Math.trunc(turn / (4 * count)));
    const reach = slope + Math.trunc(slope / 3);
    const handle = ({ x, y }: GlyphPoint, sign: number): BorderPoint => ({
      x: x - sign * mulFixed(y - corner.y, reach),
      y: y + sign * mulFixed(x - corner.x, reach),
      kind: CUBIC_CONTROL,
    });
    for (let i = 1, from = this.#beside(corner, this.#direction); i <= count; i++) {
      const to = this.#beside(corner, this.#direction + Math.trunc((i * turn) / count));
      this.#points.push(handle(from, 1), handle(to, -1), to);
      from = to;
    }
    this.#slides = false;
  }
}

/** The closed curve that runs `radius` to one side of a contour, in the same direction. */
export function borderOf(contour: Segment[], radius: number, side: "left" | "right"): BorderPoint[] {
  return contour.length === 0 ? [] : new Border(radius, side).follow(contour);
}
