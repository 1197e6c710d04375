import {
  checkNumber,
  exifBytes,
  framesToSave,
  hasSignature,
  profileToEmbed,
  show,
} from "@pillow-ts/core/plugin";
import { type BinaryWriter, Image, ImageMode, ValueError } from "@pillow-ts/core/public";
import { checkField, valueForFrame } from "../animation/options.ts";
import { playCount } from "../animation/timing.ts";
import { type Cicp, EXIF_MARKER, ORIENTATION, XMP_TYPE } from "../isobmff/metadata.ts";
import { box, join, uints } from "../isobmff/write-boxes.ts";
import { layOut, type Locate, metaBox, type NewItem, sizeProperty } from "../isobmff/write-items.ts";
import { textBytes } from "../shared/text.ts";
import { encodeAlpha, type EncodedFrame, encodeFrame, type Stream } from "./encode.ts";
import { type AvifSaveOptions, type Settings, settingsOf } from "./options.ts";
import { orientationProperties } from "./orientation.ts";
import { alphaProperty, depthProperty, isMonochrome, SEQUENCE_BRANDS, STILL_BRANDS } from "./properties.ts";
import { movieBox, type NewTrack } from "./write-tracks.ts";

/** What libavif reads back. */
const MAX_DIMENSION = 32768;
const SRGB = [1, 13];
const UNSPECIFIED = [2, 2];

interface Metadata {
  profile: unknown;
  orientation: number;
  items: NewItem[];
}

/** AVIF has boxes of its own for the orientation, and readers must ignore EXIF's. */
function splitOrientation(block: Uint8Array): [rest: Uint8Array, orientation: number] {
  if (block.length === 0) return [block, 1];
  const exif = new Image.Exif();
  exif.load(block);
  const orientation = Number(exif.get(ORIENTATION) ?? 1);
  if (!exif.delete(ORIENTATION)) return [block, 1];
  return [exif.size > 0 ? exif.tobytes() : new Uint8Array(0), orientation];
}

function metadataOf(im: Image): Metadata {
  const options: AvifSaveOptions = im.encoderinfo;
  const profile = options.icc_profile === undefined ? im.info.icc_profile : options.icc_profile;
  const [exif, orientation] = splitOrientation(exifBytes(options.exif));
  const xmp = textBytes(options.xmp ?? "", "xmp");
  const items: NewItem[] = [];
  const add = (type: string, data: Uint8Array): number =>
    items.push({ type, data, properties: [], links: [] });
  if (exif.length > 0)
    add("Exif", join([uints(4, hasSignature(exif, EXIF_MARKER) ? EXIF_MARKER.length : 0), exif]));
  if (xmp.length > 0) add(XMP_TYPE, xmp);
  return { profile, orientation, items };
}

function colorProperties(
  im: Image,
  { config, header }: Stream,
  offered: unknown,
  { isLimited }: Settings,
): Uint8Array[] {
  const profile = profileToEmbed(im, offered, isMonochrome(config) ? "L" : "RGB");
  const space = profile ? UNSPECIFIED : ((im.info.cicp as Cicp | undefined)?.slice(0, 2) ?? SRGB);
  const codes = box("colr", ["nclx", uints(2, ...space, header.cicp[2]), [isLimited ? 0 : 0x80]]);
  return profile ? [box("colr", ["prof", profile]), codes] : [codes];
}

/** Opaque frames get an alpha stream too, if any frame has one. */
function alphaStreams(im: Image, frames: EncodedFrame[], settings: Settings): Stream[] {
  if (!frames.some(({ alpha }) => alpha)) return [];
  let opaque: Stream | undefined;
  return frames.map(({ alpha }) => {
    const stream = alpha ?? (opaque ??= encodeAlpha(null, im.size, settings));
    return alpha ?? { ...stream, data: stream.data.slice() };
  });
}

