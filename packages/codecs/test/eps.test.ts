import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DecompressionBombError, EpsImagePlugin, Image } from "pillow-ts";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";

const START = "%!PS-Adobe-3.0 EPSF-3.0";
const BOX = "%%BoundingBox: 10 20 14 22";
const fileOf = (...lines: string[]): Buffer => Buffer.from([START, ...lines].join("\n"), "latin1");
const open = (...lines: string[]): EpsImagePlugin.EpsImageFile =>
  Image.open(fileOf(...lines)) as EpsImagePlugin.EpsImageFile;

afterEach(() => {
  [EpsImagePlugin.gs_binary, EpsImagePlugin.timeLimit] = [null, 30_000];
  vi.unstubAllEnvs();
});

test.each(["\n", "\r", "\r\n"])("reads the header with line ends %j", (end) => {
  const lines = [
    START,
    "%%Title: (a)",
    "",
    BOX,
    "%%For: A",
    "%%+ B",
    "%%exif: x",
    "%%EndComments",
    "%%Late: 1",
  ];
  const im = Image.open(Buffer.from(lines.join(end)));
  expect([im.format, im.mode, im.size]).toEqual(["EPS", "RGB", [4, 2]]);
  expect(im.info).toEqual({
    "PS-Adobe": "3.0 EPSF-3.0",
    Title: "(a)",
    BoundingBox: "10 20 14 22",
    For: "A B",
  });
});

test("finds a deferred box, past binary data and a placed document", () => {
  const placed = [
    "%%BeginDocument: a",
    "%ImageData: 9 9 8 1",
    "%%Trailer",
    "%%BoundingBox: 0 0 9 9",
    "%%EOF",
    "%%EndDocument",
  ];
  const im = open("%%BoundingBox: (atend)", "%%BeginBinary: 6", "%%EOF", ...placed, "%%Trailer", BOX);
  expect([im.mode, im.size]).toEqual(["RGB", [4, 2]]);
});

test("follows a binary header, even if the length in it is too short", () => {
  const program = fileOf("%%BoundingBox: (atend)", "%%Trailer", BOX, "%%EOF", "%%BoundingBox: 0 0 1 1");
  const header = Buffer.from(Uint32Array.of(0xc6d3d0c5, 16, 50, 0).buffer);
  expect(Image.open(Buffer.concat([header, program])).size).toEqual([4, 2]);
});

test("says what is wrong with a header", () => {
  expect(() => open("showpage")).toThrow(/PostScript document without a %%BoundingBox/);
  expect(() => open("%%BoundingBox: 0 0 0 5")).toThrow(/has no size/);
  expect(() => open("%%BoundingBox: 0 0 99999 99999")).toThrow(DecompressionBombError);
});

test.each(["L", "RGB", "CMYK"] as const)("a written %s file tells its mode and size", (mode) => {
  const im = Image.open(Image.new(mode, [5, 3]).toBuffer("EPS"));
  expect([im.mode, im.size]).toEqual([mode, [5, 3]]);
});

test("Ghostscript is off until it is named", () => {
  vi.stubEnv("PILLOW_GHOSTSCRIPT", undefined);
  expect([EpsImagePlugin.gs_binary, EpsImagePlugin.has_ghostscript()]).toEqual([false, false]);
  expect(() => open(BOX).load()).toThrow(/Ghostscript, which is off/);
  vi.stubEnv("PILLOW_GHOSTSCRIPT", "no-such-ghostscript");
  expect(() => open(BOX).load()).toThrow(/cannot be started as "no-such-ghostscript"/);
  EpsImagePlugin.gs_binary = false;
  expect(() => open(BOX).load()).toThrow(/which is off/);
});

describe.runIf(spawnSync("gs", ["--version"]).status === 0)("with Ghostscript", () => {
  beforeEach(() => {
    EpsImagePlugin.gs_binary = "gs";
  });

  test.each(["L", "RGB"] as const)("%s comes back as it was written", (mode) => {
    const bytes = Uint8Array.from({ length: 131 * 3 * mode.length }, (_, i) => 7 * i);
    const im = Image.frombytes(mode, [131, 3], bytes);
    expect(Image.open(im.toBuffer("EPS")).convert(mode).tobytes()).toEqual(im.tobytes());
  });

  test("draws the box at a scale, on a clear background", () => {
    const im = open(BOX, "1 0 0 setrgbcolor 10 20 2 2 rectfill");
    im.load({ scale: 3, transparency: true });
    expect([im.mode, im.size, im.getpixel([1, 1])]).toEqual(["RGBA", [12, 6], [255, 0, 0, 255]]);
    expect(im.getchannel("A").getpixel([10, 1])).toBe(0);
  });

  test("stops a file that never ends", () => {
    EpsImagePlugin.timeLimit = 200;
    expect(() => open(BOX, "{} loop").load()).toThrow(/within 200 ms/);
  });

  test("a file cannot read other temporary files, whatever GS_OPTIONS says", () => {
    const folder = mkdtempSync(join(tmpdir(), "eps-test-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "note"), "text");
    vi.stubEnv("GS_OPTIONS", "-dNOSAFER");
    expect(() => open(BOX, `(${join(folder, "note")}) (r) file`).load()).toThrow(/invalidfileaccess/);
  });
});
