import { ValueError } from "pillow-ts";
import type { Options, ThemeName } from "./options.ts";

const THEMES: Record<ThemeName, Options> = {
  night: {
    bgcol: "#03050b",
    ocean: "#070d1b",
    land: "#172236",
    borders: "#2c3b57",
    outline: "#2c3b57",
    dots: "#fff3d6",
    textColor: "#eef3fb",
    cols: "ice",
    blend: "add",
  },
  ember: {
    bgcol: "#060507",
    land: "#1d1a20",
    borders: "#37313b",
    textColor: "#f7eee4",
    cols: "fire",
    blend: "add",
  },
  paper: {
    bgcol: "#ffffff",
    land: "#e6e6e1",
    borders: "#ffffff",
    outline: "#c4c4be",
    dots: "#0a1f52",
    textColor: "#1b1e24",
    cols: "ink",
  },
  atlas: {
    bgcol: "#fbf9f4",
    ocean: "#c3dbe8",
    land: "#f4ecd4",
    borders: "#c9bda2",
    graticule: "#4d7a9638",
    outline: "#7795a8",
    dots: "#5e0b1c",
    textColor: "#2b2520",
    cols: "rust",
  },
};

export const THEME_NAMES = Object.keys(THEMES);

/** Fills the gaps in the options from their theme. A layer that is merely turned on keeps the theme's colour. */
export function applyTheme(options: Options): Options {
  const { theme } = options;
  if (theme == null) return options;
  if (!THEME_NAMES.includes(theme))
    throw new ValueError(`there is no theme "${theme}"; use ${THEME_NAMES.join(", ")}`);
  const chosen = Object.entries(options).filter(
    ([name, value]) => value != null && !(value === true && name in THEMES[theme]),
  );
  return { ...THEMES[theme], ...Object.fromEntries(chosen) };
}
