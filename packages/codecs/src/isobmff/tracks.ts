// The tracks of a "moov" box, which hold the frames of a sequence (ISO/IEC 14496-12, 8.3 to 8.7).

import { checkFrameCount } from "@pillow-ts/core/plugin";
import { Fields, findBox, requireBox } from "./boxes.ts";
import { type Extent, type Item, newItem, readItems } from "./items.ts";
import { join, uints } from "./write-boxes.ts";

const MAX_TRACKS = 16;
/** More count as for ever. */
const MAX_PLAYS = 2 ** 31;

export interface Sample {
  extent: Extent;
  /** Whether decoding can start here. */
  isKey: boolean;
  /** In milliseconds. */
  timestamp: number;
  duration: number;
}

export interface Track {
  /** What its frames have in common, as an item without data. Its id is the track's. */
  item: Item;
  /** The id of the track that this one adds to, as alpha does. */
  serves?: number;
  samples: Sample[];
  /** How often it plays, where 0 is for ever. Absent if it does not say. */
  plays?: number;
}

/** A count, and then so many rows of 32-bit numbers. */
function readTable(box: Fields, columns: number): number[][] {
  const count = box.skip(4).uint(4);
  checkFrameCount(count, "AVIF");
  return Array.from({ length: count }, () => Array.from({ length: columns }, () => box.uint(4)));
}

function readExtents(tables: Fields[]): Extent[] {
  const stsz = requireBox(tables, "stsz").skip(4);
  const [commonSize, count] = [stsz.uint(4), stsz.uint(4)];
  checkFrameCount(count, "AVIF");
  const co64 = findBox(tables, "co64");
  const chunks = co64 ? readTable(co64, 2) : readTable(requireBox(tables, "stco"), 1);
  const runs = readTable(requireBox(tables, "stsc"), 3);
  const extents: Extent[] = [];
  let run = -1;
  for (const [index, words] of chunks.entries()) {
    while (run + 1 < runs.length && runs[run + 1][0] <= index + 1) run++;
    let offset = words.reduce((high, low) => high * 2 ** 32 + low);
    for (let left = runs[run]?.[1] ?? 0; left > 0 && extents.length < count; left--) {
      const size = commonSize || stsz.uint(4);
      extents.push([offset, size]);
      offset += size;
    }
  }
  return extents;
}

function readSamples(tables: Fields[], ticksPerSecond: number): Sample[] {
  const stss = findBox(tables, "stss");
  const keys = stss && new Set(readTable(stss, 1).flat());
  const runs = readTable(requireBox(tables, "stts"), 2);
  const toMilliseconds = (ticks: number): number => Math.round((1000 * ticks) / (ticksPerSecond || 1000));
  let [run, used, time] = [0, 0, 0];
  return readExtents(tables).map((extent, index) => {
    for (; run + 1 < runs.length && used >= runs[run][0]; run++) used = 0;
    used++;
    const ticks = runs[run]?.[1] ?? 0;
    const timestamp = toMilliseconds(time);
    time += ticks;
    const isKey = index === 0 || (keys?.has(index + 1) ?? true);
    return { extent, isKey, timestamp, duration: toMilliseconds(ticks) };
  });
}

/** The field that follows the times of creation and change, in the header of a track or of its media. */
function fieldAfterTimes(header: Fields): number {
  return header.skip(header.versionAndFlags()[0] === 1 ? 16 : 8).uint(4);
}

/** The edit list says whether the media repeats, and the track's length how often (ISO/IEC 23008-12, 9.6). */
function readPlays(boxes: Fields[]): number | undefined {
  const elst = findBox(findBox(boxes, "edts")?.children() ?? [], "elst");
  if (!elst) return undefined;
  const [version, flags] = elst.versionAndFlags();
  if (!(flags & 1)) return 1;
  const once = elst.uint(4) > 0 ? elst.uint(4 << Math.min(version, 1)) : 0;
  const tkhd = requireBox(boxes, "tkhd");
  const size = 4 << Math.min(tkhd.versionAndFlags()[0], 1);
  const length = tkhd.skip(2 * size + 8).uint(size);
  const plays = Math.ceil(length / once);
  return length < 256 ** size - 1 && plays <= MAX_PLAYS ? plays : 0;
}

function readTrack(boxes: Fields[], codec: string): Track[] {
  const media = requireBox(boxes, "mdia").children();
  const tables = requireBox(requireBox(media, "minf").children(), "stbl").children();
  const entry = findBox(requireBox(tables, "stsd").skip(8).children(), codec);
  if (!entry) return [];

  const size = new Fields("ispe", join([uints(4, 0, entry.skip(24).uint(2), entry.uint(2))]));
  const item = newItem(fieldAfterTimes(requireBox(boxes, "tkhd")), codec, [
    size,
    ...entry.skip(50).children(),
  ]);
  const meta = findBox(boxes, "meta");
  if (meta) item.backlinks.set("cdsc", readItems(meta).all);
  const links = findBox(boxes, "tref")?.children() ?? [];
  if (findBox(links, "prem")) item.links.set("prem", []);
  const samples = readSamples(tables, fieldAfterTimes(requireBox(media, "mdhd")));
  const serves = findBox(links, "auxl")?.uint(4);
  return samples.length > 0 ? [{ item, serves, samples, plays: readPlays(boxes) }] : [];
}

/** The tracks that have frames in a codec, such as "av01". */
export function readTracks(moov: Fields, codec: string): Track[] {
  const tracks = moov.children().filter(({ type }) => type === "trak");
  if (tracks.length > MAX_TRACKS) throw new SyntaxError(`it exceeds the limit of ${MAX_TRACKS} tracks`);
  return tracks.flatMap((track) => readTrack(track.children(), codec));
}
