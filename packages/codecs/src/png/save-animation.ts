import { checkFrameCount, checkNumber, framesToSave } from "@pillow-ts/core/plugin";
import type { BinaryWriter, Box, Image } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import { boxSize, changedBox, fillRegion } from "../animation/regions.ts";
import { compositionHints, frameOption, playCount } from "../animation/timing.ts";
import { bigEndian, writeChunk } from "./chunks.ts";
import { Blend, Disposal } from "./constants.ts";
import { toDelay } from "./delay.ts";
import { encodePixels } from "./encoder.ts";
import { chooseForm } from "./frame-modes.ts";
import type { PixelFormat } from "./layout.ts";
import type { PngSaveOptions } from "./options.ts";
import { writeFile, writePixels } from "./save.ts";

type Hints = ReturnType<typeof compositionHints>;

interface Frame {
  /** The part of the picture that `bbox` covers. */
  patch: Image;
  bbox: Box;
  duration?: number;
  disposal: number;
  blend: number;
}

function frameSettings(im: Image, source: Image, index: number, hints: Hints): Omit<Frame, "patch" | "bbox"> {
  const duration = frameOption(im, source, index, "duration") ?? source.info.duration;
  const disposal = frameOption(im, source, index, "disposal") ?? hints.disposal ?? Disposal.OP_NONE;
  const blend = frameOption(im, source, index, "blend") ?? hints.blend ?? Blend.OP_SOURCE;
  return {
    duration: duration === undefined ? undefined : checkNumber(duration, "duration"),
    disposal: checkField(disposal, Disposal.OP_PREVIOUS, "disposal"),
    blend: checkField(blend, Blend.OP_OVER, "blend"),
  };
}

/** Cuts each picture down to what differs from the canvas before it. A repeat lengthens the frame before. */
class FramePlan {
  readonly frames: Frame[] = [];
  /** What a reader shows just before the next frame. */
  #canvas: Image | null = null;

  add(picture: Image, settings: Omit<Frame, "patch" | "bbox">): void {
    const canvas = this.#canvas;
    const previous = this.frames.at(-1);
    const changed = canvas && changedBox(canvas.im, picture.im);
    const repeats = !changed && previous?.disposal === settings.disposal && previous.blend === settings.blend;
    if (repeats && settings.duration !== undefined && settings.disposal === Disposal.OP_NONE) {
      previous.duration = (previous.duration ?? 0) + settings.duration;
      return;
    }
    const bbox = changed ?? [0, 0, ...picture.size];
    const patch = picture.crop(bbox);
    this.frames.push({ ...settings, patch, bbox });
    checkFrameCount(this.frames.length, "APNG");

    this.#canvas ??= picture.copy();
    if (canvas && settings.disposal === Disposal.OP_PREVIOUS) return;
    if (settings.disposal === Disposal.OP_NONE) this.#canvas.paste(patch, bbox);
    else fillRegion(this.#canvas.im, bbox);
  }
}

function writeFrames(fp: BinaryWriter, frames: Frame[], format: PixelFormat, options: PngSaveOptions): void {
  let sequence = 0;
  frames.forEach(({ patch, bbox, duration = 0, disposal, blend }, index) => {
    const placement = bigEndian(4, sequence++, ...boxSize(bbox), bbox[0], bbox[1]);
    writeChunk(fp, "fcTL", placement, bigEndian(2, ...toDelay(duration)), [disposal, blend]);
    if (index === 0 && !options.default_image) return writePixels(fp, patch.im, format, options);
    for (const parts of encodePixels(patch.im, format, options)) {
      writeChunk(fp, "fdAT", bigEndian(4, sequence++), ...parts);
    }
  });
}

export function saveAnimation(im: Image, fp: BinaryWriter): void {
  // The frames are read twice, which an iterator would not allow.
  im.encoderinfo.append_images = [...((im.encoderinfo as PngSaveOptions).append_images ?? [])];
  const options: PngSaveOptions = { ...im.encoderinfo };
  options.default_image ??= im.info.default_image === true;
  const loop = checkField(options.loop ?? playCount(im), 2 ** 32 - 1, "loop");
  const hints = compositionHints(im);
  const { size, convert } = chooseForm(im);

  const plan = new FramePlan();
  let cover: Image | undefined;
  let index = 0;
  for (const source of framesToSave(im)) {
    const picture = convert(source);
    const isCover = !cover && options.default_image;
    // What readers without APNG show must fill the canvas, and so must the base of all differences.
    const fitted = plan.frames.length === 0 ? picture.crop([0, 0, ...size]) : picture;
    cover ??= fitted;
    if (!isCover) plan.add(fitted, frameSettings(im, source, index++, hints));
    if (picture !== source) picture.close();
  }
  const [first, { frames }] = [cover ?? im, plan];
  const isStill = frames.length <= (options.default_image ? 0 : 1);
  writeFile(first, fp, options, (format) => {
    if (!isStill) writeChunk(fp, "acTL", bigEndian(4, frames.length, loop));
    if (isStill || options.default_image) writePixels(fp, first.im, format, options);
    if (!isStill) writeFrames(fp, frames, format, options);
  });
  for (const { patch } of frames) patch.close();
}
