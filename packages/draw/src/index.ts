export * from "./text/public.ts";
export * as ImageDraw from "./namespace.ts";
