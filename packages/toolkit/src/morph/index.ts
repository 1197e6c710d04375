export { LutBuilder, type OperationName } from "./lut-builder.ts";
export { MorphOp } from "./morph-op.ts";
export { LUT_SIZE } from "./patterns.ts";
