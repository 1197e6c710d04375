import { Command, InvalidArgumentError, Option } from "commander";
import { ImageColor } from "pillow-ts";
import { type Bounds, type ColorScale, type GCMapperOptions, Gradient, type Stop } from "../index.ts";
import type { DecimalMark } from "./numbers.ts";

export interface Flags {
  output: string;
  columns?: string[];
  places?: string;
  placeColumns?: string[];
  decimal?: DecimalMark;
  strict?: boolean;
  quiet?: boolean;
}

interface MapFlags extends Pick<GCMapperOptions, "width" | "height" | "bgcol" | "proj" | "bounds" | "cols"> {
  lon0?: number;
  lat0?: number;
  lineWidth?: number;
  gcResolution?: number;
}

function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

const list = (text: string): string[] => text.split(",").map((item) => item.trim());

function color(text: string): number[] {
  try {
    return ImageColor.getrgb(/^\d+(\s*,\s*\d+){2}$/.test(text) ? `rgb(${text})` : text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

/** Colours between commas, evenly spaced unless each is written as `position:colour`. */
function gradient(text: string): ColorScale {
  const items = text.split(/,(?![^(]*\))/).map((item) => item.trim());
  const stops = items.map((item, i): Stop => {
    const [name, position] = item.split(":").reverse();
    const [red, green, blue, alpha = 255] = color(name);
    return [
      position === undefined ? i / Math.max(1, items.length - 1) : number(position),
      red,
      green,
      blue,
      alpha,
    ];
  });
  return Gradient(stops.sort((a, b) => a[0] - b[0]));
}

const bounds = (text: string): Bounds | "fit" =>
  text === "fit" ? text : (list(text).map(number) as unknown as Bounds);

export function parseFlags(argv: string[]): { input?: string; flags: Flags; map: GCMapperOptions } {
  const command = new Command("gcmap")
    .description("Draws the routes in a CSV file as great circles on a map.")
    .argument("[routes]", "the file of routes, or - for standard input")
    .option("-o, --output <file>", "the image to write, or - for PNG on standard output", "map.png")
    .option(
      "--columns <list>",
      "names or numbers of lon1,lat1,lon2,lat2[,count], or of origin,destination[,count]",
      list,
    )
    .option("--places <file>", "the positions of the places that the routes name")
    .option("--place-columns <list>", "names or numbers of code,lon,lat in the places", list)
    .addOption(new Option("--decimal <mark>", "the decimal mark of counts such as 1.234").choices([".", ","]))
    .option("-w, --width <pixels>", "the width of the map (default: 800)", number)
    .option("--height <pixels>", "its height (default: half the width)", number)
    .option("--proj <name>", "a PROJ name or string, such as merc, robin or ortho (default: eqc)")
    .option("--lon0, --lon-0 <degrees>", "the longitude of the centre", number)
    .option("--lat0, --lat-0 <degrees>", "the latitude of the centre", number)
    .option("--bounds <region>", "west,south,east,north, or fit (default: the world)", bounds)
    .option("--bgcol <color>", "the background (default: black)", color)
    .option(
      "--cols <colors>",
      "colours from the lightest route up, each perhaps as position:color (default: black,blue,white)",
      gradient,
    )
    .option("--line-width <pixels>", "the width of a route (default: 1)", number)
    .option("--gc-resolution <count>", "the most segments in a route (default: 100)", number)
    .option("--strict", "write no map if any row cannot be used")
    .option("-q, --quiet", "print only problems")
    .addHelpText(
      "after",
      "\nExamples:\n  gcmap routes.csv -o map.png\n  gcmap routes.dat --places airports.dat --proj robin --width 2000",
    )
    // The library's spelling, with underscores, works too.
    .parse(argv.map((word) => word.replace(/^--[\w-]+/, (flag) => flag.replaceAll("_", "-"))));
  if (command.args.length === 0 && process.stdin.isTTY) command.help({ error: true });

  const { width, height, bgcol, proj, cols, lon0, lat0, lineWidth, gcResolution, ...flags } = command.opts<
    Flags & MapFlags
  >();
  const map = {
    width,
    height,
    bgcol,
    proj,
    cols,
    bounds: flags.bounds,
    lon_0: lon0,
    lat_0: lat0,
    line_width: lineWidth,
    gc_resolution: gcResolution,
  };
  return { input: command.args[0], flags, map };
}
