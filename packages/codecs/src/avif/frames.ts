// Stills and sequences, as one list of frames.

import { show } from "@pillow-ts/core/plugin";
import type { BinaryReader, Box, ImageInfo, Mode } from "@pillow-ts/core/public";
import { findBox, requireBox } from "../isobmff/boxes.ts";
import { type Container, readContainer } from "../isobmff/container.ts";
import type { Item } from "../isobmff/items.ts";
import { readMetadata, stateOrientation } from "../isobmff/metadata.ts";
import { alphaOf, cleanAperture, firstCoded, isAlpha, storedSize } from "../isobmff/picture.ts";
import { readTracks, type Track } from "../isobmff/tracks.ts";
import { orientationOf } from "./orientation.ts";
import { isMonochrome } from "./properties.ts";
import { surveyStream } from "./sequence-header.ts";
import { SIGNATURE } from "./signature.ts";

export interface Picture {
  color: Item;
  alpha?: Item;
  /** How many samples of a sequence the streams hold. Absent for a still. */
  samples?: number;
}

interface Frames {
  /** Of each frame, in milliseconds. */
  times: readonly { timestamp: number; duration: number }[];
  plays?: number;
  pictureAt(frame: number): Picture;
}

export interface Header extends Frames {
  mode: Mode;
  /** The part of the stored picture that is shown. */
  region: Box;
  info: ImageInfo;
}

/**
 * The library decodes stills only. But given several frames as one still, it decodes them all and keeps the last, so
 * a frame is an item that holds everything from its key frame on.
 */
function frameAsItem({ item, samples }: Track, frame: number): Item {
  const last = Math.min(frame, samples.length - 1);
  let first = last;
  while (!samples[first].isKey) first--;
  return { ...item, extents: samples.slice(first, last + 1).map(({ extent }) => extent) };
}

function framesOfSequence({ movie, items: { primary } }: Container): Frames | null {
  const tracks = movie ? readTracks(movie, "av01") : [];
  const color = tracks.find(({ serves }) => serves === undefined);
  if (!color) return null;
  // Early writers did not say what an auxiliary track is for.
  const alpha = tracks.find(
    ({ serves, item }) => serves === color.item.id && (isAlpha(item) || !findBox(item.properties, "auxi")),
  );
  if (primary && !color.item.backlinks.has("cdsc")) color.item.backlinks = primary.backlinks;
  return {
    times: color.samples,
    plays: color.plays,
    pictureAt(frame) {
      const item = frameAsItem(color, frame);
      const mask = alpha && frameAsItem(alpha, frame);
      return { color: item, alpha: mask, samples: Math.max(item.extents.length, mask?.extents.length ?? 0) };
    },
  };
}

/** A grid whose tiles each have their own alpha has, in effect, a grid of those. */
function alphaOfTiles(grid: Item): Item | undefined {
  const masks = (grid.links.get("dimg") ?? []).map(alphaOf);
  if (grid.type !== "grid" || masks.length === 0 || !masks.every((mask) => mask !== undefined))
    return undefined;
  return { ...grid, properties: [], links: new Map([["dimg", masks]]) };
}

function framesOfStill({ items: { primary } }: Container): Frames {
  if (!primary) throw new SyntaxError("it names no primary picture");
  const { type } = firstCoded(primary);
  if (type !== "av01") throw new SyntaxError(`its picture is coded as ${show(type)}, and AVIF's is "av01"`);
  return {
    times: [{ timestamp: 0, duration: 1000 }],
    pictureAt: () => ({ color: primary, alpha: alphaOf(primary) ?? alphaOfTiles(primary) }),
  };
}

export function readHeader(fp: BinaryReader): Header {
  const container = readContainer(fp, SIGNATURE);
  const prefersStill = container.brands[0] === "avif" && container.items.primary;
  const frames = (!prefersStill && framesOfSequence(container)) || framesOfStill(container);
  const { color, alpha } = frames.pictureAt(0);
  const coded = firstCoded(color);
  const isGrey = isMonochrome(requireBox(coded.properties, "av1C").bytes);
  const size = storedSize(color);
  const clap = findBox(color.properties, "clap");
  const info = readMetadata(fp, color, (start) => surveyStream(start).headers.at(0)?.cicp);
  if (frames.plays !== undefined) info.loop = frames.plays;
  stateOrientation(info, orientationOf(color));
  return {
    ...frames,
    mode: alpha ? "RGBA" : isGrey ? "L" : "RGB",
    region: (clap && cleanAperture(clap, size)) ?? [0, 0, ...size],
    info,
  };
}
