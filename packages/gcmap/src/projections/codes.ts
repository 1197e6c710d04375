// Each definition holds what shapes the map. False origins and datum shifts only move it, and are left out.
// Cylinders name no central meridian, so that they can show a region across the antimeridian.
const DEFINITIONS: [codes: number[], definition: string][] = [
  [[4326, 4269, 4258, 4087, 32662], "eqc"],
  [[3857, 900913, 102100], "merc"],
  [[3395], "merc ellps=WGS84"],
  [[6933], "cea lat_ts=30 ellps=WGS84"],
  [[8857], "eqearth lon_0=0"],
  [[8858], "eqearth lon_0=-90"],
  [[8859], "eqearth lon_0=150"],
  [[54003], "mill"],
  [[54008], "sinu lon_0=0"],
  [[54009], "moll lon_0=0"],
  [[54030], "robin lon_0=0"],
  [[54042], "wintri lon_0=0"],
  [[54077], "natearth lon_0=0"],
  [[3035], "laea lon_0=10 lat_0=52 ellps=GRS80"],
  [[3034], "lcc lon_0=10 lat_0=52 lat_1=35 lat_2=65 ellps=GRS80"],
  [[2154], "lcc lon_0=3 lat_0=46.5 lat_1=49 lat_2=44 ellps=GRS80"],
  [[27700], "tmerc lon_0=-2 lat_0=49 ellps=airy"],
  [[5070, 102003], "aea lon_0=-96 lat_0=23 lat_1=29.5 lat_2=45.5 ellps=GRS80"],
  [[2163, 9311], "laea lon_0=-100 lat_0=45"],
  [[3347], "lcc lon_0=-91.8666667 lat_0=63.390675 lat_1=49 lat_2=77 ellps=GRS80"],
  [[3978], "lcc lon_0=-95 lat_0=49 lat_1=49 lat_2=77 ellps=GRS80"],
  [[3577], "aea lon_0=132 lat_1=-18 lat_2=-36 ellps=GRS80"],
  [[2193], "tmerc lon_0=173 ellps=GRS80"],
  [[3413], "stere lon_0=-45 lat_0=90 lat_ts=70 ellps=WGS84"],
  [[3995], "stere lon_0=0 lat_0=90 lat_ts=71 ellps=WGS84"],
  [[3031], "stere lon_0=0 lat_0=-90 lat_ts=-71 ellps=WGS84"],
];

/** Runs of codes that end in the number of a UTM zone: WGS 84 north and south, ETRS89 and NAD83. */
const UTM_SERIES = [
  [32601, 32660],
  [32701, 32760],
  [25828, 25838],
  [26901, 26923],
];

/** The PROJ string for an EPSG or ESRI code, if it is a common one. */
export function definitionOfCode(code: number): string | undefined {
  if (UTM_SERIES.some(([first, last]) => first <= code && code <= last))
    return `tmerc lon_0=${6 * (code % 100) - 183} ellps=WGS84`;
  return DEFINITIONS.find(([codes]) => codes.includes(code))?.[1];
}
