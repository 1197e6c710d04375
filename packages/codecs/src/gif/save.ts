import { equalBytes, framesToSave } from "@pillow-ts/core/plugin";
import type { BinaryWriter, Box, Image } from "@pillow-ts/core/public";
import { valueForFrame } from "../animation/options.ts";
import { DISPOSE_TO_BACKGROUND, TRAILER } from "./constants.ts";
import { cut, Difference, spareIndex, visibleBox } from "./difference.ts";
import { givenPalette, type Indexed, toIndexed } from "./indexed.ts";
import type { GifSaveOptions } from "./options.ts";
import { encodeFrame, encodeHeader, type FrameSettings } from "./write-blocks.ts";

/** Smaller pictures gain nothing from showing coarsely first. */
const MIN_INTERLACED_SIDE = 16;

/** A frame that waits to be written, because repeats of it may yet lengthen it. */
interface Pending {
  picture: Indexed;
  /** The part of the picture that goes into the file. */
  patch: Indexed;
  settings: FrameSettings;
}

function optionsOf(im: Image): GifSaveOptions {
  const { background, comment, disposal, loop, palette } = im.info as GifSaveOptions;
  const given = Object.entries(im.encoderinfo).filter(([, value]) => value !== undefined);
  const options: GifSaveOptions = {
    background,
    comment,
    disposal,
    loop,
    palette,
    ...Object.fromEntries(given),
  };
  return { optimize: options.palette === undefined, ...options };
}

/** Writes frames as they come, so that only two are in memory at a time. */
class GifWriter {
  readonly #fp: BinaryWriter;
  readonly #options: GifSaveOptions;
  /** That of the first frame, which serves later ones that have none. */
  readonly #usualDuration: number;
  #first?: Indexed;
  #pending?: Pending;
  #added = 0;

  constructor(im: Image, fp: BinaryWriter) {
    this.#fp = fp;
    this.#options = optionsOf(im);
    this.#usualDuration = im.info.duration ?? 0;
  }

  add(source: Image): void {
    const options = this.#options;
    const index = this.#added++;
    const picture = toIndexed(source, options);
    const settings: FrameSettings = {
      offset: [0, 0],
      duration:
        valueForFrame(options.duration, index, "duration") ?? source.info.duration ?? this.#usualDuration,
      disposal: valueForFrame(options.disposal, index, "disposal") ?? 0,
      interlaced: false,
      hasOwnPalette: Boolean(options.include_color_table),
    };
    const previous = this.#pending;
    if (!previous) {
      this.#first = picture;
      this.#pending = { picture, patch: picture, settings };
      return;
    }
    const difference = new Difference(previous.picture, picture);
    const changed = difference.box();
    if (!changed) {
      previous.settings.duration += settings.duration;
      return;
    }
    this.#write(previous);
    // Only a frame that stays can show through the next.
    const stays = previous.settings.disposal < DISPOSE_TO_BACKGROUND;
    const box = stays ? changed : this.#boxAfterDisposal(picture, previous);
    const canHide = stays && options.optimize && source.mode !== "1";
    const clear = canHide ? (picture.transparency ?? spareIndex(picture, source.info.background)) : undefined;
    settings.offset = [box[0], box[1]];
    settings.hasOwnPalette ||= !givenPalette(options.palette);
    const patch = clear === undefined ? cut(picture, box) : difference.patch(box, clear);
    this.#pending = { picture, patch, settings };
  }

  finish(): void {
    const last = this.#pending;
    if (last && last.picture === this.#first) {
      const { width, height } = last.picture;
      last.settings.interlaced =
        Boolean(this.#options.interlace ?? true) && Math.min(width, height) >= MIN_INTERLACED_SIDE;
    }
    if (last) this.#write(last);
    this.#fp.write(Uint8Array.of(TRAILER));
  }

  /** A transparent margin need not be stored when the canvas under it has been cleared. */
  #boxAfterDisposal(picture: Indexed, previous: Pending): Box {
    const first = this.#first ?? picture;
    const isCleared =
      previous.settings.disposal === DISPOSE_TO_BACKGROUND && first.transparency !== undefined;
    const canTrim = isCleared && equalBytes(first.palette, picture.palette);
    return (canTrim && visibleBox(picture)) || [0, 0, picture.width, picture.height];
  }

  #write({ picture, patch, settings }: Pending): void {
    const header = picture === this.#first ? encodeHeader(picture, settings.duration, this.#options) : [];
    for (const bytes of [...header, ...encodeFrame(patch, settings)]) this.#fp.write(bytes);
  }
}

function saveFrames(im: Image, fp: BinaryWriter, frames: Iterable<Image>): void {
  const writer = new GifWriter(im, fp);
  for (const frame of frames) writer.add(frame);
  writer.finish();
}

export function save(im: Image, fp: BinaryWriter): void {
  saveFrames(im, fp, [im]);
}

export function saveAll(im: Image, fp: BinaryWriter): void {
  saveFrames(im, fp, framesToSave(im));
}
