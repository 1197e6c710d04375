import { show } from "@pillow-ts/core/plugin";
import { type BinaryWriter, type Image, type Mode, OSError } from "@pillow-ts/core/public";
import { join, uints } from "../isobmff/write-boxes.ts";
import { type MainHeader, Marker, segment, SIGNED, TILE_HEAD_LENGTH } from "./codestream.ts";
import { ColorSpace } from "./header.ts";
import { type Jpeg2KSaveOptions, PROGRESSIONS, type Settings, settingsOf } from "./options.ts";
import type { Packet } from "./packets.ts";
import { encodePackets, type Sampling, sharedHeader, tilesOf } from "./tiles.ts";
import { alphaBox, jp2Head } from "./write-boxes.ts";

const LATIN_TEXT = 1;
/** A PLT segment holds whole lengths, of up to five bytes each. */
const LENGTHS_PER_SEGMENT = 13_000;

function formOf(mode: Mode): [space: number, slots: number[][]] {
  const bytes = (...slots: number[]): number[][] => slots.map((slot) => [slot]);
  const forms: Partial<Record<Mode, [number, number[][]]>> = {
    L: [ColorSpace.GREY, bytes(0)],
    LA: [ColorSpace.GREY, bytes(0, 3)],
    "I;16": [ColorSpace.GREY, [[0, 1]]],
    "I;16B": [ColorSpace.GREY, [[1, 0]]],
    RGB: [ColorSpace.SRGB, bytes(0, 1, 2)],
    RGBA: [ColorSpace.SRGB, bytes(0, 1, 2, 3)],
    YCbCr: [ColorSpace.SYCC, bytes(0, 1, 2)],
    CMYK: [ColorSpace.CMYK, bytes(0, 1, 2, 3)],
  };
  const form = forms[mode];
  if (form) return form;
  throw new OSError(
    `JPEG 2000 cannot hold mode ${show(mode)}; convert it to one of ${Object.keys(forms).join(", ")}`,
  );
}

function samplingOf(slots: number[][], { mct, signed }: Jpeg2KSaveOptions): Sampling {
  const alone = [...slots.keys()].map((component) => [component]);
  const groups = mct && slots.length >= 3 ? [[0, 1, 2], ...alone.slice(3)] : alone;
  return { depth: 8 * slots[0].length, slots, groups, isSigned: Boolean(signed) };
}

function mainHeader(
  { segments }: MainHeader,
  count: number,
  depthCode: number,
  settings: Settings,
): Uint8Array {
  const { area, tileSize, tileOffset, progression, comment } = settings;
  const grid = uints(4, area[2], area[3], area[0], area[1], ...tileSize, ...tileOffset);
  const components = Array.from({ length: count }, () => [depthCode, 1, 1]);
  const [style, quantization, credit] = [Marker.COD, Marker.QCD, Marker.COM].map((marker) => [
    ...(segments.get(marker) ?? []),
  ]);
  style[1] = PROGRESSIONS.indexOf(progression);
  return join([
    uints(2, Marker.SOC),
    segment(Marker.SIZ, [uints(2, 0), grid, uints(2, count), ...components]),
    segment(Marker.COD, [style]),
    segment(Marker.QCD, [quantization]),
    segment(Marker.COM, comment ? [uints(2, LATIN_TEXT), comment] : [credit]),
  ]);
}

/** With one precinct for each resolution, the P of a progression orders nothing. */
function sortPackets(packets: Packet[], progression: string): Uint8Array[] {
  const names = { L: "layer", R: "resolution", C: "component" } as const;
  const keys = Array.from(progression.replace("P", ""), (letter) => names[letter as keyof typeof names]);
  return packets
    .sort((a, b) => keys.reduce((order, key) => order || a[key] - b[key], 0))
    .map(({ bytes }) => bytes);
}

/** Seven bits a byte, with the top bit set in all but the last. */
function lengthCode({ length }: Uint8Array): number[] {
  const code = [length & 0x7f];
  for (let rest = length >>> 7; rest > 0; rest >>>= 7) code.unshift(0x80 | (rest & 0x7f));
  return code;
}

function lengthSegments(packets: Uint8Array[]): Uint8Array[] {
  return Array.from({ length: Math.ceil(packets.length / LENGTHS_PER_SEGMENT) }, (_, i) =>
    segment(Marker.PLT, [
      [i],
      ...packets.slice(i * LENGTHS_PER_SEGMENT, (i + 1) * LENGTHS_PER_SEGMENT).map(lengthCode),
    ]),
  );
}

const totalLength = (parts: Uint8Array[]): number => parts.reduce((sum, part) => sum + part.length, 0);

function tilePart(index: number, packets: Uint8Array[], listsLengths: boolean): Uint8Array {
  const lengths = listsLengths ? lengthSegments(packets) : [];
  const length = TILE_HEAD_LENGTH + totalLength(lengths) + totalLength(packets);
  return join([
    segment(Marker.SOT, [uints(2, index), uints(4, length), [0, 1]]),
    ...lengths,
    uints(2, Marker.SOD),
    ...packets,
  ]);
}

export function save(im: Image, fp: BinaryWriter, filename: string): void {
  const options: Jpeg2KSaveOptions = im.encoderinfo;
  const settings = settingsOf(options, im.size);
  const [space, slots] = formOf(im.mode);
  const sampling = samplingOf(slots, options);
  const [count, depthCode] = [slots.length, (sampling.depth - 1) | (sampling.isSigned ? SIGNED : 0)];

  const parts = [mainHeader(sharedHeader(sampling, settings), count, depthCode, settings)];
  for (const [index, tile] of [...tilesOf(settings)].entries()) {
    const packets = encodePackets(im.im, tile, sampling, settings);
    parts.push(tilePart(index, sortPackets(packets, settings.progression), Boolean(options.plt)));
  }
  parts.push(join([uints(2, Marker.EOC)]));

  if (!options.no_jp2 && !/\.j2k$/i.test(filename)) {
    const extra = im.mode.endsWith("A") ? [alphaBox(count)] : [];
    fp.write(jp2Head({ size: im.size, count, depthCode, space, extra }, totalLength(parts)));
  }
  for (const part of parts) fp.write(part);
}
