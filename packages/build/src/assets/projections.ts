import { bundlePackages } from "../bundle.ts";
import { writeGenerated } from "../embed.ts";

const PARTS = {
  // Its main entry would add datum transformations and grid references, which a picture has no use for.
  proj4: `import Proj from "proj4/lib/Proj.js"; import addAll from "proj4/projs.js"; addAll({ Proj }); export { Proj };
    export { default as DATUMS } from "proj4/lib/constants/Datum.js";
    export { default as ELLIPSOIDS } from "proj4/lib/constants/Ellipsoid.js";
    export { default as MERIDIANS } from "proj4/lib/constants/PrimeMeridian.js";`,
  "d3-geo": 'export { geoArea, geoNaturalEarth1Raw, geoProjection } from "d3-geo";',
};

for (const [name, source] of Object.entries(PARTS))
  writeGenerated(
    `gcmap/lazy/generated/${name}.cjs`,
    bundlePackages(source, { minify: true, target: "es2022" }),
  );
