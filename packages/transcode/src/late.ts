// In Node, the work of `transcode` loads on its first call.

export * as engine from "./run.ts";
