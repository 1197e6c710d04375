#!/usr/bin/env node
import { extname } from "node:path";
import cliProgress from "cli-progress";
import { Image, MemoryError, OSError, ValueError } from "pillow-ts";
import { GCMapper, type Place } from "../index.ts";
import type { Options } from "../options.ts";
import { UsageError } from "./errors.ts";
import { type Flags, parseFlags } from "./flags.ts";
import { readGeoJsonFile } from "./geojson-file.ts";
import { readPlaces } from "./places.ts";
import { readRoutes } from "./routes.ts";
import type { Tally } from "./table.ts";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function checkFlags({ columns, places, placeColumns, labelColumn, output }: Flags): void {
  const least = places ? 2 : 4;
  if (columns && columns.length !== least && columns.length !== least + 1) {
    const wanted = places ? "origin,destination" : "lon1,lat1,lon2,lat2";
    throw new UsageError(
      `--columns needs ${wanted}[,count]${places ? "" : "; two columns of codes need --places"}`,
    );
  }
  if (placeColumns && placeColumns.length !== 3) throw new UsageError("--place-columns needs code,lon,lat");
  if (labelColumn && !places)
    throw new UsageError("--label-column names a column of --places, which is missing");
  if (output !== "-" && !Image.registered_extensions()[extname(output).toLowerCase()]) {
    throw new UsageError(`cannot tell an image format from "${output}"; end it in .png, for instance`);
  }
}

function report(name: string, { used, skipped, examples }: Tally, strict = false): void {
  if (used + skipped === 0) throw new UsageError(`${name} has a header but no rows, so no map was written`);
  if (skipped === 0) return;
  console.error(`${name}: ${skipped} of ${used + skipped} rows cannot be used`);
  for (const example of examples) console.error(`  ${example}`);
  if (skipped > examples.length) console.error(`  and ${skipped - examples.length} more`);
  if (strict || used === 0) throw new UsageError("no map was written");
}

function warnOfGuess(name: string, { guessed }: Tally, places: Iterable<Place>): void {
  for (const { name: label } of places) {
    if (!Array.from(label).some((character) => guessed.has(character))) continue;
    return console.error(
      `gcmap: warning: ${name} is not UTF-8, so labels such as "${label}" were read as Windows-1252, and may be wrong; name its encoding with --encoding, such as windows-1250 or shift_jis`,
    );
  }
}

function drawWithProgress(mapper: GCMapper, quiet = false): Image {
  if (quiet || !process.stderr.isTTY) return mapper.draw();
  const bar = new cliProgress.SingleBar({
    format: "{bar} {percentage}% of {total} routes",
    clearOnComplete: true,
  });
  try {
    return mapper.draw({
      onProgress: (done, total) => (done === 0 ? bar.start(total, 0) : bar.update(done)),
    });
  } finally {
    bar.stop();
  }
}

/** The library knows GeoJSON texts by their index, and the user by their paths. */
async function createMapper(options: Options, paths: string[] = []): Promise<GCMapper> {
  const geojson = await Promise.all(paths.map(readGeoJsonFile));
  try {
    return new GCMapper({ ...options, geojson });
  } catch (error) {
    const [, index, dot, rest] = /^geojson\[(\d+)\](\.?)(.*)/s.exec((error as Error).message) ?? [];
    if (!(error instanceof ValueError) || !index) throw error;
    throw new UsageError(`cannot read ${paths[Number(index)]}: ${dot ? "" : "it"}${rest}`);
  }
}

async function main(): Promise<void> {
  const { input = "-", flags, map } = parseFlags(process.argv);
  checkFlags(flags);
  const mapper = await createMapper(map, flags.geojson);

  const [places, placeTally] = flags.places ? await readPlaces(flags.places, flags) : [];
  if (flags.places && placeTally) report(flags.places, placeTally, flags.strict);
  const [routes, tally] = await readRoutes(input, { ...flags, places, named: Boolean(map.labels) });
  const inputName = input === "-" ? "standard input" : input;
  report(inputName, tally, flags.strict);
  warnOfGuess(inputName, tally, routes.names.values());
  if (flags.places && flags.labelColumn && placeTally)
    warnOfGuess(flags.places, placeTally, routes.names.values());

  if (map.labels && routes.names.size === 0)
    throw new UsageError(
      "--labels needs names: add the columns origin and destination to the routes, or use --places",
    );

  mapper.setPlaces(routes.names.values());
  mapper.set_data(...routes.columns);
  const image = drawWithProgress(mapper, flags.quiet);
  if (flags.output === "-") process.stdout.write(image.toBuffer("PNG"));
  else image.save(flags.output);
  if (!flags.quiet)
    console.error(
      `Drew ${counted(routes.length, "route")} from ${counted(tally.used, "row")} into ${flags.output}`,
    );
}

// The library's warnings are for the user, who has no use for Node's framing of them.
process
  .removeAllListeners("warning")
  .on("warning", ({ message }) => console.error(`gcmap: warning: ${message}`));

main().catch((error: unknown) => {
  if (![UsageError, ValueError, OSError, MemoryError].some((Kind) => error instanceof Kind)) throw error;
  console.error(`gcmap: ${(error as Error).message}`);
  process.exitCode = 1;
});
