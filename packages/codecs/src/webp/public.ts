export * as WebPImagePlugin from "./namespace.ts";
