export * as TiffImagePlugin from "./namespace.ts";
