export * from "./named-viewers.ts";
export * from "./viewer.ts";
