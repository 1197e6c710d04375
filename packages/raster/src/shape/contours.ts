/** How far a flattened curve may stray from the true one, in pixels. */
export const TOLERANCE = 0.005;
/** Curves larger than this are flattened coarsely where they are out of view. */
const HUGE_RADIUS = 16384;

/** Buffers are kept from one shape to the next, unless an unusual shape made them longer than this. */
export const MAX_KEPT_LENGTH = 1 << 16;

/** Polygons, in coordinates where integers are pixel centres, on their way to a view of a given size. */
export class Contours {
  /** x and y of each point in turn. */
  coordinates = new Float64Array(256);
  /** How many coordinates are in use. */
  length = 0;
  /** How many contours are closed. */
  count = 0;
  /** Where each contour ends in `coordinates`. */
  readonly ends: number[] = [];
  readonly layers: number[] = [];
  width = 0;
  height = 0;

  /** Forgets every contour, and keeps the memory. */
  reset(width: number, height: number): this {
    if (this.length > MAX_KEPT_LENGTH) this.coordinates = new Float64Array(MAX_KEPT_LENGTH);
    this.length = this.count = 0;
    this.width = width;
    this.height = height;
    return this;
  }

  add(x: number, y: number): void {
    if (this.length === this.coordinates.length) this.#grow();
    this.coordinates[this.length++] = x;
    this.coordinates[this.length++] = y;
  }

  addAll(coordinates: ArrayLike<number>): void {
    for (let i = 0; i < coordinates.length; i += 2) this.add(coordinates[i], coordinates[i + 1]);
  }

  /** Adds part of an ellipse, with both its ends. Angles are in radians, and `sweep` is not negative. */
  addArc(x: number, y: number, radiusX: number, radiusY: number, start: number, sweep: number): void {
    const radius = Math.max(radiusX, radiusY);
    const longestStep = Math.min(Math.sqrt((8 * TOLERANCE) / radius), Math.PI / 8);
    const step = sweep / Math.ceil(sweep / longestStep);
    // Vertices a little outside the curve give back the area that the chords cut off.
    const swell = 1 + (step * step) / 12;
    this.add(x + radiusX * Math.cos(start), y + radiusY * Math.sin(start));
    for (let angle = step; angle < sweep - step / 2; angle += step) {
      const pointX = x + swell * radiusX * Math.cos(start + angle);
      const pointY = y + swell * radiusY * Math.sin(start + angle);
      this.add(pointX, pointY);
      if (radius > HUGE_RADIUS) {
        const distance = Math.max(-pointX, pointX - this.width, -pointY, pointY - this.height);
        angle += Math.max(0, Math.min((distance - HUGE_RADIUS) / (2 * radius), Math.PI / 256));
      }
    }
    this.add(x + radiusX * Math.cos(start + sweep), y + radiusY * Math.sin(start + sweep));
  }

  /** Makes a contour, in a `Layer`, of the points added since the last one. */
  close(layer: number): void {
    this.ends[this.count] = this.length;
    this.layers[this.count++] = layer;
  }

  /** A copy of every coordinate. */
  toArray(): Float64Array {
    return this.coordinates.slice(0, this.length);
  }

  #grow(): void {
    const larger = new Float64Array(2 * this.length);
    larger.set(this.coordinates);
    this.coordinates = larger;
  }
}
