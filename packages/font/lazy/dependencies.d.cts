import type { Bidi } from "bidi-js";

export function loadFontkit(): unknown;
export function loadShapingParts(): unknown;
export function loadBidi(): Bidi;
/** A WOFF file, in base64. */
export function loadAileron(): string;
