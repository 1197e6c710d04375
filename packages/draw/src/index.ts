export * as ImageDraw from "./public/image-draw.ts";
export * as ImageDraw2 from "./public/image-draw2.ts";
export * as ImagePath from "./public/image-path.ts";
export * as ImageText from "./text/image-text.ts";
