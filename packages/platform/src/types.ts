/** `[width, height]` in pixels. */
export type Size = readonly [width: number, height: number];

/** `[x, y]`, from the top left corner. */
export type Point = readonly [x: number, y: number];

/** `[left, upper, right, lower]`. The right and lower edges lie outside the region. */
export type Box = readonly [left: number, upper: number, right: number, lower: number];

/** Anything that holds bytes. */
export type BytesLike = ArrayBufferView | ArrayBufferLike;

type ArrayFor<Value> = Value extends readonly (number | null)[] ? readonly number[] : never;

/** Options as a call takes them: any may be `undefined`, and a plain array serves for a tuple. */
export type Relaxed<Options> = {
  [Name in keyof Options]:
    Options[Name] | ArrayFor<Options[Name]> | (undefined extends Options[Name] ? undefined : never);
};

/** The bytes of a file. It is a plain Uint8Array, whose `toString` takes an encoding as a Buffer's does. */
export interface FileBytes extends Uint8Array<ArrayBuffer> {
  /** The bytes from `start` to `end`, by default all, as `"base64"`, `"base64url"`, `"hex"`, `"latin1"` or `"utf8"`. */
  toString(encoding?: string, start?: number, end?: number): string;
}
