export { joinPlanes, planesOf, splitPlanes } from "@pillow-ts/kernels";
