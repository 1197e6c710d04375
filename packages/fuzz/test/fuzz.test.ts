import { Image, OSError } from "pillow-ts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fuzz } from "../src/fuzz.ts";
import type { Target } from "../src/target.ts";
import { targets } from "../src/targets/index.ts";

const COUNT = 500;

test.each(Object.keys(targets))("damaged input to %s gives a result or one of our errors", (name) => {
  const { findings, accepted } = fuzz(targets[name], { count: COUNT });
  expect(findings.map(({ seed, kind, detail }) => `seed ${seed}, ${kind}: ${detail}`)).toEqual([]);
  expect(accepted).toBeGreaterThan(COUNT / 50);
});

describe("the fuzzer", () => {
  const SOUND = Uint8Array.of(4, 1, 2, 3, 4);

  /** A parser that does `onDamage` with an input whose first byte is not the length of the rest. */
  const parser = (onDamage: (input: Uint8Array) => unknown, onSound = onlyReturn): Target => ({
    seeds: () => [SOUND],
    use: (input, probe) =>
      void probe(() => (input[0] === input.length - 1 ? onSound(input) : onDamage(input))),
  });
  const onlyReturn = (input: Uint8Array): unknown => input;
  const refuse = (): never => {
    throw new OSError("damaged");
  };
  const kindsFound = (target: Target, timeout?: number): string[] => [
    ...new Set(fuzz(target, { count: 100, timeout }).findings.map(({ kind }) => kind)),
  ];

  /** A module that exports one function, with these instructions. */
  function wasmFunction(...code: number[]): () => void {
    const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 0x66, 0, 0];
    const bytes = Uint8Array.of(...header, 10, code.length + 4, 1, code.length + 2, 0, ...code, 0x0b);
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports.f as () => void;
  }

  test("passes a parser that refuses damage, and restores the settings", () => {
    const settings = () => [Image.MAX_IMAGE_PIXELS, Image.core.get_blocks_max(), process.emitWarning];
    const before = settings();
    expect(kindsFound(parser(refuse))).toEqual([]);
    expect(settings()).toEqual(before);
  });

  test.each([
    ["RangeError", (input: Uint8Array) => new DataView(input.buffer).getUint8(-1)],
    ["TypeError", () => Reflect.get(undefined as never, "length")],
    ["RuntimeError: unreachable", wasmFunction(0x00)],
  ])("catches a stray %s, and gives a seed that repeats it", (name, fault) => {
    const finding = fuzz(parser(fault), { count: 100 }).findings.at(-1)!;
    expect(finding).toMatchObject({ kind: "stray error", detail: expect.stringContaining(name) });
    expect(fuzz(parser(fault), { from: finding.seed, count: 1 }).findings[0].input).toEqual(finding.input);
  });

  test("catches a hang, in JavaScript and in WebAssembly", () => {
    const spin = (): void => {
      for (;;);
    };
    expect(kindsFound(parser(spin), 200)).toEqual(["hang"]);
    expect(kindsFound(parser(wasmFunction(0x03, 0x40, 0x0c, 0, 0x0b)), 200)).toEqual(["hang"]);
  });

  test("catches an input that is refused, but only at a cost", () => {
    const usage = process.resourceUsage();
    vi.spyOn(process, "resourceUsage").mockImplementation(() => ({ ...usage }));
    onTestFinished(() => void vi.restoreAllMocks());
    const spend = (field: "userCPUTime" | "maxRSS", amount: number) => () => {
      usage[field] += amount;
      return refuse();
    };
    expect(kindsFound(parser(spend("userCPUTime", 900_000)))).toEqual([]);
    expect(kindsFound(parser(spend("userCPUTime", 1_100_000)))).toEqual(["costly"]);
    expect(kindsFound(parser(spend("maxRSS", 110 << 10)))).toEqual(["costly"]);
  });

  test("catches pixels that an earlier input left in scratch memory", () => {
    const scratch = new Uint8Array(64);
    const decode = (input: Uint8Array): Uint8Array => {
      scratch.set(input.subarray(0, 64));
      return scratch.slice(0, SOUND.length);
    };
    expect(kindsFound(parser(decode, decode))).toEqual(["depends on earlier input"]);
  });

  test("catches a failure that breaks the next call", () => {
    let isBroken = false;
    const breakDown = (): never => {
      isBroken = true;
      return refuse();
    };
    expect(kindsFound(parser(breakDown, (input) => (isBroken ? refuse() : input)))).toContain(
      "breaks later calls",
    );
  });
});
