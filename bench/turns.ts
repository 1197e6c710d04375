// The load on a machine changes from second to second, so the libraries take short turns and meet the same load.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { FirstRun } from "./measure.ts";
import { median, MIN_RUNS } from "./meters.ts";

const TURN_SECONDS = 0.15;

export interface Measurement extends FirstRun {
  milliseconds: number;
}

/** A process that reports its first run, and then answers each line of seconds with the times of its runs in that span. */
class Runner {
  readonly times: number[] = [];
  readonly #process;
  readonly #lines: AsyncIterator<string>;

  constructor([command, ...args]: string[]) {
    this.#process = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.#lines = createInterface(this.#process.stdout)[Symbol.asyncIterator]();
  }

  get seconds(): number {
    return this.times.reduce((sum, time) => sum + time, 0) / 1000;
  }

  async answer<T>(): Promise<T> {
    const line = await this.#lines.next();
    if (line.done) throw new Error(`${this.#process.spawnargs.join(" ")} ended early`);
    return JSON.parse(line.value) as T;
  }

  async takeTurn(): Promise<void> {
    this.#process.stdin.write(`${TURN_SECONDS}\n`);
    for (const time of await this.answer<number[]>()) this.times.push(time);
  }

  async finish(): Promise<void> {
    this.#process.stdin.end();
    await once(this.#process, "exit");
  }
}

/** Times each command's work for at least `seconds`. Whichever has had the least time goes next. */
export async function measureInTurns(commands: string[][], seconds: number): Promise<Measurement[]> {
  const runners: Runner[] = [];
  const firstRuns: FirstRun[] = [];
  for (const command of commands) {
    const runner = new Runner(command);
    runners.push(runner);
    firstRuns.push(await runner.answer());
  }
  for (;;) {
    const waiting = runners.filter((runner) => runner.seconds < seconds || runner.times.length < MIN_RUNS);
    if (waiting.length === 0) break;
    await waiting.sort((a, b) => a.seconds - b.seconds)[0].takeTurn();
  }
  for (const runner of runners) await runner.finish();
  return runners.map(({ times }, i) => ({ ...firstRuns[i], milliseconds: median(times) }));
}
