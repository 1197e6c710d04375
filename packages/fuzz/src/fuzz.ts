import { createContext, Script } from "node:vm";
import { Image, ImageFile } from "pillow-ts";
import { Random } from "../../parity/src/random.ts";
import { mutate } from "./mutate.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import type { Target } from "./target.ts";

export interface Finding {
  kind: "hang" | "costly" | "stray error" | "depends on earlier input" | "breaks later calls";
  seed: number;
  input: Uint8Array;
  detail: string;
}

export interface Report {
  findings: Finding[];
  /** How many inputs were read with no refusal. Close to none means that the damage never gets past the header. */
  accepted: number;
}

/** A batch runs forwards and then backwards, so that each input meets the leftovers of two others. */
const BATCH = 25;
const SMALL_PIXEL_LIMIT = 20_000;
/** What one small input may cost: processor time, and the rise of the process's peak memory. */
const MAX_MILLISECONDS = 1000;
const MAX_MEGABYTES = 100;

const sandbox = createContext({});
const callWork = new Script("work()");

/** False if the work had to be stopped. The engine can interrupt any loop, in WebAssembly too. */
function finishesWithin(timeout: number, work: () => void): boolean {
  sandbox.work = work;
  try {
    callWork.runInContext(sandbox, { timeout });
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  }
}

/** Keeps images small and warnings quiet, and turns the pool on. Returns what undoes that. */
function changeSettings(): () => void {
  const [{ MAX_IMAGE_PIXELS }, { LOAD_TRUNCATED_IMAGES }] = [Image, ImageFile];
  const emitWarning = Reflect.get(process, "emitWarning");
  const blocksMax = Image.core.get_blocks_max();
  Image.MAX_IMAGE_PIXELS = SMALL_PIXEL_LIMIT;
  Image.core.set_blocks_max(8);
  process.emitWarning = () => {};
  return () => {
    Image.MAX_IMAGE_PIXELS = MAX_IMAGE_PIXELS;
    ImageFile.LOAD_TRUNCATED_IMAGES = LOAD_TRUNCATED_IMAGES;
    Image.core.set_blocks_max(blocksMax);
    process.emitWarning = emitWarning;
  };
}

class Campaign {
  readonly report: Report = { findings: [], accepted: 0 };
  readonly #target: Target;
  readonly #sound: { input: Uint8Array; digest: string }[];
  #current = { seed: 0, input: new Uint8Array(0) as Uint8Array };

  constructor(target: Target) {
    this.#target = target;
    this.#sound = target
      .seeds(new Random(0))
      .map((input) => ({ input, digest: outcomeOf(target, input, 0).digest }));
  }

  runBatch(from: number, count: number): void {
    const cases = Array.from({ length: count }, (_, i) => {
      const [seed, random] = [from + i, new Random(from + i)];
      const input = (this.#target.damage ?? mutate)(random.pick(this.#sound).input, random);
      this.#current = { seed, input };
      return { seed, input, first: this.#attempt(input, seed) };
    });

    const sound = new Random(from).pick(this.#sound);
    if (this.#attempt(sound.input, 0)?.digest !== sound.digest) {
      this.note(
        "breaks later calls",
        `a sound input reads differently after seeds ${from} to ${from + count - 1}`,
      );
    }

    for (const { seed, input, first } of cases.reverse()) {
      if (!first) continue;
      if (!first.isRefused) this.report.accepted++;
      this.#current = { seed, input };
      const second = this.#attempt(input, seed);
      if (second?.digest !== first.digest) {
        this.note("depends on earlier input", `two readings differ in the batch from ${from}`);
      }
      // The lesser time leaves out the compiler and the collector. A peak rises only once.
      const milliseconds = Math.round(Math.min(first.milliseconds, second?.milliseconds ?? 0));
      if (milliseconds > MAX_MILLISECONDS || first.megabytes > MAX_MEGABYTES)
        this.note("costly", `${input.length} bytes took ${milliseconds} ms and ${first.megabytes} MB`);
    }
  }

  note(kind: Finding["kind"], detail: string): void {
    this.report.findings.push({ kind, detail, ...this.#current });
  }

  #attempt(input: Uint8Array, seed: number): Outcome | undefined {
    try {
      return outcomeOf(this.#target, input, seed);
    } catch (error) {
      this.note("stray error", (error as Error).stack ?? String(error));
      return undefined;
    }
  }
}

/** Runs the inputs with seeds from `from` on. A batch that takes `timeout` milliseconds counts as a hang. */
export function fuzz(target: Target, { from = 0, count = 1000, timeout = 30_000 } = {}): Report {
  const restoreSettings = changeSettings();
  try {
    const campaign = new Campaign(target);
    for (let done = 0; done < count; done += BATCH) {
      if (finishesWithin(timeout, () => campaign.runBatch(from + done, Math.min(BATCH, count - done))))
        continue;
      // Stopped work skips its `finally` blocks, so nothing after it can be trusted.
      campaign.note("hang", `no result within ${timeout} ms`);
      break;
    }
    return campaign.report;
  } finally {
    restoreSettings();
    target.cleanUp?.();
  }
}
