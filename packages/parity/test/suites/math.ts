import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const ARITHMETIC = ["+", "-", "*", "/", "%"];
const BITWISE = ["&", "|", "^"];

/** Brackets are left out at random, so that precedence decides. */
const bracket = (random: Random, text: string) => (random.chance(0.6) ? `(${text})` : text);

function literal(random: Random, floats: boolean): string {
  if (floats && random.chance(0.4))
    return random.pick([random.float(0, 9).toFixed(2), "2.0", ".5", "1e2", "3.", "1_0.2_5E-1"]);
  return random.pick([
    `${random.int(0, 9)}`,
    `${random.int(0, 300)}`,
    "0x1F",
    "0b101",
    "0o17",
    "70_001",
    "True",
    "k",
  ]);
}

/**
 * Powers stay real: one that is not makes Pillow's later integer powers 0, through a stale `errno`.
 * Pillow also crashes on −2³¹ / −1, which these all but never reach.
 */
function onImages(random: Random, depth: number, floats: boolean): string {
  if (depth === 0) return floats ? `float(${random.pick([..."abc"])})` : random.pick([..."aabbc"]);
  const image = () => onImages(random, random.int(0, depth - 1), floats && random.chance(0.8));
  const term = () => (random.chance(0.4) ? literal(random, floats) : image());
  const infix = (operators: string[]) => {
    const sides = [image(), term()];
    return bracket(random, (random.chance() ? sides : sides.reverse()).join(` ${random.pick(operators)} `));
  };
  return random.pick([
    () => infix(ARITHMETIC),
    () => infix(ARITHMETIC),
    () => infix(floats ? ARITHMETIC : BITWISE),
    () => infix(COMPARISONS),
    () => `(${image()} ${random.pick(["and", "or"])} ${image()})`,
    () => `(${image()} if ${random.pick(["", "not "])}${term()} else ${image()})`,
    () => `${random.pick(floats ? ["-", "+"] : ["-", "+", "~"])}${image()}`,
    () => `((${image()}) % 500) ** ${random.pick(["2", "3", "5", "0", "-1", "(int(a) % 7 - 2)"])}`,
    () => `(abs(float(${image()})) % 99) ** ${random.pick(["0.5", "2.2", "-1.5", "(float(a) / 99)"])}`,
    () =>
      `(int(${image()}) ${random.pick(["<<", ">>"])} ${random.pick([`${random.int(0, 31)}`, "(int(b) & 15)"])})`,
    () => `${random.pick(["abs", "int", "float"])}(${image()})`,
    () => `${random.pick(["min", "max", "equal", "notequal"])}(${image()}, ${term()})`,
    () => `convert(${image()}, ${random.pick(["'L'", '"L"', "'I'", "'F'", "mode='L'", "'1'"])})`,
  ])();
}

export const mathImages: Suite = ({ ImageMath, picture }, random) => {
  const shared = random.chance(0.03) ? ([random.int(2000, 2100), 11] as const) : random.size();
  const [a, b, c] = [["L"], ["1", "L", "I"], ["L", "I", "F", "F", "L", "I", "F", "P"]].map((modes) =>
    picture(random.pick(modes) as "L", random.chance(0.7) ? shared : random.size()),
  );
  const expression = onImages(random, random.int(1, 4), random.chance(0.4));
  return ImageMath.unsafe_eval(expression, { a, b, c, k: random.int(-9, 9) });
};

function onNumbers(random: Random, depth: number): string {
  if (depth === 0) return literal(random, random.chance(0.4));
  const number = () => onNumbers(random, random.int(0, depth - 1));
  const operator = random.pick([...ARITHMETIC, ...ARITHMETIC, ...BITWISE, ...COMPARISONS, "//", "and", "or"]);
  return random.pick([
    () => bracket(random, `${number()} ${operator} ${number()}`),
    () => bracket(random, `${number()} ${operator} ${number()}`),
    () => bracket(random, `${random.pick(["-", "+", "~", "not "])}${number()}`),
    () => `(${random.pick(["", "-"])}(${number()}) ${random.pick(["**", "<<", ">>"])} ${random.int(-2, 5)})`,
    () => bracket(random, `${number()} if ${number()} else ${number()}`),
    () => `abs(${number()})`,
  ])();
}

export const mathNumbers: Suite = ({ ImageMath }, random) =>
  ImageMath.unsafe_eval(onNumbers(random, random.int(1, 5)), { k: random.int(-20, 20) / 2 });

/** Bytes in and bytes out, with values on both sides of what 16 bits hold. */
function onBytes(random: Random, depth: number): string {
  if (depth === 0) return random.pick([..."aabc"]);
  const image = () => onBytes(random, random.int(0, depth - 1));
  const term = () =>
    random.pick([
      image(),
      image(),
      `${random.int(-9, 9)}`,
      `${random.int(-140, 140)}`,
      `${random.int(32400, 32800)}`,
    ]);
  return random.pick([
    () => `(${image()} ${random.pick([..."++--*"])} ${term()})`,
    () => `(${term()} ${random.pick([..."+-*"])} ${image()})`,
    () => `(${image()} / ${2 ** random.int(0, 8)})`,
    () => `${random.pick(["min", "max"])}(${image()}, ${term()})`,
    () => `${random.pick(["abs", "-"])}(${image()})`,
  ])();
}

export const mathBytes: Suite = ({ ImageMath, picture }, random) => {
  const size = random.size();
  const images = { a: picture("L", size), b: picture("L", size), c: picture("1", size) };
  return ImageMath.unsafe_eval(`convert(${onBytes(random, random.int(1, 5))}, 'L')`, images);
};
