import { type Args, bind, checkImage, firstFrame, type Image, IndexError, trySeek } from "@pillow-ts/core";

/**
 * Steps an image through its frames. Each step yields the same image, so `copy()` the frames that you keep.
 *
 * @example
 * ```ts
 * for (const frame of new ImageSequence.Iterator(Image.open("sunset.gif"))) {
 *   frame.save(`frame-${frame.tell()}.png`);
 * }
 * ```
 */
export class Iterator implements IterableIterator<Image> {
  /** The image that it steps through. */
  readonly im: Image;
  /** The frame that comes next. */
  position: number;

  constructor(im: Image) {
    this.im = checkImage(im);
    this.position = firstFrame(im);
  }

  /** Moves to a frame, as indexing does in Python. */
  get(index: number): Image {
    if (!trySeek(this.im, index))
      throw new IndexError(`there is no frame ${index}; frames count from 0 to n_frames - 1`);
    return this.im;
  }

  /** Moves the image to the next frame. */
  next(): IteratorResult<Image, undefined> {
    if (!trySeek(this.im, this.position)) return { done: true, value: undefined };
    this.position++;
    return { done: false, value: this.im };
  }

  /** Itself, for `for … of`. */
  [Symbol.iterator](): this {
    return this;
  }
}

interface AllFramesOptions {
  /** Applied to each copy. By default none. */
  func?: ((frame: Image) => Image) | null;
}

const ALL_FRAMES = { name: "all_frames", positional: ["func"] } as const;

/** Copies of all frames of one image or several. */
export function all_frames(
  im: Image | Image[],
  ...args: Args<AllFramesOptions, typeof ALL_FRAMES.positional>
): Image[] {
  const { func } = bind<AllFramesOptions>(ALL_FRAMES, args);
  const frames = [im].flat().flatMap((sequence) => {
    const start = checkImage(sequence).tell();
    const copies = Array.from(new Iterator(sequence), (frame) => frame.copy());
    sequence.seek(start);
    return copies;
  });
  return func ? frames.map((frame) => func(frame)) : frames;
}
