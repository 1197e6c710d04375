import { type Color, Image, ImageDraw, ValueError } from "pillow-ts";
import { Gradient } from "./gradient.ts";
import { checkPairs, orderByWeight, type Pairs } from "./pairs.ts";
import { type Centre, createProjection, type Projection } from "./projection.ts";
import { Tracer } from "./tracer.ts";
import {
  type Bounds,
  centreOf,
  centreOfPairs,
  checkBounds,
  Extent,
  type View,
  viewOfRegion,
  viewOfWorld,
} from "./view.ts";

export interface GCMapperOptions {
  /** By default 800. */
  width?: number;
  /** By default half the width. */
  height?: number | null;
  /** By default black. */
  bgcol?: Color;
  /** A PROJ name or string. By default `"eqc"`, the equirectangular projection. */
  proj?: string;
  /** The centre of the projection, in degrees. By default that of `bounds`, or else 0. */
  lon_0?: number;
  lat_0?: number;
  /** The region to show, or `"fit"` for the one that the routes cover. By default the world. */
  bounds?: Bounds | "fit" | null;
  /** The colour of pair `i` of `n`, from the lightest, is `cols(i / n)`. By default black, blue, white. */
  cols?: (position: number) => Color;
  /** In pixels, and may be fractional. By default 1. */
  line_width?: number;
  /** The most segments in a route. By default 100. */
  gc_resolution?: number;
}

export interface DrawOptions {
  /** Called at the start, after every few thousand pairs, and at the end. */
  onProgress?: (done: number, total: number) => void;
}

const OPTION_NAMES = [
  "width",
  "height",
  "bgcol",
  "proj",
  "lon_0",
  "lat_0",
  "bounds",
  "cols",
  "line_width",
  "gc_resolution",
];
const PAIRS_PER_REPORT = 4096;
/** The share of the image that fitted routes fill. */
const FITTED_SHARE = 0.96;

function checkNames(options: object, known: string[], caller: string): void {
  if (typeof options !== "object") throw new TypeError(`${caller} takes its options in an object`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown)
    throw new TypeError(`${caller} got an unexpected option "${unknown}"; it takes ${known.join(", ")}`);
}

function checkCount(value: number, name: string): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new ValueError(`${name} must be a whole number above 0, not ${value}`);
}

/** Draws pairs of places as great circles. Short, busy routes go on top, in the last colours of the scale. */
export class GCMapper {
  readonly width: number;
  readonly height: number;
  readonly bgcol: Color;
  readonly proj: string;
  readonly cols: (position: number) => Color;
  readonly line_width: number;
  readonly gc_resolution: number;

  readonly #centre: Centre;
  readonly #bounds: Bounds | "fit" | null;
  #pairs: Pairs = { lon1: [], lat1: [], lon2: [], lat2: [] };

  constructor(options: GCMapperOptions = {}) {
    checkNames(options, OPTION_NAMES, "GCMapper");
    const { width = 800, height, bounds, lon_0, lat_0, line_width = 1, gc_resolution = 100 } = options;
    this.width = checkCount(width, "width");
    this.height = checkCount(height ?? Math.max(1, Math.floor(width / 2)), "height");
    this.gc_resolution = checkCount(gc_resolution, "gc_resolution");
    if (!(line_width > 0 && line_width < Infinity))
      throw new ValueError(`line_width must be above 0, not ${line_width}`);
    this.line_width = line_width;
    this.bgcol = options.bgcol ?? [0, 0, 0];
    this.proj = options.proj ?? "eqc";
    this.cols =
      options.cols ??
      Gradient([
        [0, 0, 0, 0],
        [0.5, 0, 0, 255],
        [1, 255, 255, 255],
      ]);
    if (typeof this.cols !== "function")
      throw new TypeError("cols must be a function, such as Gradient(stops)");
    this.#centre = { lon_0, lat_0 };
    this.#bounds = bounds == null || bounds === "fit" ? (bounds ?? null) : checkBounds(bounds);
    // A bad projection should fail here, and not after a long file has been read.
    createProjection(this.proj, this.#centre, {});
  }

  /** Sets the pairs, in degrees. The arrays are not copied, so leave them unchanged until `draw` returns. */
  set_data(
    lon1: ArrayLike<number>,
    lat1: ArrayLike<number>,
    lon2: ArrayLike<number>,
    lat2: ArrayLike<number>,
    count?: ArrayLike<number> | { count?: ArrayLike<number> | null } | null,
  ): void {
    const byName = typeof count === "object" && count !== null && !("length" in count);
    if (byName) checkNames(count, ["count"], "set_data");
    const pairs = { lon1, lat1, lon2, lat2, count: (byName ? count.count : count) ?? undefined };
    checkPairs(pairs);
    this.#pairs = pairs;
  }

  /** Renders the map as an RGB image. */
  draw(options: DrawOptions = {}): Image {
    checkNames(options, ["onProgress"], "draw");
    const image = Image.new("RGB", [this.width, this.height], this.bgcol);
    const pen = ImageDraw.Draw(image, "RGBA", { antialias: true });
    const tracer = new Tracer(...this.#frame(), this.line_width);
    const { lon1, lat1, lon2, lat2 } = this.#pairs;
    const order = orderByWeight(this.#pairs);

    const style = { fill: this.bgcol, width: this.line_width };
    const stroke = (coordinates: Float64Array): void => pen.line(coordinates, style);
    for (let i = 0; i < order.length; i++) {
      if (i % PAIRS_PER_REPORT === 0) options.onProgress?.(i, order.length);
      const row = order[i];
      style.fill = this.cols(i / order.length);
      tracer.trace(lon1[row], lat1[row], lon2[row], lat2[row]).forEach(this.gc_resolution, stroke);
    }
    options.onProgress?.(order.length, order.length);
    return image;
  }

  #frame(): [Projection, View] {
    const bounds = this.#bounds;
    const canvas = { width: this.width, height: this.height };
    const suggested = bounds === "fit" ? centreOfPairs(this.#pairs) : bounds ? centreOf(bounds) : {};
    const projection = createProjection(this.proj, this.#centre, suggested);
    if (bounds && bounds !== "fit") return [projection, viewOfRegion(projection, bounds, canvas)];
    const world = viewOfWorld(projection, canvas);
    return [projection, bounds ? this.#fitRoutes(projection, world) : world];
  }

  /** Routes bulge beyond their end points, so they are traced once on the world's map to find their extent. */
  #fitRoutes(projection: Projection, world: View): View {
    const { lon1, lat1, lon2, lat2 } = this.#pairs;
    const tracer = new Tracer(projection, world, world.width);
    const extent = new Extent();
    const measure = (xy: Float64Array): void => {
      for (let i = 0; i < xy.length; i += 2) {
        extent.add(
          world.x + (xy[i] + 0.5 - world.width / 2) / world.scale,
          world.y - (xy[i + 1] + 0.5 - world.height / 2) / world.scale,
        );
      }
    };
    for (let row = 0; row < lon1.length; row++)
      tracer.trace(lon1[row], lat1[row], lon2[row], lat2[row]).forEach(Infinity, measure);
    return extent.fit(world, FITTED_SHARE) ?? world;
  }
}
