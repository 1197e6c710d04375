import type { SequenceSaveOptions } from "./sequence.ts";

export type PngSaveOptions = SequenceSaveOptions;
