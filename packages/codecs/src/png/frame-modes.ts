// An APNG has one mode, one size and one palette, which must hold every frame.

import { framesToSave } from "@pillow-ts/core/plugin";
import { Image, type Mode, type Size } from "@pillow-ts/core/public";

export interface CommonForm {
  size: Size;
  /** Gives the frame itself if it has the form already. */
  convert: (frame: Image) => Image;
}

/** The colour of each index or grey that a frame uses, as `"r,g,b,a"`. */
function colorsInUse(frame: Image): Map<number, string> {
  const ramp = frame.crop([0, 0, 256, 1]);
  ramp.putdata([...Array(256).keys()]);
  const colors = ramp.convert("RGBA").getdata();
  return new Map(
    frame.histogram().flatMap((count, index) => (count ? [[index, String(colors[index])]] : [])),
  );
}

/** Moves frames to one palette, if that can hold all of their colours. */
function sharePalette(im: Image): CommonForm["convert"] | null {
  const shared = new Map<string, number>();
  for (const frame of framesToSave(im)) {
    for (const color of colorsInUse(frame).values()) shared.set(color, shared.get(color) ?? shared.size);
    if (shared.size > 256) return null;
  }
  const entries = [...shared.keys()].map((color) => color.split(",").map(Number));
  const rawmode = entries.some(([, , , alpha]) => alpha < 255) ? "RGBA" : "RGB";
  return (frame) => {
    const table = new Uint8Array(256);
    for (const [index, color] of colorsInUse(frame)) table[index] = shared.get(color) ?? 0;
    const indexed = Image.frombytes(
      "P",
      frame.size,
      frame.tobytes().map((index) => table[index]),
    );
    indexed.putpalette(
      entries.flatMap((entry) => entry.slice(0, rawmode.length)),
      rawmode,
    );
    indexed.info.icc_profile = frame.info.icc_profile;
    return indexed;
  };
}

export function chooseForm(im: Image): CommonForm {
  const modes = new Set<Mode>();
  /** The distinct meanings that frames give to their samples. */
  const meanings = new Set<string>();
  let [width, height, hasAlpha] = [0, 0, false];
  for (const frame of framesToSave(im)) {
    modes.add(frame.mode);
    const palette = frame.mode === "P" ? frame.getpalette(null) : null;
    meanings.add(`${frame.mode} ${String(palette)} ${String(frame.info.transparency)}`);
    [width, height] = [Math.max(width, frame.width), Math.max(height, frame.height)];
    hasAlpha ||= frame.has_transparency_data;
  }
  const size: Size = [width, height];
  const areAll = (...among: Mode[]): boolean => [...modes].every((mode) => among.includes(mode));
  // The caller's `transparency` takes the place of the frames' own.
  const isKeyed = im.encoderinfo.transparency != null;
  if (meanings.size === 1 || (isKeyed && modes.size === 1 && !modes.has("P"))) {
    return { size, convert: (frame) => frame };
  }
  const shared = !isKeyed && modes.has("P") && areAll("L", "P") && sharePalette(im);
  if (shared) return { size, convert: shared };
  const needsAlpha = modes.has("RGBA") || (hasAlpha && !(isKeyed && modes.has("RGB")));
  const mode = `${areAll("1", "L", "LA") ? "L" : "RGB"}${needsAlpha ? "A" : ""}` as Mode;
  return { size, convert: (frame) => (frame.mode === mode ? frame : frame.convert(mode)) };
}
