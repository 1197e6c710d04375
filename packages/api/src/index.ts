// For Node, Bun and Deno: every format, registered from the catalogue so that none loads before it is needed.

import { catalogue } from "@pillow-ts/codecs/catalogue";
import * as formats from "@pillow-ts/codecs/formats";
import { type Format, Image, registerFallbacks } from "@pillow-ts/core";

export * from "./slim.ts";

type Name = keyof typeof formats;

const COMMON: Name[] = ["png", "jpeg", "mpo", "gif", "webp", "tiff", "bmp", "dib", "ppm"];
const others = (Object.keys(catalogue) as Name[]).filter((name) => !COMMON.includes(name));
const late = (name: Name): Format => ({ ...catalogue[name], load: () => formats[name].load() });

Image.registerFormats(...COMMON.map(late));
registerFallbacks(others.map(late));
