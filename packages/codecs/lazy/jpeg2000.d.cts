import type { Glue } from "./webp.cjs";

export function loadGlue(): Glue;
