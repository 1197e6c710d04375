import { type Color, Image, ImageFont, ValueError } from "pillow-ts";
import { warn } from "pillow-ts/plugin";
import { toRgba } from "./colors.ts";
import { createFrame, type Frame, type Framing, locate } from "./frame.ts";
import { type Font, fontFor } from "./layers/font.ts";
import { drawGeography } from "./layers/geography.ts";
import { readGeoJson, type Shape } from "./layers/geojson.ts";
import { checkPlaces, drawDots, findHubs, type Place } from "./layers/hubs.ts";
import { hubsToLabel, LEGEND_ENDS, Lettering } from "./layers/lettering.ts";
import { type GCMapperOptions, OPTION_NAMES, type Options } from "./options.ts";
import { checkPairs, type Pairs } from "./pairs.ts";
import { createProjection } from "./projections/projection.ts";
import { drawRoutes, type Showing, smoothPen } from "./routes.ts";
import type { ScaleName } from "./scales.ts";
import { createStyle, roomFor, type Style, suitableLineWidth } from "./style.ts";
import { applyTheme } from "./themes.ts";
import { checkBounds } from "./view.ts";

export interface DrawOptions {
  /** An RGB or RGBA image of the map's size to draw on, in place of the background. By default a new one. */
  image?: Image;
  /** Called at the start, after every few thousand pairs, and at the end. By default none. */
  onProgress?: (done: number, total: number) => void;
}

