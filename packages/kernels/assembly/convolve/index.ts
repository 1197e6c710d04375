// Both convolutions treat a tile as one flat run of samples, so a tap is just a distance and a weight.

export { widenRgb } from "../shared/widen-rgb";
export { convolveFloats, widenSamples, widenThreeBands } from "./float";
export { convolveIntegers } from "./integer";
