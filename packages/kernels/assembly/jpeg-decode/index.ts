// JPEG decoding (ITU T.81): entropy-coded bytes to coefficients, to samples, to pixels.

export { setConditioning } from "./arithmetic";
export { takeDecisionCount } from "./binary-decisions";
export { append, beginSegment, isStarved } from "./bits";
export { interleave, invert, rgbToGrey, yccToRgb } from "./color";
export { buildTable } from "./huffman";
export { inverseDct } from "./idct";
export { offsetOf, orderQuantizer } from "./layout";
export { beginScan, decodeMcus, describeBlock, endSegment, restart } from "./scan";
export { repeatSamples, upsampleAcross, upsampleDown } from "./upsample";
export { buildPairs } from "./sequential";
