import { checkNumber, concatBytes, encodeLatin1 } from "@pillow-ts/core/plugin";
import { ImagePalette, type Point } from "@pillow-ts/core/public";
import { checkField } from "../animation/options.ts";
import { textBytes } from "../shared/text.ts";
import {
  APPLICATION,
  COMMENT,
  EXTENSION,
  GRAPHIC_CONTROL,
  HAS_PALETTE,
  IMAGE,
  IS_INTERLACED,
  LOOP_APPLICATION,
} from "./constants.ts";
import { spareIndex } from "./difference.ts";
import { encodeIndices, toSubBlocks } from "./encoder.ts";
import type { Indexed } from "./indexed.ts";
import type { GifSaveOptions } from "./options.ts";

/** How a frame is shown and stored. */
export interface FrameSettings {
  offset: Point;
  duration: number;
  disposal: number;
  interlaced: boolean;
  hasOwnPalette: boolean;
}

/** `isExtended` asks for version 89a even where 87a would do. */
export type HeaderOptions = GifSaveOptions & { isExtended?: boolean };

function shorts(name: string, ...values: number[]): number[] {
  return values.flatMap((value) => [checkField(value, 65535, name) & 255, value >> 8]);
}

/** The flags that announce a palette, and its bytes padded to a power of two. */
function encodePalette(palette: Uint8Array): [flags: number, table: Uint8Array] {
  const bits = Math.max(2, Math.ceil(Math.log2(palette.length / 3)));
  const table = new Uint8Array(3 << bits);
  table.set(palette);
  return [HAS_PALETTE | (bits - 1), table];
}

/** The index of the background, and the palette, to which a new colour is added if there is room. */
function placeBackground(frame: Indexed, background: GifSaveOptions["background"]): [number, Uint8Array] {
  const { palette } = frame;
  if (!background || typeof background !== "object")
    return [checkField(background ?? 0, 255, "background"), palette];
  const color = background.slice(0, 3);
  if ((background[3] ?? 255) !== 255) return [0, palette];
  const known = new ImagePalette.ImagePalette("RGB", palette).colors.get(color.join());
  const index = known ?? spareIndex(frame, frame.transparency);
  if (index === undefined) return [0, palette];
  const extended = new Uint8Array(Math.max(palette.length, 3 * index + 3));
  extended.set(palette);
  extended.set(color, 3 * index);
  return [index, extended];
}

/** All that comes before the first frame, whose size and palette become the file's. */
export function encodeHeader(first: Indexed, duration: number, options: HeaderOptions): Uint8Array[] {
  const { loop } = options;
  const comment = textBytes(options.comment ?? "", "comment");
  const isExtended = first.transparency !== undefined || loop != null || duration > 0 || comment.length > 0;
  const [background, palette] = placeBackground(first, options.background);
  const [flags, table] = encodePalette(palette);
  const version = encodeLatin1(isExtended || options.isExtended ? "GIF89a" : "GIF87a");
  const blocks = [
    concatBytes([version, shorts("size", first.width, first.height), [flags, background, 0]]),
    table,
  ];
  if (loop != null) {
    const name = [LOOP_APPLICATION.length, ...encodeLatin1(LOOP_APPLICATION)];
    blocks.push(Uint8Array.of(EXTENSION, APPLICATION, ...name, 3, 1, ...shorts("loop", loop), 0));
  }
  if (comment.length > 0) blocks.push(concatBytes([[EXTENSION, COMMENT], toSubBlocks(comment)]));
  return blocks;
}

function encodeControl(
  transparency: number | undefined,
  { duration, disposal }: FrameSettings,
): Uint8Array[] {
  // An APNG's 29/100 of a second is a hair under 290.
  const delay = Math.trunc(checkNumber(duration, "duration") / 10 + 1e-9);
  const flags = (checkField(disposal, 7, "disposal") << 2) | Number(transparency !== undefined);
  if (flags === 0 && delay === 0) return [];
  const index = checkField(transparency ?? 0, 255, "transparency");
  const hundredths = shorts("duration, in hundredths of a second,", delay);
  return [Uint8Array.of(EXTENSION, GRAPHIC_CONTROL, 4, flags, ...hundredths, index, 0)];
}

export function encodeFrame(frame: Indexed, settings: FrameSettings): Uint8Array[] {
  const { offset, interlaced, hasOwnPalette } = settings;
  const [paletteFlags, table] = hasOwnPalette ? encodePalette(frame.palette) : [0, []];
  const placement = shorts("offset", ...offset, frame.width, frame.height);
  const descriptor = concatBytes([
    [IMAGE],
    placement,
    [paletteFlags | (interlaced ? IS_INTERLACED : 0)],
    table,
  ]);
  return [...encodeControl(frame.transparency, settings), descriptor, ...encodeIndices(frame, interlaced)];
}
