import type { Glue } from "./webp.cjs";

export function loadDecoderGlue(): Glue;
export function loadEncoderGlue(): Glue;
