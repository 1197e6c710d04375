export { reduce, type ReduceArgs } from "./reduce.ts";
export { resize, type ResizeArgs } from "./resize.ts";
export { rotate, type RotateArgs } from "./rotate.ts";
export { thumbnail, type ThumbnailArgs } from "./thumbnail.ts";
export { type SamplingOptions, transform, type TransformArgs } from "./transform.ts";
export {
  type HandlerOptions,
  ImageTransformHandler,
  type Mesh,
  type TransformData,
} from "./transform-methods.ts";
export { transpose } from "./transpose.ts";
