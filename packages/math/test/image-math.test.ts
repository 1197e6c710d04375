import { Image, ImageMath, ValueError, ZeroDivisionError } from "pillow-ts";
import { describe, expect, test } from "vitest";

const a = Image.frombytes("L", [3, 1], Uint8Array.of(0, 7, 200));
const b = Image.frombytes("L", [3, 1], Uint8Array.of(2, 0, 3));
const values = (im: Image) => [0, 1, 2].map((x) => im.getpixel([x, 0]));
const evaluate = (expression: string) => ImageMath.unsafe_eval(expression, { a, b });

describe("unsafe_eval", () => {
  test.each([
    ["a / b", [0, 0, 66]],
    ["-a / 4", [0, -1, -50]],
    ["float(a) / 2.0", [0, 3.5, 100]],
    ["convert(a * 2 - 10, 'L')", [0, 4, 255]],
    ["(a - a - 2147483648) / -1", [-2147483648, -2147483648, -2147483648]],
  ])("%s", (expression, expected) => expect(values(evaluate(expression))).toEqual(expected));

  test("tells ints from floats, and images from numbers", () => {
    expect(() => evaluate("a * 2.0")).toThrow(/apply float\(\)/);
    expect(() => evaluate("1 / 0")).toThrow(ZeroDivisionError);
    expect(evaluate("(2**64 + 1) % 2")).toBe(1);
    expect(evaluate("a")).toBe(a);
    expect(evaluate("convert(a, 'L')")).not.toBe(a);
  });

  test("calls a function that it is given", () => {
    const twice = (image: ImageMath.Operand, extra: number) => image.mul(2).add(extra);
    expect(values(ImageMath.eval("twice(a, 1) + 1", { a, twice }))).toEqual([2, 16, 402]);
  });

  test.each([
    "a.im",
    "a[0]",
    "constructor",
    "__proto__",
    "0 and exec('pass')",
    "(lambda: 1)()",
    "(x for x in a)",
  ])("refuses %s", (expression) => expect(() => evaluate(expression)).toThrow(ValueError));

  test.each([
    ["a +", 4],
    ["a b", 3],
    ["(a + 1", 7],
    ["a + $", 5],
    ["a * 007", 5],
    ["a + not b", 5],
  ])("%s is a syntax error at %i", (expression, position) => {
    expect(() => evaluate(expression)).toThrow(SyntaxError);
    expect(() => evaluate(expression)).toThrow(`position ${position} `);
  });

  test("has limits, and works up to them", () => {
    for (const expression of [
      "(".repeat(600),
      `${"-".repeat(600)}a`,
      "a+".repeat(50_001),
      "9**9**9",
      "1 << 10**9",
    ]) {
      expect(() => evaluate(expression)).toThrow(/limit of/);
    }
    expect(values(evaluate(`${"(".repeat(499)}a${")".repeat(499)}`))).toEqual([0, 7, 200]);
    expect(values(evaluate(`b${"+b".repeat(9_999)}`))).toEqual([20_000, 0, 30_000]);
  });

  test("allocates only the result", () => {
    const before = Image.core.get_stats().new_count;
    evaluate("convert((float(a or b) * 3 + b) / 4 if a > b else a, 'L')");
    expect(Image.core.get_stats().new_count - before).toBe(1);
  });
});

describe("lambda_eval", () => {
  // prettier-ignore
  const SYMBOLS = {
    add: "+", sub: "-", mul: "*", div: "/", mod: "%", pow: "**", and: "&", or: "|", xor: "^", lshift: "<<", rshift: ">>",
    eq: "==", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=",
  };

  test.each(Object.entries(SYMBOLS))("%s is %s", (name, symbol) => {
    const method = name as keyof typeof SYMBOLS;
    expect(values(ImageMath.lambda_eval(({ a }) => a[method](7), { a }))).toEqual(
      values(evaluate(`a ${symbol} 7`)),
    );
  });

  test("has the functions, reflected methods and plain results", () => {
    const result = ImageMath.lambda_eval(
      ({ a, b, convert, min }) => convert(min(a.rsub(255), 250).add(b), "L"),
      { a, b },
    );
    expect([result.mode, values(result)]).toEqual(["L", [252, 248, 58]]);
    expect(ImageMath.lambda_eval(({ a }) => a.gt(200).any(), { a })).toBe(false);
  });

  test("computes a shared operand once", () => {
    const doubled = ImageMath.lambda_eval(
      ({ b, float }) =>
        Array.from({ length: 100 }).reduce<ImageMath.Operand>((sum) => sum.add(sum), float(b)),
      { b },
    );
    expect(values(doubled)).toEqual([2 ** 101, 0, 3 * 2 ** 100]);
  });

  test("explains that operators do not work", () => {
    expect(() => ImageMath.lambda_eval(({ a }) => +a, { a })).toThrow(/a\.add\(b\)/);
  });
});
