// Both convolutions treat a tile as one flat run of samples, so a tap is just a distance and a weight.

export { convolveFloats, widenSamples } from "./float";
export { convolveIntegers } from "./integer";
