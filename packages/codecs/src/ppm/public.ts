export * as PpmImagePlugin from "./read.ts";
