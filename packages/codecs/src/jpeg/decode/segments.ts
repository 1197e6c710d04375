// The segments that steer decoding (T.81, annex B).

import { OSError } from "@pillow-ts/core/public";
import { type Component, Frame, MAX_BLOCKS_IN_MCU, type Scan } from "../frame.ts";
import { Marker, readUint16 } from "../markers.ts";
import { FIRST_AC_SLOT } from "../standard-tables.ts";

const MAX_SAMPLING_FACTOR = 4;
const MAX_LOW_BIT = 13;

export function damaged(reason: string): OSError {
  return new OSError(`the JPEG is damaged: ${reason}`);
}

function unsupported(feature: string): OSError {
  return new OSError(`cannot decode ${feature} JPEG; convert the file to an ordinary 8-bit JPEG first`);
}

export function isProgressiveMarker(marker: number): boolean {
  return (marker & 3) === 2;
}

/** The components of a frame header, which follow its precision, height, width and count. */
export function readComponents(body: Uint8Array): Component[] {
  return Array.from({ length: Math.min(body[5], Math.floor((body.length - 6) / 3)) }, (_, i) => {
    const [id, sampling, quantizer] = body.subarray(6 + 3 * i);
    return { id, across: sampling >> 4, down: sampling & 15, quantizer };
  });
}

export function readFrame(marker: number, body: Uint8Array): Frame {
  if ((marker & 3) === 3) throw unsupported("a lossless");
  if (marker & 4) throw unsupported("a hierarchical");

  if (body.length < 6 + 3 * (body[5] || 1)) throw damaged("the frame header is cut short");
  if (body[0] !== 8) throw unsupported(`a ${body[0]}-bit`);
  const [height, width] = [readUint16(body, 1), readUint16(body, 3)];
  const components = readComponents(body);
  if (width * height === 0 || components.length < 1 || components.length > 4) {
    throw damaged(`the frame is ${width}x${height} with ${components.length} components`);
  }
  for (const { across, down } of components) {
    if (across * down === 0 || Math.max(across, down) > MAX_SAMPLING_FACTOR) {
      throw damaged(`sampling factors must be from 1 to ${MAX_SAMPLING_FACTOR}, not ${across}x${down}`);
    }
  }
  return new Frame(width, height, components, isProgressiveMarker(marker), marker > Marker.JPG);
}

export function readScan(body: Uint8Array, { components, isProgressive }: Frame): Scan {
  const count = body[0];
  if (!(count >= 1) || body.length < 4 + 2 * count) throw damaged("a scan header is cut short");
  const members: Scan["members"] = [];
  let blocks = 0;
  for (let i = 0; i < count; i++) {
    const [id, tables] = body.subarray(1 + 2 * i);
    // Some writers give every component the same id.
    const component = components.findIndex(
      (candidate, index) => candidate.id === id && !members.some((member) => member.component === index),
    );
    if (component < 0) throw damaged(`a scan names component ${id}, which the frame lacks`);
    if (tables & 0xcc && !isProgressive) throw damaged("a scan names an entropy table above 3");
    members.push({ component, dcSlot: (tables >> 4) & 3, acSlot: FIRST_AC_SLOT + (tables & 3) });
    blocks += components[component].across * components[component].down;
  }
  if (count > 1 && blocks > MAX_BLOCKS_IN_MCU) throw damaged(`a scan has ${blocks} blocks in each MCU`);
  // These fields say nothing in a sequential file, and writers leave them wrong.
  if (!isProgressive) return { members, start: 0, end: 63, highBit: 0, lowBit: 0 };

  const [start, end, bits] = body.subarray(1 + 2 * count);
  const [highBit, lowBit] = [bits >> 4, bits & 15];
  const isBand = start === 0 ? end === 0 : start <= end && end < 64 && count === 1;
  if (!isBand || lowBit > MAX_LOW_BIT || (highBit > 0 && lowBit !== highBit - 1)) {
    throw damaged(
      `a progressive scan covers coefficients ${start} to ${end} and bits ${highBit} to ${lowBit}`,
    );
  }
  return { members, start, end, highBit, lowBit };
}

/** The tables of a DQT segment, each in zigzag order. */
export function* readQuantizationTables(body: Uint8Array): Generator<[id: number, steps: Uint16Array]> {
  for (let at = 0; at < body.length;) {
    const [id, isWide] = [body[at] & 15, body[at] >> 4 !== 0];
    const values = body.subarray(at + 1, (at += isWide ? 129 : 65));
    if (at > body.length) throw damaged("a quantization table is cut short");
    yield [
      id,
      isWide ? new Uint16Array(64).map((_, k) => readUint16(values, 2 * k)) : new Uint16Array(values),
    ];
  }
}

/** Segments name a table by its class, DC or AC, and its number. */
export function slotOf(name: number): number {
  return (name >> 4) * FIRST_AC_SLOT + (name & 3);
}

/** The tables of a DHT segment, each as its 16 counts and its symbols. */
export function* readHuffmanTables(body: Uint8Array): Generator<[slot: number, definition: Uint8Array]> {
  for (let at = 0; at + 17 <= body.length;) {
    const name = body[at++];
    const symbols = body.subarray(at, at + 16).reduce((sum, count) => sum + count, 0);
    const definition = body.slice(at, (at += 16 + symbols));
    if (name & ~0x13 || symbols > 256 || at > body.length) throw damaged("a Huffman table is malformed");
    yield [slotOf(name), definition];
  }
}
