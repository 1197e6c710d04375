import { Contours } from "./contours.ts";
import { addStroke, MITER_LIMIT, type StrokeStyle } from "./stroke.ts";

/** Lengths that are drawn and skipped in turn, for ever. */
export class DashPattern {
  /** Where each length starts, and then where the last ends. */
  readonly #stops = [0];
  readonly period: number;

  /** An odd number of lengths is repeated to make it even, as in SVG. */
  constructor(lengths: readonly number[]) {
    let total = 0;
    for (const length of lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths]) {
      this.#stops.push((total += length));
    }
    this.period = total;
  }

  isOn(distance: number): boolean {
    const phase = distance % this.period;
    return this.#stops.findIndex((stop) => stop > phase) % 2 === 1;
  }

  /** Reports each dash that meets the `length` after `distance`. Its ends count from there, uncut. */
  visit(distance: number, length: number, onDash: (start: number, end: number) => void): void {
    const stops = this.#stops;
    for (let base = -(distance % this.period); base <= length; base += this.period) {
      for (let i = 1; i < stops.length; i += 2) {
        const [start, end] = [base + stops[i - 1], base + stops[i]];
        if (start === end ? start >= 0 && end <= length : end > 0 && start < length) onDash(start, end);
      }
    }
  }
}

/** Like `addStroke`, for the dashes that can reach the view. `onDash` is told of each, and may throw. */
export function addDashes(
  out: Contours,
  points: Float64Array,
  closed: boolean,
  style: StrokeStyle,
  layer: number,
  pattern: DashPattern,
  onDash: () => void,
): void {
  const margin = 1 + (style.width * MITER_LIMIT) / 2;
  const dash = new Contours();
  const finishDash = (): void => {
    addStroke(out, dash.coordinates.subarray(0, dash.length), false, style, layer);
    dash.reset(0, 0);
  };

  for (let at = 0, travelled = 0; at < points.length - (closed ? 0 : 2); at += 2) {
    const [x, y] = [points[at], points[at + 1]];
    const to = (at + 2) % points.length;
    const length = Math.hypot(points[to] - x, points[to + 1] - y);
    if (length === 0) continue;
    const [dx, dy] = [(points[to] - x) / length, (points[to + 1] - y) / length];
    const [enterX, leaveX] = within(x, dx, -margin, out.width + margin);
    const [enterY, leaveY] = within(y, dy, -margin, out.height + margin);
    const enter = Math.max(0, enterX, enterY);
    const visible = Math.min(length, leaveX, leaveY) - enter;
    if (visible > 0) {
      const addPoint = (along: number): void => dash.add(x + dx * (enter + along), y + dy * (enter + along));
      pattern.visit(travelled + enter, visible, (start, end) => {
        onDash();
        if (start >= 0 || enter > 0) finishDash();
        addPoint(Math.max(start, 0));
        addPoint(Math.min(end, visible));
        if (end <= visible || visible < length - enter) finishDash();
      });
    }
    travelled += length;
  }
  finishDash();
}

/** For how long `start + speed * t` lies between `low` and `high`. */
function within(start: number, speed: number, low: number, high: number): [from: number, to: number] {
  if (speed === 0) return start >= low && start <= high ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const [a, b] = [(low - start) / speed, (high - start) / speed];
  return speed > 0 ? [a, b] : [b, a];
}
