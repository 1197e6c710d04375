// What the format of the result can hold.

import { findFormat } from "@pillow-ts/core/plugin";
import { type Format, Image, type Mode } from "@pillow-ts/core/public";

export type Target = NonNullable<Format["writes"]> & { id: string; options: readonly string[] };

const USUAL_MODES: readonly Mode[] = ["RGB", "RGBA", "L", "LA", "P", "1"];

/** Saves one pixel, to ask a writer what no declaration tells. Returns what it throws, or null. */
export function refusalOf(id: string, mode: Mode, options: Record<string, unknown> = {}): Error | null {
  try {
    Image.new(mode, [1, 1]).toBuffer(id, options);
    return null;
  } catch (error) {
    return error as Error;
  }
}

/** A writer from `register_save` declares nothing. Without one, the refusal names the formats that there are. */
function tryOut(id: string): Target {
  const refusals = USUAL_MODES.map((mode) => refusalOf(id, mode));
  const modes = USUAL_MODES.filter((_, index) => !refusals[index]);
  if (modes.length === 0) throw refusals[0] as Error;
  return { id, modes, options: [], frames: id in Image.SAVE_ALL ? "pages" : undefined };
}

export function targetNamed(name: string): Target {
  const extension = name.toLowerCase().replace(/^\.?/, ".");
  const meant = name.toUpperCase() in Image.SAVE ? name : (Image.EXTENSION[extension] ?? name);
  const format = findFormat(meant);
  if (format?.writes) return { options: [], ...format.writes, id: format.id.toUpperCase() };
  return tryOut(Object.keys(Image.MIME).find((id) => Image.MIME[id] === meant) ?? meant.toUpperCase());
}

/** The source's own format, if it can be written. */
export function targetLike(im: Image, isAnimation: boolean): Target {
  // An MPO is a phone's JPEG with previews and depth maps behind it.
  const own = im.format === "MPO" ? "JPEG" : (im.format?.toUpperCase() ?? "");
  if (own in Image.SAVE) return targetNamed(own);
  const isPhoto = !isAnimation && !im.has_transparency_data && im.mode !== "1" && im.mode !== "P";
  return targetNamed(isPhoto ? "JPEG" : "PNG");
}

/** Whether pixels can be clear, through an alpha band or through an index of the palette. */
export function holdsTransparency({ modes, options }: Target): boolean {
  return modes.includes("RGBA") || (!modes.includes("RGB") && options.includes("transparency"));
}
