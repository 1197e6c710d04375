export { alphaComposite } from "./alpha-composite";
export { blend } from "./blend";
export { mixByWeights, mixPremultiplied, replaceClearColors, spreadMask } from "./mask";
