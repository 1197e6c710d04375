import { setTimeout } from "node:timers/promises";
import { Pool } from "pillow-ts/pool";
import { trial } from "./trial.js";

const module = new URL("jobs.js", import.meta.url);

// A job that is past its time must stop computing too, or this never ends.
const flag = new Int32Array(new SharedArrayBuffer(4));
await new Pool({ module, timeout: 200 }).run("spin", [flag]).catch(() => {});
while (Atomics.exchange(flag, 0, 0)) await setTimeout(200);

console.log(JSON.stringify(await trial({ module, timeout: 20_000 })));
