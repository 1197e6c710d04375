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

/** The median milliseconds of at least three runs. Processor time is disturbed less by other load. */
export async function timeRepeatedly(work: () => unknown, seconds: number, cpu = false): Promise<number> {
  const cpuNow = ({ user, system } = process.cpuUsage()): number => (user + system) / 1000;
  const now = cpu ? cpuNow : (): number => performance.now();
  const times: number[] = [];
  for (const end = performance.now() + 1000 * seconds; times.length < 3 || performance.now() < end;) {
    const start = now();
    await work();
    times.push(now() - start);
  }
  return median(times);
}
