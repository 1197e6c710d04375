// JPEG encoding (ITU T.81): pixels to samples, to coefficients, to entropy-coded bytes.
// Samples are 16-bit and centred on zero.

export { drain } from "./bits";
export { rgbToYcc, takeBand, widenGrey } from "./color";
export { downsample, smooth } from "./downsample";
export { forwardDct, prepareQuantizer } from "./fdct";
export { beginScan, describeBlock, encodeMcus, endSegment } from "./scan";
