import { bundlePackages } from "../bundle.ts";
import { writeGenerated } from "../embed.ts";

const PARTS = {
  // Its main entry would add datum transformations and grid references, which a picture has no use for.
  proj4: `import Proj from "proj4/lib/Proj.js"; import addAll from "proj4/projs.js"; addAll({ Proj }); export { Proj };`,
  "d3-geo": 'export { geoArea, geoNaturalEarth1Raw, geoProjection } from "d3-geo";',
};

for (const [name, source] of Object.entries(PARTS))
  writeGenerated(
    `gcmap/lazy/generated/${name}.cjs`,
    bundlePackages(source, { minify: true, target: "es2022" }),
  );
