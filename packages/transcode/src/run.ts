import { checkPixelLimit, decodingPicture, warn } from "@pillow-ts/core/plugin";
import { Image, type ImageFile, type Size, type Source } from "@pillow-ts/core/public";
import { MemoryWriter, withEncodings } from "@pillow-ts/platform";
import { Allowance } from "./allowance.ts";
import { chooseFrames, isAnimation, loopFor, seekTo } from "./frames.ts";
import { iconOptions, isIcon, requestForIcon } from "./icons.ts";
import type { Job } from "./job.ts";
import { isSameSize } from "./layout.ts";
import type { TranscodeOptions, TranscodeResult } from "./options.ts";
import { render } from "./render.ts";
import { checkOptions } from "./request.ts";
import { targetLike, targetNamed } from "./target.ts";
import { delaysFor, durationOf } from "./timing.ts";

type File = ImageFile.ImageFile;

/** Renders each frame when it is asked for. `areHeld` says whether the caller keeps them all. */
function* renderFrames(file: File, job: Job, numbers: number[], areHeld: boolean): Generator<Image, void> {
  const { allowance } = job;
  let decoded = 0;
  let made = 0;
  for (const [index, number] of numbers.entries()) {
    if (!allowance.decoded.run(() => seekTo(file, number))) break;
    const { width, height } = file;
    const pixels = width * height;
    // A frame of a GIF may enlarge the canvas, for all that follow.
    const framesLeft = isAnimation(file) ? numbers.length - index : 1;
    allowance.decoded.check(decoded + framesLeft * pixels, `the sum of ${index + framesLeft} frames`);
    const checkSize = (canvas: Size): void => {
      allowance.checkResult(made + framesLeft * canvas[0] * canvas[1], areHeld);
      if (canvas[0] * canvas[1] > pixels) checkPixelLimit(...canvas);
    };
    // An animation has its metadata once, and a document for each page.
    const kinds = index > 0 && areHeld ? [] : (job.request.metadata ?? []);
    const frame = allowance.decoded.run(() =>
      decodingPicture(pixels, `the size ${width}x${height}`, () => render(file, job, kinds, checkSize)),
    );
    decoded += pixels;
    made += frame.width * frame.height;
    yield frame;
  }
  file.close();
}

/** One picture, or an animation, whose writers may go over the frames twice. */
function writeHeld(file: File, job: Job, numbers: number[]): TranscodeResult {
  const { target, request } = job;
  const loop = loopFor(file, target);
  const frames: Image[] = [];
  const durations: number[] = [];
  const arePages = !isAnimation(file);
  try {
    for (const frame of renderFrames(file, job, numbers, true)) {
      const { size } = frames[0] ?? frame;
      const fits = target.frames !== "animation" || isSameSize(frame.size, size);
      // Browsers cut off a frame of a GIF that reaches beyond the canvas.
      frames.push(fits || arePages ? frame : frame.crop([0, 0, ...size]));
      durations.push(durationOf(file));
      if (fits || !arePages) continue;
      warn(
        `only the first page is taken: the pages differ in size, which the frames of ${target.id} cannot; to keep all, give a size and the fit "contain"`,
      );
      for (const page of frames.splice(1)) page.close();
      break;
    }
    const [first, ...append_images] = frames;
    const duration = delaysFor(durations, target);
    const sequence = frames.length > 1 && { save_all: true, append_images, duration, loop };
    const data = first.toBuffer(target.id, {
      ...sequence,
      ...iconOptions(first.size, target),
      ...request.saveOptions,
    });
    return { data, format: target.id, size: isIcon(target) ? Image.open(data).size : first.size };
  } finally {
    for (const frame of frames) frame.close();
  }
}

/** The writer takes each page as it is rendered, so a document of any length needs the memory of a few. */
function writePages(file: File, job: Job, numbers: number[]): TranscodeResult {
  const { target, request, allowance } = job;
  const output = new MemoryWriter();
  const pages = renderFrames(file, job, numbers, false);
  function* laterPages(): Generator<Image, void> {
    for (const page of pages) {
      allowance.checkFileLength(output.tell());
      yield page;
    }
  }
  const first = pages.next().value as Image;
  first.save(output, target.id, { save_all: true, append_images: laterPages(), ...request.saveOptions });
  return { data: withEncodings(output.getvalue()), format: target.id, size: first.size };
}

export function run(source: Source, options: TranscodeOptions): TranscodeResult {
  const request = checkOptions(options);
  const named = request.format === null ? null : targetNamed(request.format);
  const allowance = new Allowance(request.maxPixels);
  const open = (): File => allowance.decoded.run(() => Image.open(source, { formats: request.formats }));
  const file = open();
  try {
    const target = named ?? targetLike(file, isAnimation(file));
    const job: Job = { target, request: requestForIcon(request, target, file.size), allowance, reopen: open };
    const numbers = allowance.decoded.run(() => chooseFrames(file, job));
    if (numbers.length === 1 || isAnimation(file)) return writeHeld(file, job, numbers);
    if (target.frames === "pages") return writePages(file, job, numbers);
    // Each page may have a profile of its own, where an animation has one for all.
    const metadata = (request.metadata ?? []).filter((kind) => kind !== "profile");
    return writeHeld(file, { ...job, request: { ...request, metadata } }, numbers);
  } finally {
    file.close();
  }
}
