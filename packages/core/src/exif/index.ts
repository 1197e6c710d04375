export { childImages } from "./child-images.ts";
export { Exif } from "./exif.ts";
export { getexif } from "./getexif.ts";
export { getxmp } from "./xmp.ts";
