export * from "./text/public.ts";
