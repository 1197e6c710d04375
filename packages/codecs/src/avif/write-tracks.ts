// The "moov" box of a sequence in which every frame is a key frame (ISO/IEC 14496-12, 8.2 to 8.7).

import type { Size } from "@pillow-ts/core/public";
import { box, fullBox, type Part, uints } from "../isobmff/write-boxes.ts";
import { handlerBox, type Locate } from "../isobmff/write-items.ts";

export interface NewTrack {
  handler: "pict" | "auxv";
  /** They lie one after another in the file. */
  samples: Uint8Array[];
  /** Whole boxes, which describe the samples. */
  properties: Uint8Array[];
  /** Tracks are numbered from 1. */
  link?: [kind: string, track: number];
  meta?: Uint8Array;
}

const TICKS_PER_SECOND = 1000;
const ONE = 0x10000;
const IDENTITY = [ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000];
/** The length of a sequence that repeats without end. */
const FOR_EVER = "\xff\xff\xff\xff\xff\xff\xff\xff";
const UNDETERMINED_LANGUAGE = 0x55c4;

const zeros = (count: number): Uint8Array => new Uint8Array(count);

function table(type: string, rows: readonly number[][], head: Part = []): Uint8Array {
  return fullBox(type, [head, uints(4, rows.length), ...rows.map((row) => uints(4, ...row))]);
}

function sampleTables(
  { samples, properties }: NewTrack,
  size: Size,
  durations: number[],
  locate: Locate,
): Uint8Array {
  const entry = box("av01", [
    zeros(6),
    uints(2, 1),
    zeros(16),
    uints(2, ...size),
    uints(4, 72 * ONE, 72 * ONE, 0),
    uints(2, 1),
    zeros(32),
    uints(2, 24, 0xffff),
    ...properties,
    // No frame refers to another.
    fullBox("ccst", [uints(4, 0xc0000000)]),
  ]);
  return box("stbl", [
    fullBox("stsd", [uints(4, 1), entry]),
    table(
      "stts",
      durations.map((duration) => [1, duration]),
    ),
    table("stsc", [[1, samples.length, 1]]),
    table(
      "stsz",
      samples.map(({ length }) => [length]),
      zeros(4),
    ),
    table("stco", [[locate(samples[0])]]),
    // A missing list means the same, but libavif then takes only the first frame for a key frame.
    table(
      "stss",
      samples.map((_, i) => [i + 1]),
    ),
  ]);
}

export function movieBox(
  tracks: readonly NewTrack[],
  size: Size,
  { durations, plays }: { durations: number[]; plays: number },
  locate: Locate,
): Uint8Array {
  const milliseconds = durations.reduce((sum, duration) => sum + duration);
  const total = uints(8, milliseconds);
  // The plays are the quotient of these two lengths, so frames that take no time are edited to last one tick.
  const edit = Math.max(milliseconds, Math.min(plays, 1));
  const length = plays === 0 ? FOR_EVER : uints(8, plays * edit);
  const [times, rate, matrix] = [zeros(16), uints(4, TICKS_PER_SECOND), uints(4, ...IDENTITY)];
  const trackBoxes = tracks.map((track, i) =>
    box("trak", [
      fullBox(
        "tkhd",
        [times, uints(4, i + 1, 0), length, zeros(16), matrix, uints(4, size[0] * ONE, size[1] * ONE)],
        1,
        1,
      ),
      track.link ? box("tref", [box(track.link[0], [uints(4, track.link[1])])]) : [],
      box("edts", [
        fullBox("elst", [uints(4, 1), uints(8, edit), zeros(8), uints(4, ONE)], 1, Number(plays !== 1)),
      ]),
      track.meta ?? [],
      box("mdia", [
        fullBox("mdhd", [times, rate, total, uints(2, UNDETERMINED_LANGUAGE, 0)], 1),
        handlerBox(track.handler),
        box("minf", [
          fullBox("vmhd", [zeros(8)], 0, 1),
          box("dinf", [fullBox("dref", [uints(4, 1), fullBox("url ", [], 0, 1)])]),
          sampleTables(track, size, durations, locate),
        ]),
      ]),
    ]),
  );
  const header = [
    times,
    rate,
    length,
    uints(4, ONE, ONE << 8, 0, 0),
    matrix,
    zeros(24),
    uints(4, tracks.length + 1),
  ];
  return box("moov", [fullBox("mvhd", header, 1), ...trackBoxes]);
}
