import { GCMapper, type GCMapperOptions } from "pillow-ts/gcmap";
import { median, timeRuns } from "../meters.ts";
import { makeRoutes, readRoutes } from "../routes.ts";
import { runVariants, settings } from "../scenario.ts";

const BOUND = 150;
const TURNS = 11;
/** The engine is still compiling during these. */
const WARMING_TURNS = 4;
const LAYERS: GCMapperOptions = {
  ...{ ocean: true, land: true, borders: true, graticule: true, outline: true },
  ...{ dots: true, labels: true, title: "Routes", legend: true },
};

/** Few routes, so that their time does not drown that of the layers. */
const columns = (settings.routes ? readRoutes(settings.routes) : makeRoutes(3000)).map((column) =>
  column.slice(0, 3000),
);
const [lon1, lat1, lon2, lat2, count] = columns;
const places = Array.from(lon1, (lon, i) => ({ name: `Place ${i}`, lon, lat: lat1[i] }));

async function measure(view: GCMapperOptions): Promise<string> {
  const time = async (layers: GCMapperOptions): Promise<number> => {
    const draw = (): unknown => {
      const mapper = new GCMapper({ width: 2000, ...view, ...layers });
      mapper.set_data(lon1, lat1, lon2, lat2, count);
      mapper.setPlaces(places);
      return mapper.draw();
    };
    return (await timeRuns(draw, 0))[0];
  };
  await time({});
  const added: number[] = [];
  for (let turn = 0; turn < TURNS; turn++) added.push((await time(LAYERS)) - (await time({})));
  const usual = median(added.slice(WARMING_TURNS));
  const verdict = usual <= BOUND ? "within" : "OVER";
  return `${usual.toFixed(0)} ms, ${verdict} the bound; ${added[0].toFixed(0)} ms on a process's first map, which loads the land and the font`;
}

await runVariants(`What all layers add to a map of width 2000, against a bound of ${BOUND} ms`, {
  "the world": () => measure({}),
  "the world in Robinson's projection": () => measure({ proj: "robin", lon_0: 150 }),
  "a globe": () => measure({ proj: "ortho", lon_0: -40, lat_0: 40, height: 2000 }),
  Europe: () => measure({ proj: "EPSG:3035", bounds: [-11, 35, 35, 70], height: 1600 }),
});
