import { clamp } from "@pillow-ts/core";
import { divFixed, mulDiv } from "@pillow-ts/raster";
import { nameBytes } from "./names.ts";
import type { Tables } from "./tables.ts";

// The design space of a variable font. All values are 16.16.

const [STYLE, TYPOGRAPHIC_STYLE] = [2, 17];

export interface DesignAxis {
  readonly tag: string;
  readonly minimum: number;
  readonly default: number;
  readonly maximum: number;
  readonly nameId: number;
}

export interface DesignSpace {
  readonly axes: readonly DesignAxis[];
  readonly instances: readonly { readonly nameId: number; readonly position: readonly number[] }[];
}

export function readDesignSpace(tables: Tables): DesignSpace | null {
  if (!tables.has("fvar")) return null;
  const table = tables.read("fvar", 4);
  const [start, , axisCount, axisSize, instanceCount, instanceSize] = table.list(6, () => table.u16());
  if (axisSize < 20 || instanceSize < 4 + 4 * axisCount) return null;
  const axes = table.list(axisCount, (i) => ({
    tag: table.seek(start + i * axisSize).tag(),
    minimum: table.i32(),
    default: table.i32(),
    maximum: table.i32(),
    nameId: table.skip(2).u16(),
  }));
  const instances = table.list(instanceCount, (i) => ({
    nameId: table.seek(start + axisCount * axisSize + i * instanceSize).u16(),
    position: table.skip(2).list(axisCount, () => table.i32()),
  }));
  // The default style counts as a named one, whether the font lists it or not.
  const position = axes.map((axis) => axis.default);
  const isListed = instances.some((instance) => String(instance.position) === String(position));
  const nameId = [TYPOGRAPHIC_STYLE, STYLE].find((id) => nameBytes(tables, id).length > 0);
  if (!isListed && nameId) instances.push({ nameId, position });
  return { axes, instances };
}

/** Bends each axis by its piecewise linear map in "avar". */
function remap(tables: Tables, position: number[]): number[] {
  if (!tables.has("avar")) return position;
  const table = tables.read("avar", 6);
  if (table.u16() !== position.length) return position;
  return position.map((value) => {
    const stops = table.list(table.u16(), () => ({ from: table.fraction(), to: table.fraction() }));
    const next = stops.findIndex(({ from }, i) => i > 0 && value < from);
    if (next < 0) return value;
    const [a, b] = [stops[next - 1], stops[next]];
    return a.to + mulDiv(value - a.from, b.to - a.to, b.from - a.from);
  });
}

/** A position as shares of the way from each axis's default to its ends: from −1 to 1. */
export function normalize(
  tables: Tables,
  axes: readonly DesignAxis[],
  position: readonly number[],
): number[] {
  const shares = axes.map((axis, i) => {
    const offset = clamp(position[i], axis.minimum, axis.maximum) - axis.default;
    if (offset === 0) return 0;
    return divFixed(offset, offset < 0 ? axis.default - axis.minimum : axis.maximum - axis.default);
  });
  return remap(tables, shares);
}
