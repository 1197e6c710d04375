import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BdfFontFile, BytesIO, FontFile, ImageFont, OSError, PcfFontFile, ValueError } from "pillow-ts";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { BDF, grid, pcfFont } from "./helpers.ts";

const folder = mkdtempSync(join(tmpdir(), "bitmap-fonts-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

const bdf = (text = BDF): BdfFontFile.BdfFontFile => new BdfFontFile.BdfFontFile(Buffer.from(text));
const A_COMMA = [".#....", "###...", "#.#.#.", "....#."];

test("a BDF font draws, with either kind of line end", () => {
  for (const text of [BDF, BDF.replaceAll("\n", "\r\n")]) {
    const font = bdf(text).to_imagefont();
    expect(grid(font.getmask("A,"))).toEqual(A_COMMA);
    expect([font.getbbox("A,"), font.getlength("AA")]).toEqual([[0, 0, 6, 4], 8]);
  }
});

test("a saved font loads again, also through NODE_PATH", () => {
  bdf().save(join(folder, "tiny.bdf"));
  expect(grid(ImageFont.load(join(folder, "tiny.pil")).getmask("A,"))).toEqual(A_COMMA);
  expect(() => ImageFont.load_path("tiny.pil")).toThrow(OSError);
  vi.stubEnv("NODE_PATH", folder);
  expect(ImageFont.load_path("tiny.pil").file).toBe(`${folder}/tiny.pbm`);
});

test("a .pil file needs its picture and its table", () => {
  const path = join(folder, "cut.pil");
  writeFileSync(path, "PILfont\n;;;;;;4;\nDATA\n");
  expect(() => ImageFont.load(path)).toThrow(/glyphs of the font are missing/);
  expect(() => ImageFont.load_path(path)).toThrow(/glyphs of the font are missing/);
  bdf().save(path);
  writeFileSync(path, "PILfont\n;;;;;;4;\nDATA\n");
  expect(() => ImageFont.load(path)).toThrow(OSError);
});

test("a PCF font gives its properties and glyphs, in any charset", () => {
  const file = new PcfFontFile.PcfFontFile(pcfFont());
  expect(file.info).toEqual(new Map([["UP", 3]]));
  expect(grid(file.to_imagefont().getmask("A"))).toEqual([".#..", "###.", "#.#."]);
  const polish = new PcfFontFile.PcfFontFile(pcfFont(0x104), "iso8859-2").to_imagefont();
  expect(polish.getlength(Uint8Array.of(0xa1))).toBe(4);
});

test("other files and other characters are refused", () => {
  expect(() => bdf("hello")).toThrow(SyntaxError);
  expect(() => new PcfFontFile.PcfFontFile(Buffer.from(BDF))).toThrow(SyntaxError);
  expect(() => bdf(BDF.replace("BBX 3 3", "BBX 9000 9000"))).toThrow(OSError);
  expect(() => bdf().to_imagefont().getmask("Ж")).toThrow(ValueError);
});

test("of BDF glyphs with one code, only the last is built", () => {
  const unbuildable = "STARTCHAR A\nENCODING 65\nDWIDTH 4 0\nBBX 9000 9000 0 0\nBITMAP\nENDCHAR\n";
  expect(
    grid(
      bdf(BDF.replace("STARTCHAR A", `${unbuildable}$&`))
        .to_imagefont()
        .getmask("A,"),
    ),
  ).toEqual(A_COMMA);
});

test.each([
  ["with a byte-order mark", Buffer.from(`\ufeff${BDF}`)],
  ["in UTF-16", Buffer.from(`\ufeff${BDF}`, "utf16le")],
  ["with carriage returns", Buffer.from(BDF.replaceAll("\n", "\r"))],
])("a BDF file reads the same %s", (_, bytes) => {
  const sheetOf = (font: BdfFontFile.BdfFontFile) => font.to_imagefont().getmask("A").tobytes();
  expect(sheetOf(new BdfFontFile.BdfFontFile(bytes))).toEqual(Uint8Array.of(64, 224, 160, 0));
});

test("a new ImageFont has no glyphs, and puti16 writes big-endian words", () => {
  expect(new ImageFont.ImageFont().getbbox("abc")).toEqual([0, 0, 0, 0]);
  const file = new BytesIO();
  FontFile.puti16(file, [1, -2]);
  expect([...file.getvalue()]).toEqual([0, 1, 255, 254]);
});
