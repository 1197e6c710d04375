import { ValueError } from "pillow-ts";
import { isClear, isLight, type Rgba } from "./colors.ts";
import { type ColorScale, Gradient } from "./gradient.ts";

/** Evenly spaced colours. The first five are samples of Matplotlib's scales; the rest show on their ground throughout. */
const SCALES = {
  viridis:
    "440154 481a6c 472f7d 414487 39568c 31688e 2a788e 23888e 1f988b 22a884 35b779 54c568 7ad151 a5db36 d2e21b fde725",
  magma:
    "000004 0b0924 20114b 3b0f70 57157e 721f81 8c2981 a8327d c43c75 de4968 f1605d fa7f5e fe9f6d febf84 fddea0 fcfdbf",
  inferno:
    "000004 0c0826 240c4f 420a68 5d126e 781c6d 932667 ae305c c73e4c dd513a ed6925 f8850f fca50a fac62d f2e661 fcffa4",
  plasma:
    "0d0887 330597 5002a2 6a00a8 8405a7 9c179e b12a90 c33d80 d35171 e16462 ed7953 f68f44 fca636 fec029 f9dc24 f0f921",
  cividis:
    "002152 022c66 14386d 2b446e 42506e 575c6e 696970 787573 868276 948f78 a49d78 b6ab73 caba6a dfc95e f2d950 fde945",
  ice: "1c3a8c 1f55c8 2f86f0 7cc8ff ffffff",
  fire: "6e1a4e b4243c ee5a1c ff9d26 ffe9a0",
  ink: "a9c2e6 7aa2da 447ac6 1d4c9c 0a1f52",
  rust: "e6b08a de8552 cf522d a8231f 5e0b1c",
};
/** Middle tones, which show on a dark page and on a light one. */
const FOR_ANY_PAGE = "7d9bd0 3f7fe0 0a5cff";

/** `_r` reverses a scale. `"auto"` is one whose every colour shows on the background. */
export type ScaleName = keyof typeof SCALES | `${keyof typeof SCALES}_r` | "auto";

export const SCALE_NAMES = Object.keys(SCALES);

function scaleOf(colors: string[]): ColorScale {
  const band = (color: string, at: number): number => parseInt(color.slice(at, at + 2), 16);
  return Gradient(
    colors.map((color, i) => [i / (colors.length - 1), band(color, 0), band(color, 2), band(color, 4)]),
  );
}

/** A ground of a middle tone would hide the start of the usual scales, so there they start further on. */
function colorsFor(ground: Rgba): string[] {
  if (isClear(ground)) return FOR_ANY_PAGE.split(" ");
  const bands = ground.slice(0, 3);
  const isPure = isLight(ground) ? Math.min(...bands) > 215 : Math.max(...bands) < 64;
  return SCALES[isLight(ground) ? "ink" : "ice"].split(" ").slice(isPure ? 0 : 3);
}

export function namedScale(name: string, ground: Rgba): ColorScale {
  if (name === "auto") return scaleOf(colorsFor(ground));
  const plain = name.replace(/_r$/, "");
  if (!SCALE_NAMES.includes(plain))
    throw new ValueError(
      `there is no colour scale "${name}"; use auto, ${SCALE_NAMES.join(", ")}, or a Gradient`,
    );
  const colors = SCALES[plain as keyof typeof SCALES].split(" ");
  return scaleOf(plain === name ? colors : colors.reverse());
}
