/** Rows of pixels with no gaps. The samples of a pixel are side by side. */
export interface Picture {
  /** Such as its mode. */
  readonly name?: string;
  readonly width: number;
  readonly height: number;
  readonly samples: ArrayLike<number>;
}

export const titleOf = ({ name, width, height }: Omit<Picture, "samples">): string =>
  `${name ?? "picture"} ${width}×${height}`;

/** Where samples are further apart than `tolerance`, or null if none is. */
export function describeDifference(actual: Picture, expected: Picture, tolerance = 0): string | null {
  const { width, height, samples } = expected;
  if (titleOf(actual) !== titleOf(expected) || actual.samples.length !== samples.length) {
    return `${titleOf(actual)} with ${actual.samples.length} samples should be ${titleOf(expected)} with ${samples.length}`;
  }
  const bands = samples.length / (width * height);
  let [first, last, count, largest, left, right] = [-1, -1, 0, 0, width, 0];
  for (let i = 0; i < samples.length; i++) {
    const gap = Math.abs(actual.samples[i] - samples[i]);
    if (gap <= tolerance || Object.is(actual.samples[i], samples[i])) continue;
    largest = Math.max(largest, gap);
    const pixel = Math.floor(i / bands);
    if (pixel === last) continue;
    if (count++ === 0) first = pixel;
    last = pixel;
    left = Math.min(left, pixel % width);
    right = Math.max(right, (pixel % width) + 1);
  }
  if (count === 0) return null;
  const [top, bottom] = [Math.floor(first / width), Math.floor(last / width) + 1];
  const valueIn = (picture: Picture): string =>
    `[${Array.from({ length: bands }, (_, band) => picture.samples[first * bands + band]).join(", ")}]`;
  return (
    `${titleOf(expected)} differs in ${count} of ${width * height} pixels, by up to ${largest}, ` +
    `in the box [${left}, ${top}, ${right}, ${bottom}]; ` +
    `the first is (${first % width}, ${top}), which is ${valueIn(actual)} and should be ${valueIn(expected)}`
  );
}

/** For tests. `context` names the case, such as by its seed. */
export function assertSamePicture(actual: Picture, expected: Picture, context: string, tolerance = 0): void {
  const difference = describeDifference(actual, expected, tolerance);
  if (difference) throw new Error(`${context}: ${difference}`);
}

/** The picture whose pixels a function gives. */
export function pictureOf(
  width: number,
  height: number,
  pixelAt: (x: number, y: number) => number | number[],
): Picture {
  const samples: number[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = pixelAt(x, y);
      if (typeof pixel === "number") samples.push(pixel);
      else samples.push(...pixel);
    }
  }
  return { width, height, samples };
}
