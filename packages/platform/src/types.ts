/** `[width, height]` in pixels. */
export type Size = readonly [width: number, height: number];

/** `[x, y]`, from the top left corner. */
export type Point = readonly [x: number, y: number];

/** `[left, upper, right, lower]`. The right and lower edges lie outside the region. */
export type Box = readonly [left: number, upper: number, right: number, lower: number];

/** Anything that holds bytes. */
export type BytesLike = ArrayBufferView | ArrayBufferLike;
