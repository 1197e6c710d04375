export { Draw, ImageDraw } from "./image-draw.ts";
