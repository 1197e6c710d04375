import { Image } from "pillow-ts";
import type { SavedFile } from "../messages.ts";

const SHOWN_BY_BROWSERS = ["PNG", "JPEG", "GIF", "WEBP", "AVIF", "BMP", "ICO"];
const MOST_ITEMS = 40;

const blobOf = (bytes: Uint8Array, type = ""): Blob => new Blob([bytes.slice()], { type });

export function describeFile(name: string, bytes: Uint8Array): SavedFile {
  try {
    const im = Image.open(bytes);
    const format = im.format ?? "";
    const contents = blobOf(bytes, Image.MIME[format]);
    const facts = [format, im.mode, im.size.join(" × ")];
    if (im.n_frames > 1) facts.push(`${im.n_frames} frames`);
    if (SHOWN_BY_BROWSERS.includes(format)) return { name, contents, preview: contents, facts };
    return { name, contents, preview: blobOf(im.convert("RGBA").toBuffer("PNG"), "image/png"), facts };
  } catch {
    // A PDF or a text can still be downloaded.
    return { name, contents: blobOf(bytes), preview: null, facts: [] };
  }
}

/** A value, much as Node prints it. */
export function describeValue(value: unknown, depth = 0): string {
  if (typeof value === "string") return depth > 0 ? JSON.stringify(value) : value;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Image || value instanceof Error || value instanceof Date) return value.toString();
  if (depth > 3) return "…";

  const isList = Symbol.iterator in value && !(value instanceof Map);
  const parts: string[] = [];
  const items = Symbol.iterator in value ? (value as Iterable<unknown>) : Object.entries(value);
  for (const item of items) {
    if (parts.length === MOST_ITEMS) {
      parts.push("…");
      break;
    }
    const [key, inner] = isList ? [null, item] : (item as [string, unknown]);
    parts.push((isList ? "" : `${key}: `) + describeValue(inner, depth + 1));
  }
  return isList ? `[ ${parts.join(", ")} ]` : `{ ${parts.join(", ")} }`;
}