const WARNINGS: Record<Showing, string | null> = {
  "out of view":
    "no route shows on the map: each is out of view, or ends where it starts; check bounds, lon_0 and lat_0",
  "in the ground's colour":
    'no route shows on the map: each has the colour of the background; choose other cols, such as "auto"',
  visible: null,
};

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
  /** The width of the map, in pixels. */
  readonly width: number;
  /** The height of the map, in pixels. */
  readonly height: number;
  /** The colour of the background. */
  readonly bgcol: Color;
  /** The projection, as it was given. */
  readonly proj: string;
  /** The colour scale of the routes. */
  readonly cols: (position: number) => Color;
  /** The width of a route, in pixels. */
  readonly line_width: number;
  /** The most segments in a route. */
  readonly gc_resolution: number;

  readonly #options: Options;
  readonly #framing: Framing;
  readonly #style: Style;
  readonly #shapes: Shape[];
  readonly #font: Font | null;
  #pairs: Pairs = { lon1: [], lat1: [], lon2: [], lat2: [] };
  #places: Place[] = [];
  #frame: Frame | null = null;

  constructor(options: GCMapperOptions<ScaleName | ((position: number) => Color)> = {}) {
    checkNames(options, OPTION_NAMES, "GCMapper");
    this.#options = applyTheme({ ...options });
    const { width = 800, height, bounds, lon_0, lat_0, line_width = 1, gc_resolution = 100 } = options;
    this.width = checkCount(width, "width");
    this.height = checkCount(height ?? Math.max(1, Math.floor(width / 2)), "height");
    this.gc_resolution = checkCount(gc_resolution, "gc_resolution");
    if (!(line_width > 0 && line_width < Infinity))
      throw new ValueError(`line_width must be above 0, not ${line_width}`);
    this.line_width = line_width;
    this.bgcol = this.#options.bgcol ?? [0, 0, 0];
    this.proj = options.proj ?? "eqc";
    this.#style = createStyle(this.#options, this, toRgba(this.bgcol));
    this.cols = this.#style.cols;
    this.#framing = {
      width: this.width,
      height: this.height,
      proj: this.proj,
      centre: { lon_0, lat_0 },
      bounds: bounds == null || bounds === "fit" ? (bounds ?? null) : checkBounds(bounds),
    };
    // A bad projection, shape or font should fail here, and not after a long file has been read.
    createProjection(this.proj, this.#framing.centre, {});
    this.#shapes = options.geojson == null ? [] : readGeoJson(options.geojson);
    this.#font = options.font == null ? null : ImageFont.truetype(options.font);
  }

  /**
   * Sets the pairs, in degrees. The arrays are not copied, so leave them unchanged until `draw` returns. `count`
   * weighs each pair; by default they weigh the same.
   */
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
    this.#frame = null;
  }

  /** Names end points for `labels`. A place is matched to the pairs by its position. */
  setPlaces(places: Iterable<Place>): void {
    this.#places = checkPlaces(places);
  }

  /**
   * Where a place, in degrees, lies on the map, in ImageDraw's coordinates; that may be outside the image.
   * It is null beyond the horizon. With `bounds: "fit"`, call `set_data` first.
   */
  project(lon: number, lat: number): [x: number, y: number] | null {
    if (!Number.isFinite(lon) || !Number.isFinite(lat) || Math.abs(lat) > 90)
      throw new ValueError(`project takes a longitude and then a latitude in degrees, not ${lon} and ${lat}`);
    return locate(this.#frame ?? this.#reframe(), lon, lat);
  }

  /** Renders the map: on the image given, or on a new one, which is RGB unless `bgcol` has alpha. */
  draw(options?: DrawOptions): Image;
  draw(image: Image, options?: Omit<DrawOptions, "image">): Image;
  draw(first: Image | DrawOptions = {}, second: DrawOptions = {}): Image {
    const options = first instanceof Image ? { ...second, image: first } : first;
    checkNames(options, ["image", "onProgress"], "draw");
    const [image, style] = options.image == null ? this.#newImage() : this.#takeImage(options.image);
    const [frame, pairs] = [this.#reframe(), this.#pairs];
    const { theme, line_width } = this.#options;
    const isNamed = typeof this.#options.cols === "string";

    drawGeography(smoothPen(image), frame, style, this.#shapes);
    const showing = drawRoutes(image, frame, pairs, style, {
      lineWidth: theme && line_width == null ? suitableLineWidth(style, pairs.lon1.length) : this.line_width,
      maxSegments: this.gc_resolution,
      colorOf: (rank, total) => (isNamed ? style.cols((rank + 1) / total) : this.cols(rank / total)),
      onProgress: options.onProgress,
    });
    this.#annotate(image, frame, style);

    const fault = pairs.lon1.length > 0 ? WARNINGS[showing] : null;
    if (fault) warn(fault);
    else if (!options.image && image.getcolors(1))
      warn(
        `nothing shows on the map; ${pairs.lon1.length ? "check its bounds and colours" : "give it pairs with set_data"}`,
      );
    return image;
  }

  #reframe(): Frame {
    return (this.#frame = createFrame(this.#framing, roomFor(this.#style), this.#pairs));
  }

  #newImage(): [Image, Style] {
    const mode = this.#style.background[3] < 255 ? "RGBA" : "RGB";
    return [Image.new(mode, [this.width, this.height], this.bgcol), this.#style];
  }

  /** Colours that were left to suit the background suit the image's mean. */
  #takeImage(image: Image): [Image, Style] {
    if (!(image instanceof Image)) throw new TypeError("image must be an Image");
    if (image.mode !== "RGB" && image.mode !== "RGBA")
      throw new ValueError(`a map is drawn on an RGB or RGBA image, not ${image.mode}; convert it first`);
    if (image.width !== this.width || image.height !== this.height) {
      throw new ValueError(
        `the image is ${image.width}×${image.height} and the map ${this.width}×${this.height}; give GCMapper the image's width and height`,
      );
    }
    const mean = image.resize([1, 1], Image.Resampling.BOX).getpixel<number[]>([0, 0]);
    return [image, createStyle(this.#options, this, toRgba(mean))];
  }

  #annotate(image: Image, frame: Frame, style: Style): void {
    const hubs = style.dots || style.labels ? findHubs(frame, this.#pairs, this.#places, style) : [];
    drawDots(smoothPen(image), hubs, style);
    const named = hubsToLabel(hubs, style.labels);
    if (style.labels && hubs.length > 0 && named.length === 0)
      warn("no place in view has a name to label it with; name the end points with setPlaces");
    if (!style.title && style.legend === null && named.length === 0) return;
    const legend = style.legend === null ? [] : [style.legend, ...LEGEND_ENDS];
    const words = [style.title, ...legend, ...named.map(({ name }) => name)].join(" ");
    const lettering = new Lettering(image, style, fontFor(words, this.#font, style.textSize));
    if (style.title) lettering.title(style.title);
    if (style.legend !== null) lettering.legend(style.legend);
    lettering.labels(named);
  }
}
