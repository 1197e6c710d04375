import { clampByte, derive, type Image, mapSamples, pixelsOf, sampleExtrema, wrap } from "@pillow-ts/core";

/** I and F state no range, so they get the first of the usual ones that holds their greatest sample. */
function whiteOf(im: Image): number {
  if (im.mode !== "I" && im.mode !== "F") return 65535;
  const greatest = sampleExtrema(im.im)?.[1] ?? 0;
  const usual = im.mode === "F" ? [1, 255, 65535] : [255, 65535];
  return usual.find((white) => greatest <= white) ?? greatest;
}

/** Scales deep grey to L, or to LA if one of its levels is transparent. */
export function toEightBits(im: Image): Image {
  const source = pixelsOf(im);
  const scale = 255 / whiteOf(im);
  const result = derive(
    im,
    mapSamples(source, "L", (sample) => clampByte(Math.round(sample * scale))),
  );
  const key = im.info.transparency;
  if (typeof key === "number") {
    const alpha = wrap(mapSamples(source, "L", (sample) => (sample === key ? 0 : 255)));
    result.putalpha(alpha);
    alpha.close();
    delete result.info.transparency;
  }
  return result;
}
