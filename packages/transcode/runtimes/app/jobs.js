import { transfer } from "pillow-ts/pool";

export const halve = (im) => transfer(im.reduce(2));

export function spin() {
  for (;;);
}

export function crash() {
  return new Promise(() => setTimeout(() => JSON.parse("{")));
}
