import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { BdfFontFile, Image, type PngImagePlugin } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { BDF } from "../../font/test/helpers.ts";
import { latin1 } from "../src/mutate.ts";
import { EXCESSES, png, tiffChain } from "./past-limits.ts";

const MEMORY_CAP_KB = 400 * 1024;
const KILL_AFTER_MS = 45_000;
const READ_IMAGE = "const im = Image.open(file); im.n_frames; im.load()";

/** Runs a statement on the built library, in a process of its own. Gives what it throws. */
function runCapped(use: string, input?: Uint8Array): { outcome: string; peakKb: number } {
  const program = `
    import { readFileSync } from "node:fs";
    import { BdfFontFile, Image, ImageColor, ImageFont, ImageMath, PcfFontFile } from "${pathToFileURL("dist/index.js")}";
    const file = readFileSync(0);
    let outcome = "accepted";
    try { ${use} } catch (error) { outcome = String(error); }
    console.log(JSON.stringify({ outcome, peakKb: process.resourceUsage().maxRSS }));`;
  const node = [process.execPath, "--max-old-space-size=256", "--input-type=module", "--eval", program];
  // Only Linux can cap buffers, which lie outside the heap. Elsewhere the peak tells afterwards.
  const capped = ["sh", "-c", `ulimit -d ${MEMORY_CAP_KB} && exec "$@"`, "sh", ...node];
  const [command, ...args] = process.platform === "linux" ? capped : node;
  const { status, signal, stdout, stderr } = spawnSync(command, args, {
    input,
    timeout: KILL_AFTER_MS,
    encoding: "utf8",
  });
  expect({ status, signal }, stderr).toEqual({ status: 0, signal: null });
  return JSON.parse(stdout);
}

describe("under a cap on memory and time", () => {
  test.each(Object.entries(EXCESSES))(
    "the limit on %s gives a clear refusal",
    (_, { input, use = READ_IMAGE, refusal }) => {
      const { outcome, peakKb } = runCapped(use, input());
      expect(outcome).toMatch(refusal);
      if (process.platform !== "linux") expect(peakKb).toBeLessThan(MEMORY_CAP_KB);
    },
  );

  test("an image within the limits but above the cap is noticed", () => {
    const { outcome, peakKb } = runCapped(
      'Image.core.set_use_block_allocator(1); Image.new("RGB", [12_000, 12_000], "red")',
    );
    if (process.platform === "linux") expect(outcome).toMatch(/^MemoryError/);
    else expect(peakKb).toBeGreaterThan(MEMORY_CAP_KB);
  });

  test("a loop of TIFF directories ends where it closes", () => {
    expect(runCapped("throw Image.open(file).n_frames", tiffChain(2, 8)).outcome).toBe("3");
  });
});

describe.each(["__proto__", "constructor", "toString"])("the name %s stays data", (name) => {
  function expectOwn(object: unknown, value: unknown): void {
    expect(Object.getOwnPropertyDescriptor(object, name)?.value).toEqual(value);
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    expect({}).not.toHaveProperty("polluted");
  }

  test("as the key of a PNG text, also in copies", () => {
    const im = Image.open(png(1, 1, [["tEXt", latin1(`${name}\0polluted`)]])) as PngImagePlugin.PngImageFile;
    const copies = [
      im.copy(),
      im.convert("L"),
      im.resize([2, 2]),
      Image.fromTransferable(structuredClone(im.copy().toTransferable()[0])),
    ];
    for (const object of [im.text, im.info, ...copies.map(({ info }) => info)]) expectOwn(object, "polluted");
  });

  test("as an XMP element or attribute", () => {
    const xmp = latin1(`<${name}><a ${name}="1"/><${name}><polluted>2</polluted></${name}></${name}>`);
    const tree = Image.open(Image.new("L", [1, 1]).toBuffer("JPEG", { xmp })).getxmp();
    const root = Object.values(tree)[0] as Record<string, unknown>;
    expectOwn(tree, root);
    expectOwn(root, { polluted: "2" });
    expectOwn(root.a, "1");
  });

  test("as a font's property", () => {
    const font = new BdfFontFile.BdfFontFile(latin1(BDF.replace("FONT_ASCENT 3", `${name} polluted`)));
    expect(font.info.get(name)).toBe("polluted");
  });
});
