// Scan conversion by the rules of the OpenType specification ("TrueType fundamentals", and SCANTYPE): a pixel is on
// if its centre is inside, and dropout control keeps strokes that pass between two centres. Rows are swept first, and
// then columns. On each scan line, the nth rising flank pairs with the nth falling one. Where the specification
// leaves a choice, such as ties and what counts as a stub, the result is FreeType's.

import { type Flank, flanksOf, type Precision } from "./flanks.ts";
import {
  blankBitmap,
  contoursOf,
  controlBox,
  type GlyphBitmap,
  type GlyphBox,
  type GlyphOutline,
} from "./outline.ts";

export interface MonochromeOptions {
  /** The value of SCANTYPE for each contour: 0 or 1 for simple, 4 or 5 for smart dropout control; odd ones omit stubs. */
  readonly scanTypes: readonly number[];
  /** Finds crossings to 1/4096 of a pixel and not 1/64, as small sizes need. */
  readonly precise: boolean;
}

export const NO_DROPOUT_CONTROL = 2;
const COARSE: Precision = { unit: 64, straight: 32, slack: 2 };
const FINE: Precision = { unit: 4096, straight: 256, slack: 30 };

/** The bitmap seen along rows or along columns. */
interface Scan {
  readonly data: Uint8Array;
  readonly precision: Precision;
  readonly lineCount: number;
  readonly lineLength: number;
  readonly indexOf: (line: number, position: number) => number;
}

/** The inside of the outline on one scan line. */
interface Span {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly rising: Flank;
  readonly falling: Flank;
}

/** The pixels whose centres lie between two edges, and at least one. */
function centresBetween(low: number, high: number): [number, number] {
  const [first, end] = [(low + 31) >> 6, (high + 32) >> 6];
  if (first !== end) return [first, end];
  return low + high < first * 128 ? [first - 1, end] : [first, end + 1];
}

function monochromeBox(outline: GlyphOutline): GlyphBox {
  const box = controlBox(outline);
  const [left, right] = centresBetween(box.left, box.right);
  const [bottom, top] = centresBetween(box.bottom, box.top);
  return { left, bottom, right, top };
}

function turnOn(scan: Scan, line: number, position: number): void {
  if (position >= 0 && position < scan.lineLength) scan.data[scan.indexOf(line, position)] = 255;
}

/** A stub is a tip where two flanks meet before the next scan line, unless it is long and thick. */
function isStub({ line, from, to, rising, falling }: Span, unit: number): boolean {
  const isThick = to - from >= unit / 2;
  const atTop = rising.next === falling && line === rising.bottom + rising.crossings.length - 1;
  const atBottom = falling.next === rising && line === rising.bottom;
  return (atTop && !(rising.overshootsTop && isThick)) || (atBottom && !(rising.overshootsBottom && isThick));
}

function mendDropout(scan: Scan, span: Span): void {
  const { unit } = scan.precision;
  const { scanType } = span.rising;
  if (scanType & NO_DROPOUT_CONTROL || (scanType & 1 && isStub(span, unit))) return;
  const before = Math.floor(span.to / unit);
  const nearest = Math.floor((span.from + span.to + (unit * 63) / 64) / 2 / unit);
  let chosen = scanType & 4 ? nearest : before;
  if (chosen < 0) chosen = before + 1;
  else if (chosen >= scan.lineLength) chosen = before;
  const other = chosen === before ? before + 1 : before;
  const isMended = other >= 0 && other < scan.lineLength && scan.data[scan.indexOf(span.line, other)] !== 0;
  if (!isMended) turnOn(scan, span.line, chosen);
}

function fillSpan(scan: Scan, { line, from, to, rising }: Span): void {
  const { unit, slack } = scan.precision;
  const first = Math.ceil(from / unit);
  const isThin = to - from <= unit + slack && from % unit !== 0 && to % unit !== 0;
  const last = isThin && rising.scanType !== NO_DROPOUT_CONTROL ? first : Math.floor(to / unit);
  for (let position = first; position <= last; position++) turnOn(scan, line, position);
}

/** Rows miss a level edge that runs exactly through pixel centres; columns find it. */
function markExactEdges(scan: Scan, { line, from, to }: Span): void {
  const { unit } = scan.precision;
  for (const edge of [from, to]) if (edge % unit === 0) turnOn(scan, line, edge / unit);
}

function sweep(scan: Scan, flanks: Flank[], paint: (scan: Scan, span: Span) => void): void {
  const { unit } = scan.precision;
  for (let line = 0; line < scan.lineCount; line++) {
    const crossing = (flank: Flank): number => flank.crossings[line - flank.bottom];
    const active = flanks
      .filter(({ bottom, crossings }) => line >= bottom && line < bottom + crossings.length)
      .sort((a, b) => crossing(a) - crossing(b));
    const [ups, downs] = [active.filter((f) => f.rising), active.filter((f) => !f.rising)];
    const dropouts: Span[] = [];
    for (let i = 0; i < Math.min(ups.length, downs.length); i++) {
      const [a, b] = [crossing(ups[i]), crossing(downs[i])];
      const span = { line, from: Math.min(a, b), to: Math.max(a, b), rising: ups[i], falling: downs[i] };
      if (Math.ceil(span.from / unit) > Math.floor(span.to / unit)) dropouts.push(span);
      else paint(scan, span);
    }
    for (const span of dropouts) mendDropout(scan, span);
  }
}

/** An outline in pixels of 0 and 255. */
export function rasterizeMonochrome(outline: GlyphOutline, options: MonochromeOptions): GlyphBitmap {
  const box = monochromeBox(outline);
  const bitmap = blankBitmap(box);
  const { width, height, data } = bitmap;
  const precision = options.precise ? FINE : COARSE;
  const toUnits = (value: number, edge: number): number => (value - edge * 64 - 32) * (precision.unit / 64);
  const pixelAt = (y: number, x: number): number => (height - 1 - y) * width + x;

  const byRow = contoursOf(outline, (x, y) => ({ x: toUnits(x, box.left), y: toUnits(y, box.bottom) }));
  const rows = { data, precision, lineCount: height, lineLength: width, indexOf: pixelAt };
  sweep(rows, flanksOf(byRow, options.scanTypes, precision, height), fillSpan);

  const byColumn = contoursOf(outline, (x, y) => ({ x: toUnits(y, box.bottom), y: toUnits(x, box.left) }));
  const indexOf = (x: number, y: number): number => pixelAt(y, x);
  const columns = { data, precision, lineCount: width, lineLength: height, indexOf };
  sweep(columns, flanksOf(byColumn, options.scanTypes, precision, width), markExactEdges);
  return bitmap;
}
