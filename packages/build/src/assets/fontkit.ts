import { bundlePackages } from "../bundle.ts";
import { writeGenerated } from "../embed.ts";

// fontkit's build for Node reads tables from files beside itself, which a single-file bundle leaves behind.
// Its build for browsers holds them inline and runs anywhere, so that is the one we ship.
const source =
  'export * as fontkit from "fontkit"; export * as shapingParts from "fontkit/shapers/DefaultShaper";';
writeGenerated("font/lazy/generated/fontkit.cjs", bundlePackages(source, { minifyWhitespace: true }));
