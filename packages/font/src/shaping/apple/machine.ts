import { FontDamage } from "../../guard.ts";
import type { Reader } from "../../sfnt/reader.ts";
import { lookUp } from "./lookup.ts";

/** The glyph that holds the place of one that went into a ligature. */
export const DELETED = 0xffff;
export const STAYS = 0x4000;
const [END_OF_TEXT, UNKNOWN_GLYPH, DELETED_GLYPH] = [0, 1, 2];

export interface Slot {
  id: number;
  /** The character that the glyph began as, or null if it was inserted. */
  readonly codePoint: number | null;
}

/** What all subtables of a font work on. */
export interface Work {
  readonly data: Reader;
  readonly slots: Slot[];
  /** Transitions, and glyphs moved, that are left. */
  budget: number;
}

/** The finite state machine of a subtable. */
export class Machine {
  readonly data: Reader;
  readonly slots: Slot[];
  /** The current glyph; at the end of the text, one past the last. */
  cursor = 0;
  readonly #work: Work;
  readonly #start: number;

  constructor(work: Work, start: number) {
    this.data = work.data;
    this.slots = work.slots;
    this.#work = work;
    this.#start = start;
  }

  /** Where one of the subtable's lists is. Those of its own kind are numbered from 4. */
  list(number: number): number {
    return this.#start + this.data.seek(this.#start + 4 * number).u32();
  }

  spend(steps: number): void {
    if ((this.#work.budget -= steps) < 0)
      throw new FontDamage('the rules of its "morx" table do not come to an end');
  }

  /** Calls `act` with the flags and the `valueCount` values of each transition. */
  run(valueCount: number, act: (flags: number, values: number[]) => void): void {
    const { data, slots } = this;
    const classCount = data.seek(this.#start).u32();
    const [classes, states, entries] = [1, 2, 3].map((number) => this.list(number));
    const classOf = (id: number): number => {
      const found = id === DELETED ? DELETED_GLYPH : lookUp(data, classes, id);
      return found !== null && found < classCount ? found : UNKNOWN_GLYPH;
    };
    for (let state = 0; ;) {
      this.spend(1);
      const column = this.cursor < slots.length ? classOf(slots[this.cursor].id) : END_OF_TEXT;
      const entry = data.seek(states + 2 * (state * classCount + column)).u16();
      state = data.seek(entries + entry * (4 + 2 * valueCount)).u16();
      const flags = data.u16();
      act(
        flags,
        data.list(valueCount, () => data.u16()),
      );
      if (this.cursor >= slots.length) return;
      if (!(flags & STAYS)) this.cursor++;
    }
  }
}
