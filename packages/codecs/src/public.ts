export * from "./bmp/public.ts";
export * from "./gif/public.ts";
export * from "./jpeg/public.ts";
export * from "./png/public.ts";
export * from "./ppm/public.ts";
export * from "./tiff/public.ts";
export * from "./webp/public.ts";
