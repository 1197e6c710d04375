export const QUADRATIC_CONTROL = 0;
export const ON_CURVE = 1;
export const CUBIC_CONTROL = 2;

/** Closed contours in 26.6 pixels, with y upwards, filled by the non-zero rule. */
export interface GlyphOutline {
  x: number[];
  y: number[];
  /** What each point is. Between two quadratic controls lies an implied point on the curve. */
  kinds: number[];
  /** The index of the last point of each contour. */
  contourEnds: number[];
  /** The font says that contours cross, which area coverage gets wrong unless it is sampled finely. */
  overlaps?: boolean;
}

/** Edges, with y upwards. */
export interface GlyphBox {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** Rows of pixels from the top down. `left` and `top` place them relative to the glyph's origin. */
export interface GlyphBitmap {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export interface GlyphPoint {
  readonly x: number;
  readonly y: number;
}

/** A line, a quadratic or a cubic Bézier curve: two, three or four points. */
export type Segment = readonly GlyphPoint[];

export function emptyOutline(): GlyphOutline {
  return { x: [], y: [], kinds: [], contourEnds: [] };
}

/** The box of all points, controls included. */
export function controlBox({ x, y }: Pick<GlyphOutline, "x" | "y">): GlyphBox {
  let [left, bottom] = [x[0] ?? 0, y[0] ?? 0];
  let [right, top] = [left, bottom];
  for (let i = 1; i < x.length; i++) {
    left = Math.min(left, x[i]);
    right = Math.max(right, x[i]);
    bottom = Math.min(bottom, y[i]);
    top = Math.max(top, y[i]);
  }
  return { left, bottom, right, top };
}

/** The whole pixels that an outline can touch. */
export function pixelBox(outline: GlyphOutline): GlyphBox {
  const { left, bottom, right, top } = controlBox(outline);
  const [down, up] = [(v: number) => Math.floor(v / 64), (v: number) => Math.floor((v + 63) / 64)];
  return { left: down(left), bottom: down(bottom), right: up(right), top: up(top) };
}

export function blankBitmap({ left, bottom, right, top }: GlyphBox, pixelSize = 1): GlyphBitmap {
  const [width, height] = [right - left, top - bottom];
  return { left, top, width, height, data: new Uint8Array(width * height * pixelSize) };
}

function midpoint(a: GlyphPoint, b: GlyphPoint): GlyphPoint {
  return { x: ((a.x + b.x) / 2) | 0, y: ((a.y + b.y) / 2) | 0 };
}

function segmentsOfContour(points: GlyphPoint[], kinds: number[]): Segment[] {
  const last = points.length - 1;
  let [from, to, start] = [1, last, points[0]];
  if (kinds[0] !== ON_CURVE) {
    from = 0;
    start = kinds[last] === ON_CURVE ? points[to--] : midpoint(points[0], points[last]);
  }

  const segments: Segment[] = [];
  let open = [start];
  const finish = (end: GlyphPoint): void => {
    segments.push([...open, end]);
    open = [end];
  };
  for (let i = from; i <= to; i++) {
    if (kinds[i] === ON_CURVE) {
      finish(points[i]);
      continue;
    }
    if (kinds[i] === QUADRATIC_CONTROL && open.length > 1) finish(midpoint(open[1], points[i]));
    open.push(points[i]);
  }
  finish(start);
  return segments;
}

/** Each contour as a closed chain of segments, after `place` has mapped its points. */
export function contoursOf(
  { x, y, kinds, contourEnds }: GlyphOutline,
  place = (x: number, y: number): GlyphPoint => ({ x, y }),
): Segment[][] {
  return contourEnds.map((end, contour) => {
    const start = contour === 0 ? 0 : contourEnds[contour - 1] + 1;
    const points: GlyphPoint[] = [];
    for (let i = start; i <= end; i++) points.push(place(x[i], y[i]));
    return points.length > 0 ? segmentsOfContour(points, kinds.slice(start, end + 1)) : [];
  });
}

/** Cuts a curve in two by de Casteljau's rule. Sums stay whole and are rounded down once, at the end. */
export function halve(curve: Segment): [first: Segment, second: Segment] {
  const degree = curve.length - 1;
  const xs = curve.map((point) => point.x);
  const ys = curve.map((point) => point.y);
  const first = [curve[0]];
  const second = [curve[degree]];
  for (let level = 1; level <= degree; level++) {
    const last = degree - level;
    for (let i = 0; i <= last; i++) {
      xs[i] += xs[i + 1];
      ys[i] += ys[i + 1];
    }
    first.push({ x: xs[0] >> level, y: ys[0] >> level });
    second.push({ x: xs[last] >> level, y: ys[last] >> level });
  }
  return [first, second.reverse()];
}
