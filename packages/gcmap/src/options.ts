import type { Color } from "pillow-ts";
import type { ScaleName } from "./scales.ts";
import type { Bounds } from "./view.ts";

/** A layer is off by default. `true` gives it a colour that suits the theme or the background. */
export type Layer = boolean | Color;

export type ThemeName = "night" | "ember" | "paper" | "atlas";

type Scale = (position: number) => Color;

/** `Cols` is the kind of value in `cols`: a function, or a `ScaleName`. */
export interface GCMapperOptions<Cols extends Scale | ScaleName = Scale> {
  /** By default 800. */
  width?: number;
  /** By default half the width. */
  height?: number | null;
  /** By default black. One that is not opaque gives an RGBA image. */
  bgcol?: Color;
  /** A PROJ name or string, or a common EPSG code. By default `"eqc"`, the equirectangular projection. */
  proj?: string;
  /** The longitude of the projection's centre, in degrees. By default that of `bounds`, or else 0. */
  lon_0?: number;
  /** The latitude of the projection's centre, in degrees. By default that of `bounds`, or else 0. */
  lat_0?: number;
  /** The region to show, or `"fit"` for the one that the routes cover. By default the world. */
  bounds?: Bounds | "fit" | null;
  /**
   * The colour of pair `i` of `n`, from the lightest, is `cols(i / n)`. By default black, blue, white.
   * A named scale is read at `(i + 1) / n`, so that the heaviest pair takes its last colour.
   */
  cols?: Cols;
  /** In pixels, and may be fractional. By default 1; with a theme, it suits the image and the number of routes. */
  line_width?: number;
  /** The most segments in a route. By default 100. */
  gc_resolution?: number;
  /** With `"add"`, routes that overlap add up, so that dense regions keep their structure. By default `"over"`. */
  blend?: "over" | "add";
  /** Sets colours and layers together; other options override it. By default none. */
  theme?: ThemeName;
  /** Fills the globe. Off by default. */
  ocean?: Layer;
  /** Fills the land, from Natural Earth. Off by default. */
  land?: Layer;
  /** The borders of countries, and without `land` their coasts too. Off by default. */
  borders?: Layer;
  /** Meridians and parallels. Off by default. */
  graticule?: Layer;
  /** The edge of the globe. Off by default. */
  outline?: Layer;
  /** GeoJSON to draw under the routes: an object, its text, or a list of those. By default none. */
  geojson?: object | string | readonly (object | string)[];
  /** The colour of GeoJSON features that state none. By default one that suits the background. */
  geojsonColor?: Color;
  /** A dot at each end point, whose area shows its traffic. Off by default. */
  dots?: Layer;
  /** How many of the busiest places in sight get their name from `setPlaces`. `true` is 20. By default none. */
  labels?: boolean | number;
  /** A heading at the top left. By default none. */
  title?: string;
  /** A key to the colours, at the bottom left. A string is its caption. Off by default. */
  legend?: boolean | string;
  /**
   * The font of all text, as a path, bytes, or the family of an installed font. By default the built-in one. Installed
   * fonts give the letters that it lacks.
   */
  font?: string | Uint8Array;
  /** The colour of all text. By default one that suits the background. */
  textColor?: Color;
}

export type Options = GCMapperOptions<Scale | ScaleName>;

export const OPTION_NAMES =
  `width height bgcol proj lon_0 lat_0 bounds cols line_width gc_resolution blend theme
  ocean land borders graticule outline geojson geojsonColor dots labels title legend font textColor`.split(
    /\s+/,
  );
