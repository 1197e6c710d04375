import type { SequenceSaveOptions } from "./sequence.ts";

export type TiffSaveOptions = SequenceSaveOptions;
