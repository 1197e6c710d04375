// An edge is the segments that lie on one line at a given size, and so must move together.

import { mulFixed } from "@pillow-ts/raster";
import { PIXEL } from "../grid.ts";
import type { Segment } from "./segments.ts";

/** An upright serif must be this much longer than another segment to have an edge. */
const SERIF_LENGTH = 1.5;

export interface Edge {
  /** In font units. */
  readonly at: number;
  /** Where scaling alone puts it, in 26.6. */
  readonly scaled: number;
  readonly side: number;
  readonly segments: Segment[];
  isRound: boolean;
  /** The other side of its stem. */
  partner?: Edge;
  /** If it is part of a serif, the side of the stem that it belongs to. */
  base?: Edge;
}

export interface Grouping {
  /** From font units to 26.6, in 16.16. */
  readonly scale: number;
  /** In font units: segments that are closer share an edge, and those that are shorter have none. */
  readonly reach: number;
  readonly shortest: number;
}

/** Gives an edge the nearest of the partners and bases that its segments have. */
function relate(edge: Edge, edgeOf: ReadonlyMap<Segment, Edge>): void {
  for (const segment of edge.segments) {
    const role = segment.base ? "base" : "partner";
    const relative = segment[role];
    const other = relative && edgeOf.get(relative);
    if (!other || other === edge) continue;
    const known = edge[role];
    if (!known || Math.abs(relative.at - segment.at) < Math.abs(known.at - edge.at)) edge[role] = other;
  }
}

/** In ascending order. */
export function edgesOf(segments: readonly Segment[], { scale, reach, shortest }: Grouping): Edge[] {
  const edges: Edge[] = [];
  const edgeOf = new Map<Segment, Edge>();
  for (const segment of segments) {
    const { at, side, length, drift, base } = segment;
    if (length < (base ? SERIF_LENGTH : 1) * shortest || mulFixed(drift, scale) > PIXEL / 2) continue;
    let edge = edges.find((other) => other.side === side && Math.abs(other.at - at) < reach);
    if (!edge) {
      edge = { at, scaled: mulFixed(at, scale), side, segments: [], isRound: false };
      // Where a top and a bottom coincide, the top is of the lower stem.
      edges.splice(edges.findLastIndex((other) => (other.at - at || side - other.side) <= 0) + 1, 0, edge);
    }
    edge.segments.push(segment);
    edgeOf.set(segment, edge);
  }
  for (const edge of edges) {
    edge.isRound = 2 * edge.segments.filter(({ isRound }) => isRound).length >= edge.segments.length;
    relate(edge, edgeOf);
  }
  return edges;
}
