import { resampleKernel } from "@pillow-ts/kernels";
import { clamp, roundUp } from "@pillow-ts/platform";
import { allocate, allocateUncleared } from "../../storage/allocate.ts";
import type { Pixels } from "../../storage/pixels.ts";
import type { AlphaSteps } from "../alpha.ts";
import type { Filter } from "./filters.ts";
import { resamplingReader, sourceReader } from "./horizontal.ts";
import { type Lanes, lanesOf, SLOT_BYTES } from "./lanes.ts";
import { copyDown, resampleDown, type StripWriter } from "./vertical.ts";
import { type Axis, Windows } from "./windows.ts";

/** The target is made in panels of columns, so that a panel's slots and weights stay in the cache. */
const PANEL_BYTES = 1 << 20;
/** Narrow panels copy rows in crumbs, so up to this many columns a panel may outgrow the cache. */
const NARROW_COLUMNS = 256;
const MAX_PANEL_BYTES = 8 << 20;
const STRIP_ROWS = 16;

function isUnchanged({ length, start, end, count }: Axis): boolean {
  return start === 0 && end === length && count === length;
}

function panelWidth(x: Axis, lanes: Lanes, across: Windows | null, down: Windows | null): number {
  const slotsPerColumn = across ? (x.end - x.start) / x.count / lanes.pixelsPerSlot : 0;
  const ringSlots = (down?.maxSlots ?? 0) / lanes.count;
  const bytesPerColumn =
    (slotsPerColumn + ringSlots) * SLOT_BYTES + (across?.pitch ?? 0) + STRIP_ROWS * lanes.pixelSize;
  const budget = clamp(NARROW_COLUMNS * bytesPerColumn, PANEL_BYTES, MAX_PANEL_BYTES);
  const panels = Math.min(Math.ceil((x.count * bytesPerColumn) / budget), x.count);
  return roundUp(x.count / panels, lanes.count);
}

/** Convolves across and then down, rounding in between, without storing the image between the passes. */
export function resample(source: Pixels, x: Axis, y: Axis, filter: Filter, alpha: AlphaSteps): Pixels {
  if (source.width === 0 || source.height === 0) return allocate(source.mode, x.count, y.count);
  const target = allocateUncleared(source.mode, x.count, y.count);
  const lanes = lanesOf(source, filter.isRough);
  const across = isUnchanged(x) ? null : Windows.of(x, filter, lanes.pixelsPerSlot);
  const down = isUnchanged(y) ? null : Windows.of(y, filter, lanes.pixelsPerSlot);

  const step = panelWidth(x, lanes, across, down);
  for (let left = 0; left < target.width; left += step) {
    const kernel = resampleKernel.acquire();
    const width = Math.min(step, target.width - left);
    const panel = { kernel, lanes, left, width, stripRows: STRIP_ROWS };
    const reader = across
      ? resamplingReader(panel, source, alpha.premultiply, across)
      : sourceReader(panel, source, alpha.premultiply);
    const write: StripWriter = (top, rows, address, stride) => {
      if (alpha.unpremultiply) kernel.run.unpremultiply(address, rows * stride);
      target.writeRows(top, rows, kernel.u8, address, stride, left, width);
    };
    if (down) resampleDown(panel, reader, source.height, target.height, down, write);
    else copyDown(panel, reader, target.height, write);
  }
  return target;
}
