import { checkFrameCount, checkNumber, equalBytes, framesToSave, hasSignature } from "@pillow-ts/core/plugin";
import type { BinaryWriter, Box, Image } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import { compositionHints, frameOption } from "../animation/timing.ts";
import { DISPOSE_TO_BACKGROUND, LEAVE_IN_PLACE, TRAILER } from "./constants.ts";
import { cut, Difference, spareIndex, visibleBox } from "./difference.ts";
import { givenPalette, type Indexed, toIndexed } from "./indexed.ts";
import type { GifSaveOptions } from "./options.ts";
import { uncovers, withTransparentIndex } from "./transparency.ts";
import { encodeFrame, encodeHeader, type FrameSettings, type HeaderOptions } from "./write-blocks.ts";

/** Smaller pictures gain nothing from showing coarsely first. */
const MIN_INTERLACED_SIDE = 16;
const MAX_DURATION = 655_350;
/** The least that a frame can store. */
const ONE_PIXEL: Box = [0, 0, 1, 1];

/** A frame that waits to be written, because repeats of it may yet lengthen it. */
interface Pending {
  picture: Indexed;
  /** The part of the picture that goes into the file. */
  patch: Indexed;
  settings: FrameSettings;
  /** Whether the caller left the disposal to us. */
  isDisposalOurs: boolean;
}

function optionsOf(im: Image, isAnimation: boolean): HeaderOptions {
  const { background, comment, loop, palette } = im.info as GifSaveOptions;
  const { version, bbox, timestamp } = im.info;
  // APNG and WebP count plays, and GIF counts repeats: it plays once by having no count.
  const playsOnce = isAnimation && loop === 1 && (bbox ?? timestamp) !== undefined;
  const given = Object.entries(im.encoderinfo).filter(([, value]) => value !== undefined);
  const options: GifSaveOptions = {
    background,
    comment,
    loop: playsOnce ? null : loop,
    palette,
    ...Object.fromEntries(given),
  };
  const isExtended = version === "89a" || (version instanceof Uint8Array && hasSignature(version, "89a"));
  return { optimize: options.palette === undefined, ...options, isExtended };
}

/** Encodes frames as they come, so that no more than three are in memory at a time. */
class GifWriter {
  readonly #im: Image;
  readonly #fp: BinaryWriter;
  readonly #isAnimation: boolean;
  readonly #options: HeaderOptions;
  /** That of the first frame, which serves appended ones that have none. */
  readonly #usualDuration: number;
  readonly #usualDisposal: unknown;
  #first?: Pending;
  #pending?: Pending;
  /** The blocks after the first frame, for as long as that may yet need a transparent index. */
  #held: Uint8Array[] | null = [];
  #added = 0;
  #written = 0;

