// The segments that steer decoding (T.81, annex B).

import { type Scan, ScanKind } from "../frame.ts";
import { Marker, segment, uint16 } from "../markers.ts";
import { FIRST_AC_SLOT, ZIGZAG } from "../standard-tables.ts";
import type { QuantizationTable } from "./quantization.ts";
import type { Settings } from "./settings.ts";

function isWide(table: QuantizationTable): boolean {
  return table.some((step) => step > 255);
}

export function quantizationSegment(id: number, table: QuantizationTable): Uint8Array {
  const steps = ZIGZAG.map((place) => table[place]);
  return isWide(table)
    ? segment(Marker.DQT, [0x10 + id], steps.flatMap(uint16))
    : segment(Marker.DQT, [id], steps);
}

export function huffmanSegment(slot: number, definition: Uint8Array): Uint8Array {
  return segment(Marker.DHT, [slot < FIRST_AC_SLOT ? slot : 0x10 + slot - FIRST_AC_SLOT], definition);
}

export function frameSegment({ frame, components, quantization }: Settings): Uint8Array {
  const isBaseline = !components.some(({ quantizer }) => isWide(quantization[quantizer]));
  return segment(
    frame.isProgressive ? Marker.SOF2 : isBaseline ? Marker.SOF0 : Marker.SOF1,
    [8, ...uint16(frame.height), ...uint16(frame.width), components.length],
    ...components.map(({ id, across, down, quantizer }) => [id, (across << 4) | down, quantizer]),
  );
}

export function scanSegment({ frame }: Settings, scan: Scan): Uint8Array {
  const hasDcCodes = frame.kindOf(scan) <= ScanKind.DC_FIRST;
  const members = scan.members.map(({ component, dcSlot, acSlot }) => [
    frame.components[component].id,
    (hasDcCodes ? dcSlot << 4 : 0) | (scan.end > 0 ? acSlot - FIRST_AC_SLOT : 0),
  ]);
  return segment(Marker.SOS, [members.length], ...members, [
    scan.start,
    scan.end,
    (scan.highBit << 4) | scan.lowBit,
  ]);
}
