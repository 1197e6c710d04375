import { Image, ImageMorph, ImagePath, MemoryError, ValueError } from "pillow-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { host } from "../../platform/src/host/index.ts";
import { readVariable } from "../../platform/src/host/node/environment.ts";
import { withAddressSpace } from "../../platform/src/wasm/address-space.ts";
import { noisy } from "./scratch.ts";

afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllGlobals(), vi.unstubAllEnvs()));

describe("a result too large to hold is a MemoryError with the way out", () => {
  test("past the longest array", () => {
    const im = Image.new("L", [12_000, 10_000]);
    expect(() => im.getdata()).toThrow(MemoryError);
    expect(() => im.getdata()).toThrow("toArray()");
    im.close();
  });

  test("past the room in the heap", () => {
    vi.spyOn(host, "heapHasRoom").mockReturnValue(false);
    const calls = [
      () => Image.new("RGB", [300, 300]).getdata(),
      () => noisy("RGB", 300, 300).getcolors(1 << 24),
      () => Image.new("L", [300_000, 1]).getprojection(),
      () => new ImageMorph.MorphOp({ op_name: "edge" }).get_on_pixels(Image.new("L", [300, 300], 1)),
      () => new ImagePath.Path(new Float32Array(200_000)).tolist(),
    ];
    for (const call of calls) expect(call).toThrow(MemoryError);
    expect(Image.new("RGB", [1, 1]).getdata()).toEqual([[0, 0, 0]]);
  });

  test("when the engine refuses a buffer", () => {
    const im = noisy("RGB", 300, 300);
    vi.spyOn(host, "unclearedBytes").mockImplementation(() => new Uint8Array(2 ** 52));
    const broadcast = { data: new Uint8Array(1), shape: [2 ** 26, 2 ** 26], stride: [0, 0] };
    const calls = [
      () => im.tobytes(),
      () => im.toArray(),
      () => im.toBuffer("BMP"),
      () => Image.fromarray(broadcast),
    ];
    for (const call of calls) expect(call).toThrow(MemoryError);
  });
});

test("without address space, idle WebAssembly instances go first, and then the error says why", () => {
  let isFull = true;
  const create = () => {
    if (isFull) throw new RangeError("WebAssembly.Instance(): Out of memory: Cannot allocate Wasm memory");
    return "instance";
  };
  expect(() => withAddressSpace(() => {}, create)).toThrow(/ulimit -v.*--disable-wasm-trap-handler/);
  expect(withAddressSpace(() => (isFull = false), create)).toBe("instance");
});

describe.each([
  ["shrunk", (buffer) => buffer.resize(100)],
  ["was transferred", (buffer) => structuredClone(buffer, { transfer: [buffer] })],
])("a buffer that %s", (_, spoil) => {
  test("gives no pixels", () => {
    const buffer = new ArrayBuffer(160_000, { maxByteLength: 160_000 });
    const im = Image.frombuffer("RGBA", [200, 200], buffer);
    spoil(buffer);
    const calls = [
      () => im.copy(),
      () => im.getpixel([0, 0]),
      () => im.tobytes(),
      () => im.resize([9, 9]),
      () => im.convert("L"),
      () => im.rotate(10),
      () => im.histogram(),
      () => im.toBuffer("PNG"),
      () => Image.new("RGBA", [9, 9]).paste(im),
    ];
    for (const call of calls) expect(call).toThrow(ValueError);
  });

  test("gives no file", () => {
    const file = noisy("RGB", 40, 30).toBuffer("PNG");
    const buffer = new ArrayBuffer(file.length, { maxByteLength: file.length });
    new Uint8Array(buffer).set(file);
    const im = Image.open(buffer);
    spoil(buffer);
    expect(() => im.load()).toThrow(/has shrunk or was transferred/);
  });
});

test("a variable that Deno does not let us read counts as unset", () => {
  vi.stubEnv("PILLOW_BLOCK_SIZE", "4k");
  expect(readVariable("PILLOW_BLOCK_SIZE")).toBe("4k");
  vi.stubGlobal("Deno", { permissions: { querySync: () => ({ state: "prompt" }) } });
  expect(readVariable("PILLOW_BLOCK_SIZE")).toBeUndefined();
});
