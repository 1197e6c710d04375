import type { SequenceSaveOptions } from "./sequence.ts";

export type JpegSaveOptions = SequenceSaveOptions;
