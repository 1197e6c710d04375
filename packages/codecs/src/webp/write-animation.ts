import {
  checkFrameCount,
  checkInteger,
  checkNumber,
  framesToSave,
  roundHalfEven,
  show,
} from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, OSError, RuntimeError } from "@pillow-ts/core/public";
import { frameOption, isAnimated, playCount } from "../animation/timing.ts";
import { asOverlay, changedPart, type Patch } from "./difference.ts";
import type { Quality, Rgba } from "./libwebp.ts";
import type { WebPSaveOptions } from "./options.ts";
import { chunk, Feature, FrameFlag, uint } from "./riff.ts";
import { checkRange, type Encoded, encodeFrame, qualityOf, save, toRgba, writeFile } from "./write.ts";

const MAX_DURATION = 2 ** 24 - 1;
const MAX_LOOP = 0xffff;
/** With at least this share of a patch unchanged, an overlay is nearly always the smaller. */
const OVERLAY_SHARE = 0.25;

interface StoredFrame extends Encoded {
  /** The start of its ANMF chunk: where it lies, and its size. */
  place: number[];
  flags: number;
  duration: number;
}

const isStillWebP = (im: Image): boolean =>
  im.info.timestamp === 0 && im.info.duration === 0 && !isAnimated(im);

function backgroundOf(im: Image, options: WebPSaveOptions): readonly number[] {
  let color: unknown = options.background ?? im.info.background ?? [0, 0, 0, 0];
  if (options.background == null && typeof color === "number") {
    // A GIF's background is an index.
    const entry = im.getpalette()?.slice(3 * color, 3 * color + 3) ?? [];
    color = [...(entry.length === 3 ? entry : [color, color, color]), 255];
  }
  if (Array.isArray(color) && color.length === 4 && color.every((level: number) => level === (level & 255)))
    return color as number[];
  throw new OSError(`the background must be four integers from 0 to 255, not ${show(color)}`);
}

/** Gives the whole milliseconds of each frame in turn. Rounding their sum keeps fractions from adding up. */
function durationsOf(im: Image): (frame: Image) => number {
  const usual = im.info.duration ?? 0;
  let [index, elapsed] = [0, 0];
  return (frame) => {
    const start = roundHalfEven(elapsed);
    const own = frame.info.duration ?? (frame === im ? 0 : usual);
    // A still WebP says 0, which is no wish of anyone's.
    const duration = frameOption(im, frame, index++, "duration") ?? (isStillWebP(frame) ? usual : own);
    elapsed += checkNumber(duration, "duration");
    return checkRange(roundHalfEven(elapsed) - start, MAX_DURATION, "duration");
  };
}

class AnimationEncoder {
  readonly frames: StoredFrame[] = [];
  readonly #qualities: Quality[];
  readonly #minimizes: boolean;
  readonly #keyInterval: number;
  #previous?: Rgba;

  constructor(options: WebPSaveOptions) {
    const quality = qualityOf(options, 0);
    this.#qualities = options.allow_mixed
      ? [false, true].map((lossless) => ({ ...quality, lossless }))
      : [quality];
    this.#minimizes = Boolean(options.minimize_size);
    const interval = checkInteger(options.kmax ?? (this.#qualities[0].lossless ? 17 : 5), "kmax");
    this.#keyInterval = this.#minimizes || interval <= 0 ? Infinity : interval;
  }

  add(picture: Rgba, duration: number): void {
    const previous = this.#previous;
    const patch = previous && changedPart(previous, picture);
    const last = this.frames.at(-1);
    if (last && !patch && last.duration + duration <= MAX_DURATION) {
      last.duration += duration;
      return;
    }
    const isKey = !previous || !patch || this.frames.length % this.#keyInterval === 0;
    const candidates = this.#qualities.flatMap((quality) =>
      (isKey ? [{ ...picture, x: 0, y: 0 }] : this.#waysToStore(previous, patch, quality)).map(
        (part): StoredFrame => ({
          ...encodeFrame(part, quality),
          place: [part.x / 2, part.y / 2, part.width - 1, part.height - 1].flatMap((value) => uint(value, 3)),
          flags: isKey || part === patch ? FrameFlag.REPLACE : 0,
          duration,
        }),
      ),
    );
    this.frames.push(
      candidates.reduce((best, other) => (other.bytes.length < best.bytes.length ? other : best)),
    );
    this.#previous = picture;
  }

  #waysToStore(previous: Rgba, patch: Patch, { lossless }: Quality): Patch[] {
    const blended = lossless ? asOverlay(previous, patch) : null;
    if (!blended) return [patch];
    if (this.#minimizes) return [patch, blended.overlay];
    return [blended.unchanged >= OVERLAY_SHARE ? blended.overlay : patch];
  }
}

export function saveAll(im: Image, fp: BinaryWriter): void {
  const options: WebPSaveOptions = im.encoderinfo;
  const appended = (options.append_images = [...(options.append_images ?? [])]);
  if (appended.length === 0 && !isAnimated(im)) return save(im, fp);

  const [red, green, blue, alpha] = backgroundOf(im, options);
  const plays = isStillWebP(im) ? 0 : Math.min(playCount(im), MAX_LOOP);
  const loop = checkRange(checkInteger(options.loop ?? plays, "loop"), MAX_LOOP, "loop");
  const nextDuration = durationsOf(im);
  const encoder = new AnimationEncoder(options);
  const { width, height } = im;
  for (const frame of framesToSave(im)) {
    if (frame.width !== width || frame.height !== height) {
      throw new RuntimeError(
        `every frame of a WebP must have the size ${show([width, height])}, not ${show(frame.size)}`,
      );
    }
    const isKeyed = frame.mode === "RGB" && frame.has_transparency_data;
    encoder.add(toRgba(isKeyed ? frame.convert("RGBA") : frame), nextDuration(frame));
    checkFrameCount(encoder.frames.length, "WebP");
  }

  const { frames } = encoder;
  if (frames.length === 1) return writeFile(fp, im, frames);
  const start = { bytes: chunk("ANIM", [[blue, green, red, alpha], uint(loop, 2)]), hasAlpha: false };
  const body = frames.map(({ place, duration, flags, bytes, hasAlpha }) => ({
    bytes: chunk("ANMF", [place, uint(duration, 3), [flags], bytes]),
    hasAlpha,
  }));
  writeFile(fp, im, [start, ...body], Feature.ANIMATION);
}
