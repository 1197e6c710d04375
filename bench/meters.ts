import { readFileSync, writeFileSync } from "node:fs";

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The process's peak of resident memory, in megabytes. */
export function peakMegabytes(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS / 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) / 1024;
}

/** Runs work once, and returns its result with how far memory rose above what its inputs already took. */
export async function withPeak<T>(work: () => T): Promise<[result: Awaited<T>, megabytes: number]> {
  // Linux can forget the peak that preparing the inputs caused.
  if (process.platform === "linux") writeFileSync("/proc/self/clear_refs", "5");
  const before = peakMegabytes();
  const result = await work();
  return [result, peakMegabytes() - before];
}

export const MIN_RUNS = 3;

/** The milliseconds of each run that starts within `seconds`. Processor time is disturbed less by other load. */
export async function timeRuns(work: () => unknown, seconds: number, cpu = false): Promise<number[]> {
  const cpuNow = ({ user, system } = process.cpuUsage()): number => (user + system) / 1000;
  const now = cpu ? cpuNow : (): number => performance.now();
  const times: number[] = [];
  const end = performance.now() + 1000 * seconds;
  do {
    const start = now();
    await work();
    times.push(now() - start);
  } while (performance.now() < end);
  return times;
}

/** The median milliseconds of a run. */
export async function timeRepeatedly(work: () => unknown, seconds: number): Promise<number> {
  const times = await timeRuns(work, seconds);
  while (times.length < MIN_RUNS) times.push(...(await timeRuns(work, 0)));
  return median(times);
}
