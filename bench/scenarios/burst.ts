// Many uploads arrive at once. Each side gets the same cores, and is warm, as a running server is.
import { availableParallelism } from "node:os";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { transcode } from "pillow-ts";
import { Pool } from "pillow-ts/pool";
import { median } from "../meters.ts";
import { inputs } from "../scenario.ts";

const CORES = availableParallelism();
const [COUNT, ROUNDS] = [24 * CORES, 5];
const [SIZE, QUALITY] = [360, 80];

// sharp works on the four threads of libuv. With more cores, set UV_THREADPOOL_SIZE to their number.
const sharp = await import("sharp").then(
  (module) => module.default,
  () => null,
);
sharp?.cache(false);

const upload = inputs.file("jpg");
const options = { size: SIZE, quality: QUALITY };
const pool = new Pool({ maxQueue: null });
const contenders: Record<string, () => Promise<unknown>> = {
  "pool.transcode": () => pool.transcode(upload, options),
  ...(sharp && {
    sharp: () =>
      sharp(upload).autoOrient().resize(SIZE, SIZE, { fit: "inside" }).jpeg({ quality: QUALITY }).toBuffer(),
  }),
  "transcode, on the main thread": () =>
    new Promise((done) => setImmediate(() => done(transcode(upload, options)))),
};

interface Burst {
  perSecond: number;
  processorMs: number;
  stallMs: number;
}

async function burst(job: () => Promise<unknown>): Promise<Burst> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  // The monitor sees a stall only between two of its ticks.
  const ticks = (): Promise<void> => new Promise((done) => setTimeout(done, 5));
  delays.enable();
  await ticks();
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await Promise.all(Array.from({ length: COUNT }, job));
  const [elapsed, { user, system }] = [performance.now() - start, process.cpuUsage(usage)];
  await ticks();
  delays.disable();
  return {
    perSecond: (1000 * COUNT) / elapsed,
    processorMs: (user + system) / 1000 / COUNT,
    stallMs: delays.max / 1e6,
  };
}

const bursts = new Map(Object.keys(contenders).map((name) => [name, [] as Burst[]]));
for (let round = 0; round <= ROUNDS; round++) {
  for (const [name, results] of bursts) results.push(await burst(contenders[name]));
}
await pool.close();

console.log(`A burst of ${COUNT} JPEG thumbnails of ${SIZE} pixels, on ${CORES} cores`);
for (const [name, [cold, ...warm]] of bursts) {
  const rate = median(warm.map(({ perSecond }) => perSecond)).toFixed(1);
  const processor = median(warm.map(({ processorMs }) => processorMs)).toFixed(0);
  const stall = Math.max(...warm.map(({ stallMs }) => stallMs)).toFixed(0);
  console.log(
    `- ${name}: ${rate} a second, with ${processor} ms of processor time each; ` +
      `the event loop stalls for at most ${stall} ms, and ${cold.stallMs.toFixed(0)} ms in the first burst`,
  );
}
