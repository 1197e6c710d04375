import type { SequenceSaveOptions } from "./sequence.ts";

export type GifSaveOptions = SequenceSaveOptions;
