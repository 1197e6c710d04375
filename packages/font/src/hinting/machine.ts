// The graphics state of the OpenType specification ("TrueType fundamentals"), and how it measures and moves points.
// Where the specification is silent, as on rounding and on faulty programs, results are those of FreeType's
// interpreter version 40, which Pillow uses.

import { mulDiv, mulFixed } from "@pillow-ts/raster";
import { type Rounding, toGrid } from "./rounding.ts";
import { type Direction, project, UNIT, X_AXIS } from "./vectors.ts";
import { type Positions, TOUCHED_X, TOUCHED_Y, type Zone } from "./zone.ts";

/** Instructions, and points visited by them, for one glyph or size. Real ones take some tens of thousands. */
const MAX_STEPS = 1_000_000;
/** Above the 65,535 values that a font can ask for. */
const MAX_STACK = 66_000;

/** A program cannot go on. */
export class HintingFault extends Error {}

/** The steps that some programs share. A composite glyph could otherwise spend the limit on each of its parts. */
export class StepBudget {
  #left = MAX_STEPS;

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) throw new HintingFault("too many steps");
  }
}

/** The part of the graphics state that the control value program hands on to glyphs. */
export const DEFAULT_SETTINGS = {
  minimumDistance: 64,
  controlValueCutIn: 68,
  singleWidthCutIn: 0,
  singleWidth: 0,
  deltaBase: 9,
  deltaShift: 3,
  autoFlip: true,
  instructControl: 0,
  scanControl: false,
  scanType: 0,
};
export type Settings = typeof DEFAULT_SETTINGS;

/** The flags of INSTCTRL. */
export const NO_GLYPH_PROGRAMS = 1;
export const NATIVE_CLEARTYPE = 4;

export interface Routine {
  readonly code: Uint8Array;
  readonly start: number;
}

/** What a program can ask about the font, the size and the renderer. */
export interface Environment {
  readonly ppem: number;
  /** From font units to 26.6 pixels, in 16.16. */
  readonly scale: number;
  /** Antialiased, as opposed to monochrome. */
  readonly smooth: boolean;
  /** The position on each axis of a variable font, in 2.14. */
  readonly variation: readonly number[];
  readonly functions: Map<number, Routine>;
  readonly customInstructions: Map<number, Routine>;
}

/** What a program can change. */
export interface Memory {
  readonly settings: Settings;
  readonly controlValues: Int32Array;
  readonly storage: Int32Array;
  readonly twilight: Zone;
}

export type ProgramKind = "font" | "size" | "glyph" | "composite";

/** The state of one run of a TrueType program. Names follow the OpenType specification. */
export class Machine {
  readonly kind: ProgramKind;
  readonly environment: Environment;
  readonly settings: Settings;
  readonly controlValues: Int32Array;
  readonly storage: Int32Array;
  readonly twilight: Zone;
  readonly glyph: Zone;

  code: Uint8Array = new Uint8Array(0);
  /** The next byte of `code`. */
  at = 0;
  callDepth = 0;
  readonly stack: number[] = [];

  zp0: Zone;
  zp1: Zone;
  zp2: Zone;
  rp0 = 0;
  rp1 = 0;
  rp2 = 0;
  projection = X_AXIS;
  dualProjection = X_AXIS;
  freedom = X_AXIS;
  round: Rounding = toGrid;
  loop = 1;

  /**
   * Antialiased text is hinted only vertically, as with ClearType's backward compatibility: nothing moves
   * along x, and nothing at all once both axes are interpolated. A font can opt out with INSTCTRL.
   */
  verticalOnly: boolean;
  interpolatedAxes = 0;
  readonly #budget: StepBudget;

  constructor(
    kind: ProgramKind,
    environment: Environment,
    memory: Memory,
    glyph: Zone,
    budget = new StepBudget(),
  ) {
    this.#budget = budget;
    this.kind = kind;
    this.environment = environment;
    this.settings = memory.settings;
    this.controlValues = memory.controlValues;
    this.storage = memory.storage;
    this.twilight = memory.twilight;
    this.glyph = this.zp0 = this.zp1 = this.zp2 = glyph;
    this.verticalOnly =
      this.inGlyph && environment.smooth && !(this.settings.instructControl & NATIVE_CLEARTYPE);
  }

