import { ValueError } from "@pillow-ts/platform";
import { type ColorTable, paletteEntries } from "../color-table.ts";
import { getmode } from "../modes/image-mode.ts";
import { hasPalette, layoutOf, type Mode } from "../modes/layout.ts";
import type { Pixels } from "../storage/pixels.ts";
import { ditherToBilevel, mapToPalette, webPalette } from "./dither.ts";
import { paletteRoute } from "./from-palette.ts";
import { directRoute } from "./routes.ts";
import { applySteps, type Step, through } from "./steps.ts";

export interface PixelConversion {
  /** The colours of a P or PA source. */
  palette?: ColorTable | null;
  /** Whether to diffuse errors on the way to 1, P or PA. By default not. */
  dither?: boolean;
}

function unsupported(from: Mode, to: Mode): ValueError {
  const via = from === "La" ? "LA" : to === "RGBa" ? "RGBA" : to === "La" ? "LA" : "RGB";
  return new ValueError(`there is no direct way from mode ${from} to ${to}; convert to ${via} first`);
}

/** The steps between two modes: direct, or else through the plain mode of the source's family. */
export function route(from: Mode, to: Mode, palette: ColorTable | null = null): readonly Step[] {
  const direct = (mode: Mode): readonly Step[] | undefined =>
    hasPalette(from) && from !== mode
      ? paletteRoute(from, mode, paletteEntries(palette))
      : directRoute(from, mode);
  const steps = direct(to);
  if (steps) return steps;
  if (to === "LAB") return [...route(from, "RGBA", palette), ...route("RGBA", "LAB")];
  const base = getmode(from).basemode;
  const [first, second] = [direct(base), directRoute(base, to)];
  if (first && second) return [...first, ...second];
  throw unsupported(from, to);
}

function toBilevel(source: Pixels): Pixels {
  const base = getmode(source.mode).basemode;
  const toGrey: Step[] = base === "RGB" ? ["flooredLuma"] : [];
  return through(source, "L", [...route(source.mode, base), ...toGrey], ditherToBilevel);
}

/** Grey levels become indices as they are, and colours go to the web palette. */
function toIndices(source: Pixels, mode: Mode, dither: boolean): Pixels {
  const addAlpha: Step[] = mode === "PA" ? ["spread"] : [];
  if (source.bands < 3) return applySteps(source, mode, [...route(source.mode, "L"), ...addAlpha]);
  const toRgb = source.mode.startsWith("RGB") ? [] : route(source.mode, "RGB");
  const indices = through(source, "RGB", toRgb, (colors) => mapToPalette(colors, webPalette(), dither));
  if (mode === "P") return indices;
  const withAlpha = applySteps(indices, mode, addAlpha);
  indices.release();
  return withAlpha;
}

/** New pixels in another mode, or a copy in the same one. It knows nothing of `info.transparency`. */
export function convertPixels(source: Pixels, mode: Mode, options: PixelConversion = {}): Pixels {
  const { palette, dither = false } = options;
  layoutOf(mode);
  if (source.mode === "LAB" && !directRoute("LAB", mode)) throw unsupported("LAB", mode);
  if (source.mode !== mode && !hasPalette(source.mode)) {
    if (hasPalette(mode)) return toIndices(source, mode, dither);
    if (mode === "1" && dither) return toBilevel(source);
  }
  return applySteps(source, mode, route(source.mode, mode, palette));
}
