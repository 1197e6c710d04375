import type { Coords } from "../coordinates.ts";
import { Path as PathClass } from "../image-path.ts";

export type Path = PathClass;

/** Makes a list of points. In Pillow this is a function, so `new` is optional. */
export const Path = new Proxy(PathClass, {
  apply: (_, __, [xy]: [Coords | number]) => new PathClass(xy),
}) as typeof PathClass & ((xy: Coords | number) => Path);
