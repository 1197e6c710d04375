// For the workers of the tests, which run the built library.
import { parentPort, threadId } from "node:worker_threads";
import * as library from "../../../../dist/index.js";
import { serve, transfer } from "../../../../dist/pool.js";

const logo = library.Image.new("L", [2, 2], 7);

export const echo = (value) => value;
export const whoAmI = () => threadId;
export const sharedLogo = () => logo;
export const pixelLimit = () => library.Image.MAX_IMAGE_PIXELS;
export const bufferLength = (view) => view.buffer.byteLength;
export const uncloneable = () => () => {};
export const exit = () => process.exit(3);
export const crash = () => new Promise(() => setTimeout(() => library.Image.open("no such file")));

export const serveAgain = () => serve();

/** Stand-ins for messages that the runtime, or the pool, cannot read. */
export const missJob = () => new Promise(() => parentPort.emit("messageerror", new Error("garbled")));
export function garble() {
  const value = {};
  parentPort.postMessage({
    pool: "returned",
    value: { value, tokens: new Map([[value, "image"]]) },
    warnings: [],
  });
  return "too late";
}

export function drawEps(binary, file, timeLimit = 30_000) {
  Object.assign(library.EpsImagePlugin, { gs_binary: binary, timeLimit });
  return library.Image.open(file).getpixel([0, 0]);
}

export async function chatter() {
  parentPort.postMessage(null);
  parentPort.postMessage({ progress: 1 });
  return "done";
}

export function blacken(im) {
  im.paste(0, [0, 0, im.width, im.height]);
  return transfer(im);
}

/** Says that it has begun, and never ends. */
export function spin(flag = new Int32Array(1)) {
  for (;;) Atomics.store(flag, 0, 1);
}

export function fail(name) {
  throw new (library[name] ?? library.ImageCms[name] ?? globalThis[name])("on purpose");
}

export function failInOwnWay() {
  class QuotaError extends library.ValueError {
    name = "QuotaError";
    status = 429;
    retry = () => {};
  }
  throw new QuotaError("too many", { cause: new library.KeyError("user") });
}
