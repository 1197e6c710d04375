export { Brightness, Color, Contrast, Sharpness } from "./enhancers.ts";
