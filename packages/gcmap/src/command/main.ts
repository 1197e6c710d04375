#!/usr/bin/env node
import { extname } from "node:path";
import cliProgress from "cli-progress";
import { Image, MemoryError, OSError, ValueError } from "pillow-ts";
import { GCMapper } from "../index.ts";
import { UsageError } from "./errors.ts";
import { type Flags, parseFlags } from "./flags.ts";
import { readPlaces } from "./places.ts";
import { readRoutes } from "./routes.ts";
import type { Tally } from "./table.ts";

function checkFlags({ columns, places, placeColumns, output }: Flags): void {
  const least = places ? 2 : 4;
  if (columns && columns.length !== least && columns.length !== least + 1) {
    const wanted = places ? "origin,destination" : "lon1,lat1,lon2,lat2";
    throw new UsageError(
      `--columns needs ${wanted}[,count]${places ? "" : "; two columns of codes need --places"}`,
    );
  }
  if (placeColumns && placeColumns.length !== 3) throw new UsageError("--place-columns needs code,lon,lat");
  if (output !== "-" && !Image.registered_extensions()[extname(output).toLowerCase()]) {
    throw new UsageError(`cannot tell an image format from "${output}"; end it in .png, for instance`);
  }
}

function report(name: string, { used, skipped, examples }: Tally, strict = false): void {
  if (skipped === 0) return;
  console.error(`${name}: ${skipped} of ${used + skipped} rows cannot be used`);
  for (const example of examples) console.error(`  ${example}`);
  if (skipped > examples.length) console.error(`  and ${skipped - examples.length} more`);
  if (strict || used === 0) throw new UsageError("no map was written");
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

async function main(): Promise<void> {
  const { input = "-", flags, map } = parseFlags(process.argv);
  checkFlags(flags);
  const mapper = new GCMapper(map);

  const [places, placeTally] = flags.places ? await readPlaces(flags.places, flags.placeColumns) : [];
  if (flags.places && placeTally) report(flags.places, placeTally, flags.strict);
  const [routes, tally] = await readRoutes(input, { ...flags, places });
  report(input === "-" ? "standard input" : input, tally, flags.strict);

  mapper.set_data(...routes.columns);
  const image = drawWithProgress(mapper, flags.quiet);
  if (flags.output === "-") process.stdout.write(image.toBuffer("PNG"));
  else image.save(flags.output);
  if (!flags.quiet)
    console.error(`Drew ${routes.length} routes from ${tally.used} rows into ${flags.output}`);
}

main().catch((error: unknown) => {
  if (![UsageError, ValueError, OSError, MemoryError].some((Kind) => error instanceof Kind)) throw error;
  console.error(`gcmap: ${(error as Error).message}`);
  process.exitCode = 1;
});
