// Separable resampling.
//
// Both passes first spread their input into slots of 64 bytes, whose lanes are independent lines: rows in
// the horizontal pass and columns in the vertical one. An output is then a weighted sum of adjacent slots.
// The vertical pass keeps its slots in a ring of lines, so that no intermediate image exists.
// Loops with vector constants test at the end: V8 would rebuild the constants on every turn of any other.

export { premultiply, unpremultiply } from "../shared/premultiplied";
export { bytesAcross, bytesDown, bytesToRing } from "./bytes";
export { numbersAcross, numbersDown, numbersToRing } from "./numbers";
