// A worker cannot load TypeScript, so a pool that runs from the sources, as in the tests, gets the built one.
require("../../../../../dist/pillow-ts-pool-worker.cjs");
