import type { EmscriptenSettings } from "@pillow-ts/platform";

/** Makes the loader, which finds its global constructors in `globals`. */
export type Glue = (globals: object) => (settings: EmscriptenSettings) => unknown;

export function loadDecoderGlue(): Glue;
export function loadEncoderGlue(): Glue;
