export { childImages } from "./child-images.ts";
export { Exif } from "@pillow-ts/metadata";
export { getexif } from "./getexif.ts";
export { parseXmp } from "@pillow-ts/metadata";