  constructor(im: Image, fp: BinaryWriter, isAnimation: boolean) {
    [this.#im, this.#fp, this.#isAnimation] = [im, fp, isAnimation];
    this.#options = optionsOf(im, isAnimation);
    this.#usualDuration = im.info.duration ?? 0;
    this.#usualDisposal = compositionHints(im).disposal;
  }

  add(source: Image): void {
    const next = this.#prepare(source);
    const previous = this.#pending;
    if (!previous) {
      this.#first = this.#pending = next;
      return;
    }
    const { picture, settings } = next;
    const difference = new Difference(previous.picture, picture);
    const changed = difference.box();
    if (!changed && previous.settings.duration + settings.duration <= MAX_DURATION) {
      previous.settings.duration += settings.duration;
      return;
    }
    const mustClear = previous.isDisposalOurs && uncovers(previous.picture, picture);
    if (mustClear) this.#clearAfter(previous);
    this.#write(previous);
    // Some readers take an unspecified disposal for that of the frame before.
    if (mustClear) settings.disposal ||= LEAVE_IN_PLACE;

    // Only a frame that stays can show through the next.
    const stays = previous.settings.disposal < DISPOSE_TO_BACKGROUND;
    const box =
      (stays ? changed : mustClear ? visibleBox(picture) : this.#boxAfter(previous, picture)) ?? ONE_PIXEL;
    const canHide = stays && this.#options.optimize && source.mode !== "1";
    const clear = canHide ? (picture.transparency ?? spareIndex(picture, source.info.background)) : undefined;
    settings.offset = [box[0], box[1]];
    settings.hasOwnPalette ||= !givenPalette(this.#options.palette);
    this.#pending = {
      ...next,
      patch: clear === undefined ? cut(picture, box) : difference.patch(box, clear),
    };
  }

  finish(): void {
    const last = this.#pending;
    if (last && last === this.#first) {
      const { width, height } = last.picture;
      last.settings.interlaced =
        Boolean(this.#options.interlace ?? true) && Math.min(width, height) >= MIN_INTERLACED_SIDE;
    }
    if (last) this.#write(last);
    this.#release();
    this.#fp.write(Uint8Array.of(TRAILER));
  }

  #prepare(source: Image): Pending {
    const index = this.#added++;
    const option = (name: string): unknown => frameOption(this.#im, source, index, name);
    const picture = toIndexed(source, this.#options, this.#isAnimation);
    const usualDuration = source === this.#im ? 0 : this.#usualDuration;
    const settings: FrameSettings = {
      offset: [0, 0],
      duration: checkNumber(option("duration") ?? source.info.duration ?? usualDuration, "duration"),
      disposal: checkField(option("disposal") ?? this.#usualDisposal ?? 0, 7, "disposal"),
      interlaced: false,
      hasOwnPalette: Boolean(this.#options.include_color_table),
    };
    return { picture, patch: picture, settings, isDisposalOurs: option("disposal") === undefined };
  }

  /** Makes a frame span all that shows, and has that cleared. Readers clear to transparent only if it has the index. */
  #clearAfter(frame: Pending): void {
    const first = this.#first ?? frame;
    // Pillow reads the whole file without alpha unless its first frame has the index too.
    if (this.#held) first.patch = withTransparentIndex(first.patch);
    frame.settings.disposal = DISPOSE_TO_BACKGROUND;
    if (frame === first) return;
    const box = visibleBox(frame.picture) ?? ONE_PIXEL;
    frame.patch = withTransparentIndex(cut(frame.picture, box));
    frame.settings.offset = [box[0], box[1]];
  }

  /** A transparent margin need not be stored when the canvas under it has been cleared. */
  #boxAfter(previous: Pending, picture: Indexed): Box {
    const first = this.#first?.picture ?? picture;
    const isCleared =
      previous.settings.disposal === DISPOSE_TO_BACKGROUND && first.transparency !== undefined;
    const canTrim = isCleared && equalBytes(first.palette, picture.palette);
    return (canTrim && visibleBox(picture)) || [0, 0, picture.width, picture.height];
  }

  #write(frame: Pending): void {
    checkFrameCount(++this.#written, "GIF");
    if (!frame.isDisposalOurs || this.#first?.patch.transparency !== undefined) this.#release();
    if (frame === this.#first) return;
    for (const bytes of encodeFrame(frame.patch, frame.settings)) {
      if (this.#held) this.#held.push(bytes);
      else this.#fp.write(bytes);
    }
  }

  /** Writes the header, the first frame and all that waited for them. */
  #release(): void {
    const held = this.#held;
    if (!held || !this.#first) return;
    this.#held = null;
    const { patch, settings } = this.#first;
    const header = encodeHeader(patch, settings.duration, this.#options);
    for (const bytes of [...header, ...encodeFrame(patch, settings), ...held]) this.#fp.write(bytes);
  }
}

export function save(im: Image, fp: BinaryWriter): void {
  const writer = new GifWriter(im, fp, false);
  writer.add(im);
  writer.finish();
}

export function saveAll(im: Image, fp: BinaryWriter): void {
  const writer = new GifWriter(im, fp, true);
  for (const frame of framesToSave(im)) writer.add(frame);
  writer.finish();
}