  get inGlyph(): boolean {
    return this.kind === "glyph" || this.kind === "composite";
  }

  get isFrozen(): boolean {
    return this.verticalOnly && this.interpolatedAxes === (TOUCHED_X | TOUCHED_Y);
  }

  spend(steps: number): void {
    this.#budget.spend(steps);
  }

  /** Fonts in the wild pop more than they push, and expect zeros. */
  pop(): number {
    return this.stack.pop() ?? 0;
  }

  popPoint(): number {
    return this.pop() & 0xffff;
  }

  push(value: number): void {
    if (this.stack.push(value | 0) > MAX_STACK) throw new HintingFault("stack overflow");
  }

  /** Pops as many points as SLOOP asked for, and visits those that `zone` has. */
  forLoopedPoints(zone: Zone, visit: (point: number) => void): void {
    const count = this.loop <= this.stack.length ? this.loop : 0;
    this.loop = 1;
    this.spend(count);
    for (let i = 0; i < count; i++) {
      const point = this.popPoint();
      if (zone.has(point)) visit(point);
    }
  }

  position(zone: Zone, point: number): number {
    return project(zone.current.x[point], zone.current.y[point], this.projection);
  }

  /** How far point `a` now lies beyond point `b`. */
  distance(zoneA: Zone, a: number, zoneB: Zone, b: number): number {
    return distanceAlong(this.projection, zoneA.current, a, zoneB.current, b);
  }

  /** The same before hinting. */
  originalDistance(zoneA: Zone, a: number, zoneB: Zone, b: number): number {
    if (zoneA === this.twilight || zoneB === this.twilight) {
      return distanceAlong(this.dualProjection, zoneA.original, a, zoneB.original, b);
    }
    const distance = distanceAlong(this.dualProjection, zoneA.unscaled, a, zoneB.unscaled, b);
    // The parts of a composite glyph are in pixels already.
    return this.kind === "composite" ? distance : mulFixed(distance, this.environment.scale) | 0;
  }

  /** The step along the freedom vector that changes a point's projection by `distance`. */
  stepFor(distance: number): { x: number; y: number } {
    const { freedom, projection } = this;
    const cosine = (freedom.x * projection.x + freedom.y * projection.y) >> 14;
    // Vectors that are almost perpendicular would throw the point far away.
    const divisor = Math.abs(cosine) < UNIT / 16 ? UNIT : cosine;
    return { x: mulDiv(distance, freedom.x, divisor), y: mulDiv(distance, freedom.y, divisor) };
  }

  move(zone: Zone, point: number, distance: number): void {
    this.shift(zone, point, this.stepFor(distance));
  }

  shift(zone: Zone, point: number, step: { x: number; y: number }, touch = true): void {
    if (!this.verticalOnly) zone.current.x[point] += step.x;
    if (!this.isFrozen) zone.current.y[point] += step.y;
    if (touch) zone.touched[point] |= this.freeAxes;
  }

  get freeAxes(): number {
    return (this.freedom.x === 0 ? 0 : TOUCHED_X) | (this.freedom.y === 0 ? 0 : TOUCHED_Y);
  }

  /** Old fonts nudge single pixels, which dents antialiased text. Only stems that are already placed may move. */
  mayNudge(zone: Zone, point: number): boolean {
    if (!this.verticalOnly) return true;
    const isPlaced = (this.kind === "composite" && this.freedom.y !== 0) || zone.touched[point] & TOUCHED_Y;
    return !this.isFrozen && Boolean(isPlaced);
  }
}

export function distanceAlong(axis: Direction, from: Positions, a: number, to: Positions, b: number): number {
  return project(from.x[a] - to.x[b], from.y[a] - to.y[b], axis);
}

/** An instruction's first opcode, what it does, and how many opcodes it has. Their low bits are its `flags`. */
export type Instruction = readonly [
  opcode: number,
  run: (m: Machine, flags: number) => unknown,
  variants?: number,
];
