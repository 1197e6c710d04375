// Shrinks by whole factors.

export { premultiply, unpremultiply } from "../shared/premultiplied";
export { addToTotals, average, halve, sumColumns } from "./bytes";
export { addSingles, addSquares, divideSums } from "./numbers";
