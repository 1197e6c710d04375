// A format may be named by its id, in any case, or by a media type.

import type { Format } from "./format.ts";
import { registry } from "./registry.ts";

/** The media type without its parameters, or null if `name` is none. */
function mediaTypeIn(name: string): string | null {
  return /^\s*([\w.+-]+\/[\w.+-]+)\s*(;|$)/.exec(name)?.[1].toLowerCase() ?? null;
}

/** Media types that are in use beside the one that a format declares, and that do not spell an extension. */
const EXTENSION_OF_SUBTYPE = new Map([
  ["pjpeg", "jpeg"],
  ["ms-bmp", "bmp"],
  ["portable-bitmap", "pbm"],
  ["portable-graymap", "pgm"],
  ["portable-pixmap", "ppm"],
  ["vnd.microsoft.icon", "ico"],
  ["icon", "ico"],
]);

/** The ids among `known` that a name stands for. A name that stands for none comes back, for the message. */
export function formatsNamed(name: string, known: ReadonlyMap<string, unknown>): string[] {
  const type = mediaTypeIn(name);
  if (!type || known.has(name.toUpperCase())) return [name.toUpperCase()];
  const ids = [...registry.mimeTypes].filter(([, mime]) => mime.toLowerCase() === type).map(([id]) => id);
  const usable = ids.filter((id) => known.has(id));
  if (usable.length > 0) return usable;
  const subtype = /^image\/(?:x-)?(.*)/.exec(type)?.[1] ?? "/";
  return [ids[0] ?? registry.extensions.get(`.${EXTENSION_OF_SUBTYPE.get(subtype) ?? subtype}`) ?? type];
}

/** The value that was registered for a format, by its id or its media type. */
export function findFormat(name: string): Format | undefined {
  return registry.formats.get(formatsNamed(name, registry.formats)[0]);
}
