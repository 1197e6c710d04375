import { checkNumbers } from "@pillow-ts/core";
import { checkMeasure } from "./coordinates.ts";
import { type Affine, applyAffine } from "./image-path.ts";

/** @internal One call on an Outline. The last two coordinates are where it leaves the pen. */
export interface Command {
  readonly verb: "move" | "line" | "curve" | "close";
  readonly points: Float64Array;
}

/** A boundary of straight lines and Bézier curves, for `shape`. It starts at (0, 0). */
export class Outline {
  /** @internal */
  readonly commands: Command[] = [{ verb: "move", points: new Float64Array(2) }];

  /** Starts a new part at a point. */
  move(x: number, y: number): void {
    this.#add("move", x, y);
  }

  /** Goes straight to a point. */
  line(x: number, y: number): void {
    this.#add("line", x, y);
  }

  /** Goes to (`x3`, `y3`) on the cubic curve with the two other control points. */
  curve(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    this.#add("curve", x1, y1, x2, y2, x3, y3);
  }

  /** Goes straight back to where the part started. */
  close(): void {
    if (this.commands.at(-1)?.verb !== "close") this.#add("close");
  }

  /** Maps each (x, y) to (a·x + b·y + c, d·x + e·y + f). */
  transform(matrix: Affine): void {
    const factors = checkNumbers(matrix, 6, "matrix");
    for (const { points } of this.commands) applyAffine(points, factors);
  }

  #add(verb: Command["verb"], ...coordinates: number[]): void {
    const points = Float64Array.from(coordinates, (value) => checkMeasure(value, "a coordinate"));
    this.commands.push({ verb, points });
  }
}
