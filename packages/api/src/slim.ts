// Every class and module, with no format registered.

import { catalogue } from "@pillow-ts/codecs/catalogue";
import { announceFormats } from "@pillow-ts/core";

export * from "@pillow-ts/cms";
export * from "@pillow-ts/codecs/modules";
export * from "@pillow-ts/core/public";
export * from "@pillow-ts/draw";
export * from "@pillow-ts/font/public";
export * from "@pillow-ts/math";
export * from "@pillow-ts/toolkit";
export * from "@pillow-ts/transcode";

announceFormats(catalogue);
