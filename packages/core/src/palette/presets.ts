import { type Args, bind, NotImplementedError } from "@pillow-ts/platform";
import { getrgb } from "../color/image-color.ts";
import { ImagePalette, type PaletteMode } from "./image-palette.ts";

type ModeArgs = Args<
  {
    /** The bands of a colour. By default `"RGB"`. */
    mode?: PaletteMode;
  },
  ["mode"]
>;

const levels = (levelAt: (i: number) => number): number[] =>
  Array.from({ length: 256 }, (_, i) => levelAt(i));

function build(name: string, args: ModeArgs, levelAt: (index: number) => number): ImagePalette {
  const { mode = "RGB" } = bind<{ mode?: PaletteMode }>({ name, positional: ["mode"] }, args);
  return new ImagePalette(
    mode,
    new Uint8Array(256 * mode.length).map((_, i) => levelAt(Math.floor(i / mode.length))),
  );
}

/** 256 levels from 0 to `white`. `black` must be 0. */
export function make_linear_lut(black: number, white: number): number[] {
  if (black !== 0) throw new NotImplementedError(`make_linear_lut needs a black of 0, not ${black}`);
  return levels((i) => Math.floor((white * i) / 255));
}

/** 256 levels along a power curve. */
export function make_gamma_lut(exp: number): number[] {
  return levels((i) => Math.trunc((i / 255) ** exp * 255 + 0.5));
}

/** Greys from black to white. */
export function wedge(...args: ModeArgs): ImagePalette {
  return build("wedge", args, (index) => index);
}

/** Greys from white to black. */
export function negative(...args: ModeArgs): ImagePalette {
  return build("negative", args, (index) => 255 - index);
}

/** 256 random colours. */
export function random(...args: ModeArgs): ImagePalette {
  return build("random", args, () => Math.floor(256 * Math.random()));
}

/** From black to a warm white. */
export function sepia(
  ...args: Args<
    {
      /** The lightest colour. By default `"#fff0c0"`. */
      white?: string;
    },
    ["white"]
  >
): ImagePalette {
  const { white = "#fff0c0" } = bind<{ white?: string }>({ name: "sepia", positional: ["white"] }, args);
  const ramps = getrgb(white).map((level) => make_linear_lut(0, level));
  return new ImagePalette(
    "RGB",
    new Uint8Array(768).map((_, i) => ramps[i % 3][Math.floor(i / 3)]),
  );
}
