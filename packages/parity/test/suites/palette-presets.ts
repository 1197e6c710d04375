import type { Suite } from "../../src/record.ts";

export const palettePresets: Suite = ({ ImagePalette }, random) => {
  const mode = random.pick(["RGB", "RGBA"] as const);
  const palette = new ImagePalette.ImagePalette(mode);
  const indices = Array.from({ length: 9 }, () => palette.getcolor(random.ints(3, 0, 1)));
  return [
    indices,
    palette.tobytes(),
    ImagePalette.wedge(mode).tobytes(),
    ImagePalette.negative(mode).tobytes(),
    ImagePalette.sepia(`rgb(${random.ints(3, 0, 255).join()})`).tobytes(),
    ImagePalette.make_gamma_lut(random.float(0.1, 4)),
  ];
};
