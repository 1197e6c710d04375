import type { SequenceSaveOptions } from "./sequence.ts";

export type WebPSaveOptions = SequenceSaveOptions;
