import { transfer } from "pillow-ts/pool";

export const halve = (im) => transfer(im.reduce(2));

export function spin(flag = new Int32Array(1)) {
  for (;;) Atomics.store(flag, 0, 1);
}

export function crash() {
  return new Promise(() => setTimeout(() => JSON.parse("{")));
}

export function leave() {
  return new Promise(() => (globalThis.process ? process.exit() : close()));
}
