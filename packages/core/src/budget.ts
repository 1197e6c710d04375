// What decoding may cost. Decoders charge for their work before they do it, to the account that is open.
//
// Decoding is synchronous, so the open account is a variable and not an argument: a file inside another, or one that a
// plugin opens, is charged to the same job without anyone passing it on.

import { checkNumber, DecompressionBombError, ValueError } from "@pillow-ts/platform";
import { settings } from "./settings.ts";

/** Bookkeeping is never refused below the worth of so many pixels, so a small limit still admits a small honest file. */
const LEAST_OVERHEAD = 1 << 24;
/** Whole tiles reach past a picture's edges. Up to this factor, and one tile of 256×256 more, that is not counted. */
const PADDING_FACTOR = 1.25;
const PADDING_PIXELS = 1 << 16;

const GLOBAL_ADVICE = "raise Image.MAX_IMAGE_PIXELS only if you trust the file";

/** The costs of one job or one picture. They go to the account around it first, so a job's limit is the one named. */
class Account {
  readonly limit: number;
  readonly advice: string;
  parent?: Account;
  /** The pixels that the parent has been charged. */
  #paid = 0;
  /** The pixels that its decoder may charge before the parent hears of it. */
  #covered = 0;
  #pixels = 0;
  #overhead = 0;

  constructor(limit: number, advice: string) {
    this.limit = limit;
    this.advice = advice;
    this.parent = current;
  }

  /** Pays for the size that a picture shows. Its decoder's charges are for the same pixels, and so do not add to it. */
  prepay(pixels: number, what: string): void {
    this.parent?.addPixels(pixels, what);
    this.check(pixels, what);
    this.#paid = pixels;
    this.#covered = PADDING_FACTOR * pixels + PADDING_PIXELS;
  }

  check(pixels: number, what: string): void {
    if (pixels > this.limit) this.#refuse(`${what} makes ${pixels} pixels`, this.limit);
  }

  addPixels(count: number, what: string): void {
    const total = this.#pixels + count;
    if (total > this.#covered) {
      this.parent?.addPixels(total - this.#paid, what);
      this.#paid = total;
    }
    if (total > this.limit) this.#refuse(`${what} brings the decoding to ${total} pixels`, this.limit);
    this.#pixels = total;
  }

  addOverhead(worth: number, what: string): void {
    this.parent?.addOverhead(worth, what);
    const total = Math.ceil(this.#overhead + worth);
    const limit = Math.max(this.limit, LEAST_OVERHEAD);
    if (total > limit) this.#refuse(`with ${what}, the file costs as much as ${total} pixels`, limit);
    this.#overhead = total;
  }

  #refuse(cost: string, limit: number): never {
    throw new DecompressionBombError(`${cost}, which exceeds the limit of ${limit} pixels; ${this.advice}`);
  }
}

let current: Account | undefined;

function within<Result>(account: Account, work: () => Result): Result {
  const outer = current;
  current = account;
  try {
    return work();
  } finally {
    current = outer;
  }
}

const pictureAccount = (): Account => new Account(2 * (settings.maxImagePixels ?? Infinity), GLOBAL_ADVICE);

/** A count that is not a number would pass every limit, and spoil the sums. */
function checkCount(count: number): number {
  if (checkNumber(count, "a charge") >= 0) return count;
  throw new ValueError(`a charge must be 0 or more, not ${count}`);
}

/**
 * Charges for pixels that are about to be decoded: all of them, also those of hidden, cropped or overlapping parts.
 * Throws a DecompressionBombError past `Image.MAX_IMAGE_PIXELS` twice over, or past the job's budget.
 *
 * @param what The subject of the message, such as `"the grid of this HEIF file"`.
 */
export function chargePixels(count: number, what: string): void {
  (current ?? pictureAccount()).addPixels(checkCount(count), what);
}

/**
 * Charges for parts that cost time or memory however few pixels they have, such as tiles, layers or frames.
 *
 * @param name Their plural, such as `"tiles"`.
 * @param pixelsEach How many pixels cost as much as one of them. A pixel is about 4 bytes, or 20 nanoseconds.
 */
export function chargeParts(count: number, name: string, pixelsEach: number): void {
  (current ?? pictureAccount()).addOverhead(checkCount(count * pixelsEach), `${count} ${name}`);
}

/** Runs the decoding of one picture, and charges for the pixels that it shows. `load` does that around the tiles. */
export function decodingPicture<Result>(pixels: number, what: string, work: () => Result): Result {
  const account = pictureAccount();
  account.prepay(checkCount(pixels), what);
  return within(account, work);
}

/** Throws if the pixels alone are more than any open budget allows. It charges nothing. */
export function checkBudgets(pixels: number, what: string): void {
  for (let account = current; account; account = account.parent) account.check(pixels, what);
}

/** A limit on all that a job decodes, over any number of files and frames. `transcode` makes one from `maxPixels`. */
export class Budget {
  readonly #account: Account;

  /** @param advice Ends the message of a refusal. By default it says to raise `maxPixels`. */
  constructor(maxPixels: number, advice = "raise maxPixels only if you trust the file") {
    this.#account = new Account(checkCount(maxPixels), advice);
  }

  /** Charges to this budget whatever `work` decodes before it returns. The sum goes on from call to call. */
  run<Result>(work: () => Result): Result {
    let outer = current;
    while (outer && outer !== this.#account) outer = outer.parent;
    if (outer) return work();
    this.#account.parent = current;
    return within(this.#account, work);
  }

  /** Throws now if so many pixels would be refused later. It charges nothing. */
  check(pixels: number, what: string): void {
    this.#account.check(pixels, what);
  }
}
