export * as BmpImagePlugin from "./read.ts";
