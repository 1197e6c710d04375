import { mulFixed } from "@pillow-ts/raster";
import { HintingFault, type Instruction, type Machine, NATIVE_CLEARTYPE } from "../machine.ts";
import {
  downToGrid,
  superRounding,
  toDoubleGrid,
  toGrid,
  toHalfGrid,
  unrounded,
  upToGrid,
} from "../rounding.ts";
import { type Direction, directionOf, X_AXIS, Y_AXIS } from "../vectors.ts";
import type { Zone } from "../zone.ts";

const axis = (flags: number): Direction => (flags ? X_AXIS : Y_AXIS);

function setProjection(m: Machine, direction: Direction | null): void {
  if (direction) m.projection = m.dualProjection = direction;
}

/** Pops two points, and gives the direction of the line through them or, with `across`, its normal. */
function popLine(m: Machine, across: number): (when: "current" | "original") => Direction | null {
  const [from, to] = [m.popPoint(), m.popPoint()];
  return (when) => {
    if (!m.zp2.has(from) || !m.zp1.has(to)) return null;
    const dx = m.zp1[when].x[to] - m.zp2[when].x[from];
    const dy = m.zp1[when].y[to] - m.zp2[when].y[from];
    if (dx === 0 && dy === 0) return X_AXIS;
    return across ? directionOf(-dy, dx) : directionOf(dx, dy);
  };
}

function setDualProjection(m: Machine, across: number): void {
  const line = popLine(m, across);
  m.dualProjection = line("original") ?? m.dualProjection;
  m.projection = line("current") ?? m.projection;
}

function popDirection(m: Machine): Direction | null {
  const [y, x] = [(m.pop() << 16) >> 16, (m.pop() << 16) >> 16];
  return x === 0 && y === 0 ? null : directionOf(x, y);
}

function setZones(m: Machine, ...pointers: ("zp0" | "zp1" | "zp2")[]): void {
  const zone = [m.twilight, m.glyph][m.pop()] as Zone | undefined;
  if (zone) for (const pointer of pointers) m[pointer] = zone;
}

function popWithin(m: Machine, highest: number): number {
  const value = m.pop();
  if (value < 0 || value > highest) throw new HintingFault("an argument is out of range");
  return value;
}

function setInstructControl(m: Machine): void {
  const [selector, value] = [m.pop(), m.pop()];
  const flag = 1 << (selector - 1);
  if (selector < 1 || selector > 3 || (value !== 0 && value !== flag)) return;
  if (m.kind === "size") m.settings.instructControl = (m.settings.instructControl & ~flag) | value;
  else if (m.inGlyph && flag === NATIVE_CLEARTYPE && m.environment.smooth) m.verticalOnly = value === 0;
}

/** Text is never rotated or stretched here, so only the conditions on size apply. */
function setScanControl({ settings, environment: { ppem } }: Machine, flags: number): void {
  const threshold = flags & 255;
  if (threshold === 0 || threshold === 255) settings.scanControl = threshold === 255;
  else if (flags & 0x100 && ppem <= threshold) settings.scanControl = true;
  else if (flags & 0x800 && ppem > threshold) settings.scanControl = false;
}

function setScanType({ settings }: Machine, type: number): void {
  if (type >= 0) settings.scanType = type & 0xffff;
}

export const graphicsState: Instruction[] = [
  /* SVTCA */ [0x00, (m, flags) => setProjection(m, (m.freedom = axis(flags))), 2],
  /* SPVTCA */ [0x02, (m, flags) => setProjection(m, axis(flags)), 2],
  /* SFVTCA */ [0x04, (m, flags) => (m.freedom = axis(flags)), 2],
  /* SPVTL */ [0x06, (m, flags) => setProjection(m, popLine(m, flags)("current")), 2],
  /* SFVTL */ [0x08, (m, flags) => (m.freedom = popLine(m, flags)("current") ?? m.freedom), 2],
  /* SDPVTL */ [0x86, setDualProjection, 2],
  /* SPVFS */ [0x0a, (m) => setProjection(m, popDirection(m))],
  /* SFVFS */ [0x0b, (m) => (m.freedom = popDirection(m) ?? m.freedom)],
  /* SFVTPV */ [0x0e, (m) => (m.freedom = m.projection)],

  /* SRP0 */ [0x10, (m) => (m.rp0 = m.popPoint())],
  /* SRP1 */ [0x11, (m) => (m.rp1 = m.popPoint())],
  /* SRP2 */ [0x12, (m) => (m.rp2 = m.popPoint())],
  /* SZP0 */ [0x13, (m) => setZones(m, "zp0")],
  /* SZP1 */ [0x14, (m) => setZones(m, "zp1")],
  /* SZP2 */ [0x15, (m) => setZones(m, "zp2")],
  /* SZPS */ [0x16, (m) => setZones(m, "zp0", "zp1", "zp2")],
  /* SLOOP */ [0x17, (m) => (m.loop = Math.min(popWithin(m, Infinity), 0xffff))],

  /* RTG */ [0x18, (m) => (m.round = toGrid)],
  /* RTHG */ [0x19, (m) => (m.round = toHalfGrid)],
  /* RTDG */ [0x3d, (m) => (m.round = toDoubleGrid)],
  /* ROFF */ [0x7a, (m) => (m.round = unrounded)],
  /* RUTG */ [0x7c, (m) => (m.round = upToGrid)],
  /* RDTG */ [0x7d, (m) => (m.round = downToGrid)],
  /* SROUND, S45ROUND */ [0x76, (m, flags) => (m.round = superRounding(m.pop(), flags === 1)), 2],

  /* SMD */ [0x1a, (m) => (m.settings.minimumDistance = m.pop())],
  /* SCVTCI */ [0x1d, (m) => (m.settings.controlValueCutIn = m.pop())],
  /* SSWCI */ [0x1e, (m) => (m.settings.singleWidthCutIn = m.pop())],
  /* SSW */ [0x1f, (m) => (m.settings.singleWidth = mulFixed(m.pop(), m.environment.scale) | 0)],
  /* FLIPON, FLIPOFF */ [0x4d, (m, flags) => (m.settings.autoFlip = flags === 0), 2],
  /* SDB */ [0x5e, (m) => (m.settings.deltaBase = m.pop() & 0xffff)],
  /* SDS */ [0x5f, (m) => (m.settings.deltaShift = popWithin(m, 6))],
  /* SCANCTRL */ [0x85, (m) => setScanControl(m, m.pop())],
  /* SCANTYPE */ [0x8d, (m) => setScanType(m, m.pop())],
  /* INSTCTRL */ [0x8e, setInstructControl],
  /* SANGW, AA: obsolete */ [0x7e, (m) => m.pop(), 2],
];
