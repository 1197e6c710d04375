import { type Mode, ValueError } from "@pillow-ts/core";

/** The error for an operation that does not work in a mode. `instead` names modes in which it does. */
export function wrongMode(operation: string, mode: Mode, instead: string): ValueError {
  return new ValueError(`${operation} cannot take ${mode}; convert it to ${instead} first`);
}

export function refusePalette(mode: Mode): void {
  if (mode === "P")
    throw new ValueError("mode P holds indices, which this filter cannot mix; convert to RGB or RGBA first");
}
