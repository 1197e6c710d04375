import { mulFixed, NO_DROPOUT_CONTROL } from "@pillow-ts/raster";
import { runProgram } from "./interpreter.ts";
import {
  DEFAULT_SETTINGS,
  type Environment,
  Machine,
  type Memory,
  NATIVE_CLEARTYPE,
  NO_GLYPH_PROGRAMS,
  type StepBudget,
} from "./machine.ts";
import { positionsOf, Zone } from "./zone.ts";

/** What a font brings to the hinting of all its glyphs. */
export interface FontPrograms {
  readonly fontProgram: Uint8Array;
  readonly controlValueProgram: Uint8Array;
  /** In 1/64 font units. */
  readonly controlValues: readonly number[];
  readonly storageSize: number;
  readonly twilightSize: number;
}

export type HintingTarget = Pick<Environment, "ppem" | "scale" | "smooth" | "variation">;

/** Runs the programs of glyphs for one font at one size. */
export class Hinter {
  readonly #environment: Environment;
  readonly #memory: Memory;
  /** Where each glyph's program runs, on a copy of the memory. */
  readonly #scratch: Omit<Memory, "settings">;

  private constructor(environment: Environment, memory: Memory) {
    const { controlValues, storage, twilight } = memory;
    this.#environment = environment;
    this.#memory = memory;
    this.#scratch = {
      controlValues: controlValues.slice(),
      storage: storage.slice(),
      twilight: new Zone(positionsOf(twilight.original), twilight.unscaled),
    };
  }

  /** Null if the font's own programs fail. */
  static prepare(programs: FontPrograms, target: HintingTarget): Hinter | null {
    const environment: Environment = { ...target, functions: new Map(), customInstructions: new Map() };
    // The scale loses its last six bits here, as it does in Pillow.
    const controlValues = programs.controlValues.map((v) => mulFixed(v, Math.floor(target.scale / 64)));
    const freshMemory = (): Memory => ({
      settings: { ...DEFAULT_SETTINGS },
      controlValues: new Int32Array(controlValues),
      storage: new Int32Array(programs.storageSize),
      twilight: Zone.blank(programs.twilightSize + 4),
    });
    const memory = freshMemory();
    const succeeded =
      runProgram(new Machine("font", environment, freshMemory(), Zone.blank(0)), programs.fontProgram) &&
      runProgram(new Machine("size", environment, memory, Zone.blank(0)), programs.controlValueProgram);
    return succeeded ? new Hinter(environment, memory) : null;
  }

  /** Roughly what it holds, with the font's functions. */
  get bytes(): number {
    const { controlValues, storage, twilight } = this.#memory;
    return 20_000 + 2 * (controlValues.byteLength + storage.byteLength + 17 * twilight.size);
  }

  get scale(): number {
    return this.#environment.scale;
  }

  /** A font can turn hinting off at sizes that it was not made for. */
  get isEnabled(): boolean {
    return !(this.#memory.settings.instructControl & NO_GLYPH_PROGRAMS);
  }

  get isSmooth(): boolean {
    return this.#environment.smooth;
  }

  /** Whether x is left alone, unless a glyph's program says otherwise. */
  get verticalOnly(): boolean {
    return this.#environment.smooth && !(this.#memory.settings.instructControl & NATIVE_CLEARTYPE);
  }

  /** The dropout control for glyphs that have no program. */
  get scanType(): number {
    const { scanControl, scanType } = this.#memory.settings;
    return scanControl && scanType < 8 ? scanType : NO_DROPOUT_CONTROL;
  }

  /** Moves the points of `zone`. Null if the program fails. No glyph sees what another has written. */
  run(
    kind: "glyph" | "composite",
    zone: Zone,
    code: Uint8Array,
    budget: StepBudget,
  ): { verticalOnly: boolean; scanType: number } | null {
    const { controlValues, storage, twilight } = this.#scratch;
    controlValues.set(this.#memory.controlValues);
    storage.set(this.#memory.storage);
    twilight.resetTo(this.#memory.twilight);
    const memory = { settings: { ...this.#memory.settings }, controlValues, storage, twilight };
    const machine = new Machine(kind, this.#environment, memory, zone, budget);
    if (!runProgram(machine, code)) return null;
    return { verticalOnly: machine.verticalOnly, scanType: memory.settings.scanType & 7 };
  }
}
