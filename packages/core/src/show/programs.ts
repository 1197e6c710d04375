import { host } from "@pillow-ts/platform";

/** A program with the arguments that come before the file, and its flag for a window's title. */
export type Program = readonly [command: readonly string[], titleFlag?: string];

export const PREVIEW: Program = [["open", "-a", "Preview.app"]];
export const EXPLORER: Program = [["explorer.exe"]];
export const XDG_OPEN: Program = [["xdg-open"]];
export const IMAGE_MAGICK: Program = [["display"], "-title"];
export const GRAPHICS_MAGICK: Program = [["gm", "display"]];
export const EYE_OF_GNOME: Program = [["eog", "-n"]];
export const XV: Program = [["xv"], "-name"];

const BY_SYSTEM: Record<string, Program[] | undefined> = {
  browser: [],
  darwin: [PREVIEW],
  win32: [EXPLORER],
};

/** The viewers that this system has, the most fitting first. */
export function installedPrograms(): Program[] {
  const programs = BY_SYSTEM[host.system] ?? [XDG_OPEN, IMAGE_MAGICK, GRAPHICS_MAGICK, EYE_OF_GNOME, XV];
  return programs.filter(([[name]]) => host.findProgram(name));
}

export function commandLine([command, titleFlag]: Program, file: string, title?: string | null): string[] {
  // ImageMagick would read a title that starts with @ from the file of that name, and expand % escapes.
  const text = titleFlag === "-title" ? title?.replaceAll("%", "%%").replace(/^@/, "\\@") : title;
  return [...command, ...(titleFlag && text ? [titleFlag, text] : []), file];
}
