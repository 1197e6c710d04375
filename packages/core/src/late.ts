// The large families of Image's methods. In Node, each loads on first use.

export * as nonBlocking from "./io/async/index.ts";
export * as color from "./ops/convert/index.ts";
export * as geometry from "./ops/geometry/index.ts";
export * as statistics from "./ops/statistics/index.ts";