function writeFile(im: Image, fp: BinaryWriter, sequence: () => Iterable<Image>): void {
  const { size } = im;
  if (!size.every((length) => length >= 1 && length <= MAX_DIMENSION))
    throw new ValueError(
      `cannot write size ${show(size)} as AVIF, whose limits are 1 and ${MAX_DIMENSION} pixels`,
    );
  const options: AvifSaveOptions = im.encoderinfo;
  const metadata = metadataOf(im);
  let isGrey = true;
  for (const frame of sequence()) {
    if (frame.width !== size[0] || frame.height !== size[1])
      throw new ValueError(
        `every frame of an AVIF file must have the size ${show(size)}, not ${show(frame.size)}`,
      );
    isGrey &&= ImageMode.getmode(frame.mode).basemode === "L" && !frame.has_transparency_data;
  }
  const settings = settingsOf(options, size, isGrey);
  const frames: EncodedFrame[] = [];
  const durations: number[] = [];
  for (const frame of sequence()) {
    const duration = valueForFrame(options.duration ?? frame.info.duration ?? 0, frames.length, "duration");
    durations.push(checkField(Math.round(checkNumber(duration, "duration")), 2 ** 32 - 1, "duration"));
    frames.push(encodeFrame(frame, settings));
  }
  for (const part of assemble(im, frames, durations, metadata, settings)) fp.write(part);
}

/** The first frame is also the still picture, for readers that show no sequences. */
function assemble(
  im: Image,
  frames: EncodedFrame[],
  durations: number[],
  metadata: Metadata,
  settings: Settings,
): Uint8Array[] {
  const [colors, alphas] = [frames.map(({ color }) => color), alphaStreams(im, frames, settings)];
  const turns = orientationProperties(metadata.orientation);
  const space = colorProperties(im, colors[0], metadata.profile, settings);
  const toItem = ([{ data, config }]: Stream[], extra: Uint8Array[]): NewItem => ({
    type: "av01",
    data,
    properties: [sizeProperty(im.size), depthProperty(config), box("av1C", [config]), ...extra, ...turns],
    links: [],
  });
  const toTrack = (handler: NewTrack["handler"], streams: Stream[], extra: Uint8Array[]): NewTrack => ({
    handler,
    samples: streams.map(({ data }) => data),
    properties: [box("av1C", [streams[0].config]), ...extra],
  });

  const primary = toItem(colors, space);
  const items = [primary];
  const tracks = [toTrack("pict", colors, [...space, ...turns])];
  if (alphas.length > 0) {
    items.push({ ...toItem(alphas, [alphaProperty("auxC")]), links: [["auxl", [primary]]] });
    tracks.push({ ...toTrack("auxv", alphas, [alphaProperty("auxi")]), link: ["auxl", 1] });
    if (settings.isPremultiplied) {
      primary.links.push(["prem", [items[1]]]);
      tracks[0].link = ["prem", 2];
    }
  }
  for (const item of metadata.items) items.push({ ...item, links: [["cdsc", [primary]]] });

  const data = [...metadata.items, ...alphas, ...colors].map((part) => part.data);
  if (frames.length === 1) return layOut(STILL_BRANDS, data, (locate) => [metaBox(items, locate)]);
  const plays = checkField(im.encoderinfo.loop ?? playCount(im), 2 ** 31, "loop");
  return layOut(SEQUENCE_BRANDS, data, (locate: Locate) => {
    if (metadata.items.length > 0) tracks[0].meta = metaBox(metadata.items, locate);
    return [metaBox(items, locate), movieBox(tracks, im.size, { durations, plays }, locate)];
  });
}

export function save(im: Image, fp: BinaryWriter): void {
  writeFile(im, fp, () => [im]);
}

export function saveAll(im: Image, fp: BinaryWriter): void {
  // The frames are walked twice, which a generator would not survive.
  im.encoderinfo.append_images = [...((im.encoderinfo.append_images ?? []) as Iterable<Image>)];
  writeFile(im, fp, () => framesToSave(im));
}
