import { Image, type ImageFile, type Source } from "@pillow-ts/core/public";
import { checkPixels, chooseFrames, isAnimation, loopFor, seekTo } from "./frames.ts";
import type { TranscodeOptions, TranscodeResult } from "./options.ts";
import { render } from "./render.ts";
import { checkOptions, type Request } from "./request.ts";
import { type Target, targetLike, targetNamed } from "./target.ts";

/** How long browsers show a frame that does not say, in milliseconds. */
const USUAL_DURATION = 100;

type File = ImageFile.ImageFile;

function convert(file: File, target: Target, request: Request, reopen: () => File): TranscodeResult {
  const loop = loopFor(file, target);
  const isTimed = target.frames === "animation" || isAnimation(file);
  const frames: Image[] = [];
  const duration: number[] = [];
  let pixels = 0;
  try {
    for (const frame of chooseFrames(file, target, request)) {
      if (!seekTo(file, frame)) break;
      // A frame of a GIF may enlarge the canvas.
      checkPixels((pixels += file.width * file.height), request, "the frames have");
      frames.push(render(file, target, request, reopen));
      duration.push(file.info.duration ?? USUAL_DURATION);
    }
    file.close();
    const [first, ...append_images] = frames;
    const sequence = frames.length > 1 && {
      save_all: true,
      append_images,
      ...(isTimed && { duration, loop }),
    };
    const data = first.toBuffer(target.id, { ...sequence, ...request.saveOptions });
    return { data, format: target.id, size: first.size };
  } finally {
    for (const frame of frames) frame.close();
  }
}

export function run(source: Source, options: TranscodeOptions): TranscodeResult {
  const request = checkOptions(options);
  const named = request.format === null ? null : targetNamed(request.format);
  const open = (): File => Image.open(source, { formats: request.formats });
  const file = open();
  try {
    return convert(file, named ?? targetLike(file, isAnimation(file)), request, open);
  } finally {
    file.close();
  }
}
