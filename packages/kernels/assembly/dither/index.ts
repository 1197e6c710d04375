// Reduces pixels to black and white or to a palette, with or without Floyd–Steinberg error diffusion.

export { ditherToBilevel } from "./bilevel";
export { ditherToPalette, mapToPalette } from "./palette";
export { usePalette } from "./nearest";
