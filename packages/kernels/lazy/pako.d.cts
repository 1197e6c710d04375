export function loadPako(): typeof import("pako");
