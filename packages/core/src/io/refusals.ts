// Why formats did not open a file. A reader may refuse it, which is news about the file, or stumble over a
// fault of its own, which is not. Either way the next format gets its turn, as in Pillow.

import { asMemoryError, EOFError, IndexError, KeyError } from "@pillow-ts/platform";
import { registry } from "./registry.ts";

const REFUSALS = [SyntaxError, IndexError, KeyError, EOFError];
/** How the engines, and Node's Buffer, report a read past the end of the bytes. */
const PAST_THE_END = /bounds|out of range|cut short/i;

export class Refusals {
  /** What is wrong with the file, by the formats that it starts like. */
  readonly reasons: string[] = [];
  /** What went wrong in readers. */
  readonly faults: string[] = [];
  /** What every reader that tried has said, for `Image.WARN_POSSIBLE_FORMATS`. */
  readonly attempts: string[] = [];
  #cause?: { error: unknown; weight: number };

  /** Takes note of what a reader threw, or throws it on if it must end the search. */
  note(format: string, error: unknown): void {
    const shortage = asMemoryError(
      error,
      `the header of this ${format} file`,
      "it states sizes that are too large",
    );
    if (shortage) throw shortage;
    if (![...REFUSALS, TypeError, RangeError].some((Kind) => error instanceof Kind)) throw error;
    const { name, message } = error as Error;
    this.attempts.push(`the ${format} reader gave up: ${message}`);
    const isCutShort = error instanceof RangeError && PAST_THE_END.test(message);
    const { accept, header, isFallback } = registry.openers.get(format) ?? {};

    if (!isCutShort && !REFUSALS.some((Kind) => error instanceof Kind)) {
      this.faults.push(
        `the ${format} reader failed with a fault of its own, so the file may be sound (${name}: ${message})`,
      );
      this.#keep(error, 3);
    } else if (accept || header) {
      this.reasons.push(`it starts like ${format}, but ${isCutShort ? "its header is cut short" : message}`);
      this.#keep(error, 2);
    } else {
      // A format without a signature refuses nearly every file, so this says little.
      this.#keep(error, isFallback ? 0 : 1);
    }
  }

  /** For the constructor of an error: the most telling one that a reader threw. */
  get errorOptions(): ErrorOptions | undefined {
    return this.#cause && { cause: this.#cause.error };
  }

  #keep(error: unknown, weight: number): void {
    if (weight > (this.#cause?.weight ?? -1)) this.#cause = { error, weight };
  }
}
