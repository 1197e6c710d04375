export { get_sampling, JpegImageFile } from "./jpeg-file.ts";
