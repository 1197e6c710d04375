import { existsSync, statSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { ImageColor } from "pillow-ts";
import { version } from "../../../../package.json";
import { type Bounds, type ColorScale, Gradient, type ScaleName, type Stop } from "../index.ts";
import { OPTION_NAMES, type Options } from "../options.ts";
import { SCALE_NAMES } from "../scales.ts";
import { THEME_NAMES } from "../themes.ts";
import type { DecimalMark } from "./numbers.ts";

export interface Flags {
  output: string;
  columns?: string[];
  places?: string;
  placeColumns?: string[];
  labelColumn?: string;
  geojson?: string[];
  decimal?: DecimalMark;
  encoding?: string;
  strict?: boolean;
  quiet?: boolean;
}

interface MapFlags extends Pick<Options, "theme"> {
  lon0?: number;
  lat0?: number;
  lineWidth?: number;
  gcResolution?: number;
}

const CODE_PAGES = new Map([
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

function encoding(name: string): string {
  try {
    // Windows and Python say cp932 and cp949 for what the web calls otherwise.
    const decoder = new TextDecoder(CODE_PAGES.get(name.toLowerCase()) ?? name);
    if (!decoder.encoding.startsWith("utf-16")) return decoder.encoding;
  } catch {
    throw new InvalidArgumentError("It must be a name such as windows-1250, macintosh, shift_jis or gbk.");
  }
  throw new InvalidArgumentError("UTF-16 is recognised without it.");
}

const list = (text: string): string[] => text.split(",").map((item) => item.trim());

function color(text: string): number[] {
  try {
    const isList = /^\d+(\s*,\s*\d+){2,3}$/.test(text);
    return ImageColor.getrgb(isList ? `${list(text).length === 4 ? "rgba" : "rgb"}(${text})` : text);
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

function colors(text: string): ColorScale | ScaleName {
  const name = text.toLowerCase();
  if (name === "auto" || SCALE_NAMES.includes(name.replace(/_r$/, ""))) return name as ScaleName;
  try {
    return gradient(text);
  } catch (error) {
    throw new InvalidArgumentError(
      `${(error as Error).message}\nThe named scales are ${SCALE_NAMES.join(", ")}.`,
    );
  }
}

const LAYERS = {
  ocean: "fill the globe",
  land: "fill the land",
  borders: "draw the borders of countries",
  graticule: "draw meridians and parallels",
  outline: "draw the edge of the globe",
  dots: "mark places, by their traffic",
};

/** In `--land routes.csv`, the file is no value of the flag. This moves such a file to the front. */
function setFilesApart(words: string[]): string[] {
  const takesOptionalValue = (word = ""): boolean =>
    [...Object.keys(LAYERS), "labels", "legend"].some((name) => word === `--${name}`);
  const isFile = (word: string): boolean =>
    word === "-" || /\.(csv|tsv|txt|dat)$/i.test(word) || (existsSync(word) && statSync(word).isFile());
  const files = words.flatMap((word, i) => (takesOptionalValue(words[i - 1]) && isFile(word) ? [i] : []));
  return [...files.map((i) => words[i]), ...words.filter((_, i) => !files.includes(i))];
}

const bounds = (text: string): Bounds | "fit" =>
  text === "fit" ? text : (list(text).map(number) as unknown as Bounds);

export function parseFlags(argv: string[]): { input?: string; flags: Flags; map: Options } {
  const command = new Command("gcmap")
    .description("Draws the routes in a CSV file as great circles on a map.")
    .version(version)
    .argument("[routes]", "the file of routes, or - for standard input")
    .option("-o, --output <file>", "the image to write, or - for PNG on standard output", "map.png")
    .option(
      "--columns <list>",
      "names or numbers of lon1,lat1,lon2,lat2[,count], or of origin,destination[,count]",
      list,
    )
    .option("--places <file>", "the positions of the places that the routes name")
    .option("--place-columns <list>", "names or numbers of code,lon,lat in the places", list)
    .option(
      "--label-column <column>",
      "the name or number of the column in the places that holds their labels",
    )
    .addOption(new Option("--decimal <mark>", "the decimal mark of counts such as 1.234").choices([".", ","]))
    .option(
      "--encoding <name>",
      "the encoding of tables that are not Unicode, such as windows-1250",
      encoding,
    )
    .option("--strict", "write no map if any row cannot be used")
    .option("-q, --quiet", "print only problems")
    .optionsGroup("The map:")
    .addOption(new Option("--theme <name>", "colours and layers that go together").choices(THEME_NAMES))
    .option("-w, --width <pixels>", "the width of the map (default: 800)", number)
    .option("--height <pixels>", "its height (default: half the width)", number)
    .option(
      "--proj <name>",
      "a name such as merc, natearth, aea or ortho, an EPSG code or a PROJ string (default: eqc)",
    )
    .option("--lon0, --lon-0 <degrees>", "the longitude of the centre", number)
    .option("--lat0, --lat-0 <degrees>", "the latitude of the centre", number)
    .option("--bounds <region>", "west,south,east,north, or fit (default: the world)", bounds)
    .option("--bgcol <color>", "the background, which may have alpha (default: black)", color)
    .option(
      "--cols <colors>",
      `colours from the lightest route up, each perhaps as position:color, or one of ${SCALE_NAMES.join(", ")}; _r reverses those (default: blues that show on the background)`,
      colors,
    )
    .addOption(
      new Option("--blend <how>", "whether routes cover each other or add up (default: over)").choices([
        "over",
        "add",
      ]),
    )
    .option("--line-width <pixels>", "the width of a route (default: 1)", number)
    .option("--gc-resolution <count>", "the most segments in a route (default: 100)", number)
    .optionsGroup("Layers (--no-land and the like turn off a theme's):");
  for (const [name, help] of Object.entries(LAYERS))
    command.option(`--${name} [color]`, help, color).addOption(new Option(`--no-${name}`).hideHelp());
  command
    .option("--geojson <file>", "draw its shapes; may be repeated", (path, paths: string[] = []) => [
      ...paths,
      path,
    ])
    .option("--geojson-color <color>", "the colour of shapes that state none", color)
    .option("--labels [count]", "name the busiest places (default: 20 of them)", number)
    .option("--title <text>", "write a heading")
    .option("--legend [caption]", "add a key to the colours")
    .option("--font <file|family>", "the font of all text")
    .option("--text-color <color>", "its colour", color)
    .addHelpText(
      "after",
      "\nExamples:\n  gcmap routes.csv -o map.png\n  gcmap routes.dat --places airports.dat --theme night --proj natearth --labels",
    )
    // The library's spelling, with underscores, works too.
    .parse(
      setFilesApart(
        argv.slice(2).map((word) => word.replace(/^--[\w-]+/, (flag) => flag.replaceAll("_", "-"))),
      ),
      { from: "user" },
    );
  if (command.args.length === 0 && process.stdin.isTTY) command.help({ error: true });

  const { lon0, lat0, lineWidth, gcResolution, ...given } = command.opts<Flags & MapFlags>();
  const named = Object.entries(given).filter(([name]) => OPTION_NAMES.includes(name) && name !== "geojson");
  const map: Options = {
    // The library's own colours start at black, which would hide the lightest routes.
    cols: given.theme ? undefined : "auto",
    ...Object.fromEntries(named),
    lon_0: lon0,
    lat_0: lat0,
    line_width: lineWidth,
    gc_resolution: gcResolution,
  };
  return { input: command.args[0], flags: given, map };
}
