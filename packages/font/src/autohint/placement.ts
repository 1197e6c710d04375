// Puts the edges of one axis on the grid, the most important first:
//
// 1. Edges in a zone go where it says, and take the other side of their stem along.
// 2. Other stems keep their distance from the first edge that was placed, as nearly as the grid allows.
// 3. Three evenly spaced upright stems, as in "m", stay so.
// 4. Serifs move with their stems, and lone edges in proportion to the placed ones around them.
//
// Lengths are 26.6.

import { mulDiv } from "@pillow-ts/raster";
import { PIXEL, toGrid } from "../grid.ts";
import type { Edge } from "./edges.ts";
import type { ThicknessRule } from "./thickness.ts";

/** Thinner stems are centred on a pixel. Thicker ones get one side on the grid. */
const THIN_STEM = 1.5 * PIXEL;
/** A thin stem of more than a pixel is this far off the pixel's centre, so that it spills to one side. */
const SPILL = 6;
/** An edge that is farther from its stem is no serif. */
const LONGEST_SERIF = 1.25 * PIXEL;
const EVEN_WITHIN = PIXEL / 8;

const nearer = (target: number, a: number, b: number): number =>
  Math.abs(a - target) < Math.abs(b - target) ? a : b;

/** Where the sides of a stem go, if it would start at `start` with its natural thickness. */
function snapStem(start: number, natural: number, thickness: number): [low: number, high: number] {
  const middle = start + (natural >> 1);
  const half = thickness >> 1;
  if (thickness >= THIN_STEM) {
    const low = nearer(middle - half, toGrid(start), toGrid(start + natural) - thickness);
    return [low, low + thickness];
  }
  const line = toGrid(middle) - (thickness > PIXEL ? SPILL : 0);
  const centre = nearer(middle, line - PIXEL / 2, line + PIXEL / 2);
  return [centre - half, centre + half];
}

export class Placement {
  /** In ascending order. */
  readonly edges: readonly Edge[];
  readonly #thicknessOf: ThicknessRule;
  readonly #places = new Map<Edge, number>();
  /** How far the first edge that was placed has moved. */
  #shift?: number;

  constructor(edges: readonly Edge[], thicknessOf: ThicknessRule) {
    this.edges = edges;
    this.#thicknessOf = thicknessOf;
  }

  of(edge: Edge): number {
    return this.#places.get(edge) ?? edge.scaled;
  }

  alignToZones(heightFor: (edge: Edge) => number | null): void {
    for (const edge of this.edges) {
      const height = heightFor(edge);
      if (height !== null) this.#put(edge, height);
    }
    const aligned = new Set(this.#places.keys());
    for (const edge of aligned)
      if (edge.partner && !aligned.has(edge.partner)) this.#follow(edge, edge.partner);
  }

  snapStems(): void {
    this.edges.forEach((edge, i) => {
      const { partner, scaled } = edge;
      if (!partner || this.#places.has(edge)) return;
      const natural = partner.scaled - scaled;
      const thickness = this.#thicknessOf(edge, partner) * Math.sign(natural);
      if (this.#places.has(partner)) {
        this.#put(edge, this.of(partner) - thickness);
      } else if (this.#shift === undefined) {
        // The first stem fixes one side only. The other follows in its turn, and may belong to another stem too.
        this.#put(edge, thickness < THIN_STEM ? snapStem(scaled, natural, thickness)[0] : toGrid(scaled));
      } else {
        const [low, high] = snapStem(scaled + this.#shift, natural, thickness);
        this.#put(edge, low);
        this.#put(partner, high);
      }
      this.#keepOrder(i);
    });
  }

  evenOutThreeStems(): void {
    const { edges } = this;
    // With serifs, each stem has four edges.
    if (edges.length !== 6 && edges.length !== 12) return;
    const [first, second, third] = (edges.length === 6 ? [0, 2, 4] : [1, 5, 9]).map((i) => edges[i]);
    if (Math.abs(first.scaled + third.scaled - 2 * second.scaled) >= EVEN_WITHIN) return;
    const move = 2 * this.of(second) - this.of(first) - this.of(third);
    for (const edge of [third, third.partner]) if (edge) this.#put(edge, this.of(edge) + move);
  }

  placeTheRest(): void {
    const { edges } = this;
    const anchor = this.#places.keys().next().value ?? edges[0];
    edges.forEach((edge, i) => {
      if (this.#places.has(edge)) return;
      const { base, scaled } = edge;
      const above = edges.find((other, j) => j > i && this.#places.has(other));
      if (base && Math.abs(base.scaled - scaled) < LONGEST_SERIF) {
        this.#put(edge, this.of(base) + scaled - base.scaled);
      } else if (this.#shift === undefined) {
        this.#put(edge, toGrid(scaled));
      } else if (i > 0 && above) {
        this.#put(edge, this.#between(edges[i - 1], above, scaled));
      } else {
        // A whole number of half pixels from the anchor.
        this.#put(edge, this.of(anchor) + toGrid(2 * (scaled - anchor.scaled)) / 2);
      }
    });
  }

  #between(below: Edge, above: Edge, scaled: number): number {
    const span = above.scaled - below.scaled || 1;
    return this.of(below) + mulDiv(scaled - below.scaled, this.of(above) - this.of(below), span);
  }

  #put(edge: Edge, place: number): void {
    this.#shift ??= place - edge.scaled;
    this.#places.set(edge, place);
  }

  #follow(placed: Edge, edge: Edge): void {
    this.#put(
      edge,
      this.of(placed) + this.#thicknessOf(placed, edge) * Math.sign(edge.scaled - placed.scaled),
    );
  }

  /** An edge must not pass the one before it, unless that would squeeze its stem away. */
  #keepOrder(index: number): void {
    if (index === 0) return;
    const edge = this.edges[index];
    const floor = this.of(this.edges[index - 1]);
    if (this.of(edge) < floor && edge.partner && Math.abs(this.of(edge.partner) - floor) > PIXEL / 4) {
      this.#put(edge, floor);
    }
  }
}
