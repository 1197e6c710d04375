export { extractBand, insertBand, interleave } from "./planes";
export { countBytes, countMasked, widenExtrema } from "./statistics";
export { lookUpBands, setTables } from "./tables";
