import type { Mode } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

// prettier-ignore
const PAIRWISE = [
  "lighter", "darker", "difference", "multiply", "screen", "soft_light", "hard_light", "overlay", "add", "subtract",
  "add_modulo", "subtract_modulo",
] as const;

/** Pillow loses the palette in these operations, and we keep it. */
const PLAIN_MODES = MODES.filter((mode) => mode !== "P" && mode !== "PA");

function modePair(random: Random): [Mode, Mode] {
  const mode = random.pick(PLAIN_MODES);
  return [mode, random.chance(0.85) ? mode : random.pick(MODES)];
}

export const chopsPairs: Suite = ({ ImageChops, picture }, random) => {
  const [first, second] = modePair(random).map((mode) => picture(mode));
  return ImageChops[random.pick(PAIRWISE)](first, second);
};

export const chopsScaled: Suite = ({ ImageChops, picture }, random) => {
  const mode = random.pick(["L", "LA", "RGB", "RGBA", "CMYK"] as const);
  const [first, second] = (random.chance(0.8) ? [mode, mode] : modePair(random)).map((each) => picture(each));
  const scale = random.pick([undefined, 2, 0, 1e-8, random.float(-3, 3), random.float(0.5, 3)]);
  const offset = random.pick([undefined, 128, random.int(-300, 300), random.int(0, 9) / 2]);
  return ImageChops[random.pick(["add", "subtract"] as const)](first, second, { scale, offset });
};

export const chopsLogic: Suite = ({ ImageChops, picture }, random) => {
  const operation = random.pick(["logical_and", "logical_or", "logical_xor"] as const);
  return ImageChops[operation](picture("1"), picture(random.chance(0.9) ? "1" : "L"));
};

export const chopsOthers: Suite = ({ ImageChops, picture }, random) => {
  const size = random.size({ empty: false });
  const im = picture(random.pick(PLAIN_MODES), size);
  const [a, b] = [picture("RGB", size), picture("RGB", size)];
  return [
    ImageChops.invert(im),
    ImageChops.duplicate(im),
    ImageChops.constant(im, random.int(0, 255)),
    ImageChops.offset(a, random.int(-99, 99), { yoffset: random.maybe(random.int(-99, 99)) }),
    ImageChops.blend(a, b, random.float()),
    ImageChops.composite(a, b, picture("L", size)),
  ];
};
