export * as ImageMath from "./image-math.ts";
