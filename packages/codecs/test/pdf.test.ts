import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BytesIO, FileNotFoundError, Image, PdfParser, ValueError } from "pillow-ts";
import { afterAll, describe, expect, test } from "vitest";
import { OBJECTS, withStreams, withTable } from "./pdf-builder.ts";

const { IndirectReference, PdfFormatError, PdfName, pdf_repr } = PdfParser;
const folder = mkdtempSync(join(tmpdir(), "pdf-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");
const parse = (buf: Uint8Array): PdfParser.PdfParser => new PdfParser.PdfParser({ buf });
const pageOf = (pdf: PdfParser.PdfParser, index: number): PdfParser.PdfDict =>
  pdf.read_indirect(pdf.pages[index]) as PdfParser.PdfDict;
const dot = Image.new("RGB", [4, 2], "red");

function appended(file: Uint8Array, options = {}): Uint8Array {
  const fp = new BytesIO(file);
  dot.save(fp, "PDF", { append: true, ...options });
  return fp.getvalue();
}

/** Four blocks of 16 pixels: a colour, black, white, and a clear or half-clear one. */
function blocks(): Image {
  const im = Image.new("RGBA", [32, 32], [200, 40, 90, 255]);
  im.paste([0, 0, 0, 255], [16, 0, 32, 16]);
  im.paste([255, 255, 255, 255], [0, 16, 16, 32]);
  im.paste([0, 0, 0, 128], [16, 16, 32, 32]);
  return im;
}

describe.runIf(spawnSync("gs", ["--version"]).status === 0)("in Ghostscript", () => {
  test("every mode shows its pixels", () => {
    const modes = (["1", "L", "LA", "RGB", "RGBA", "CMYK"] as const).map((mode) => blocks().convert(mode));
    const lossy = blocks();
    lossy.encoderinfo = { irreversible: true };
    const pages = [...modes, blocks().quantize(4), lossy];
    const path = join(folder, "modes.pdf");
    pages[0].save(path, { append_images: pages.slice(1), quality: 95 });
    expect(textOf(readFileSync(path)).match(/JPXDecode/g)).toHaveLength(1);
    const output = `-sOutputFile=${join(folder, "%d.ppm")}`;
    spawnSync("gs", [
      "-q",
      "-dBATCH",
      "-dNOPAUSE",
      "-dUseFastColor",
      "-sDEVICE=ppmraw",
      "-r72",
      output,
      path,
    ]);
    for (const [index, page] of pages.entries()) {
      const drawn = Image.open(join(folder, `${index + 1}.ppm`));
      const wanted = Image.alpha_composite(Image.new("RGBA", page.size, "white"), page.convert("RGBA"));
      for (const xy of [
        [8, 8],
        [24, 8],
        [8, 24],
        [24, 24],
      ] as const) {
        const errors = (drawn.getpixel(xy) as number[]).map(
          (value, band) => value - (wanted.getpixel(xy) as number[])[band],
        );
        expect(Math.max(...errors.map(Math.abs)), `${page.mode} at ${String(xy)}`).toBeLessThan(5);
      }
    }
  });
});

test("resolution and dpi set the size of each page", () => {
  const other = dot.copy();
  other.encoderinfo = { dpi: [36, 288] };
  const pdf = parse(dot.toBuffer("PDF", { resolution: 144, append_images: [other] }));
  expect([0, 1].map((index) => pageOf(pdf, index).MediaBox)).toEqual([
    [0, 0, 2, 1],
    [0, 0, 8, 0.5],
  ]);
  expect(() => dot.toBuffer("PDF", { resolution: 0 })).toThrow(/above 0/);
  expect(() => Image.new("I", [1, 1]).toBuffer("PDF")).toThrow(/mode I;/);
});

test("a page too wide for JPEG is lossless", () => {
  expect(textOf(Image.new("L", [65501, 1]).toBuffer("PDF"))).toContain("/FlateDecode");
});

test.each(["Příliš žluťoučký", "日本語 😀 עברית", ") /Author (x\\", "a\r\nb\rc", "⠩尨\nendobj"])(
  "the title %j stays text",
  (title) => {
    const { info } = parse(dot.toBuffer("PDF", { title }));
    expect([info.Title, [...info.keys()]]).toEqual([title, ["Title", "CreationDate", "ModDate"]]);
  },
);

test("dates are Dates or time tuples", () => {
  const creationDate = new Date("2024-03-01T10:20:30Z");
  const { info } = parse(dot.toBuffer("PDF", { creationDate, modDate: [2001, 2, 3] }));
  expect(info.getDate("CreationDate")).toEqual(creationDate);
  expect(info.ModDate).toEqual([2001, 2, 3, 0, 0, 0, 5, 34, -1]);
  expect(() => dot.toBuffer("PDF", { modDate: "2024-05-06" })).toThrow(/modDate must be a Date/);
});

test("saveAsync names the document after its file, and loses no append", async () => {
  const path = join(folder, "report.v2.pdf");
  await dot.saveAsync(path);
  await Promise.all([1, 2].map(() => dot.saveAsync(path, { append: true })));
  using pdf = new PdfParser.PdfParser(path);
  expect([pdf.info.Title, pdf.pages.length]).toEqual(["report.v2", 3]);
});

describe("append", () => {
  test.each([
    ["a table", withTable()],
    ["streams", withStreams()],
    ["both", withStreams(OBJECTS, { hybrid: true })],
    ["bytes before its header", Buffer.concat([latin1("\xef\xbb\xbf"), withTable()])],
  ])("adds to a file with %s, and keeps all that it had", (_, old) => {
    const file = appended(appended(old), { author: "Ann" });
    expect(old.equals(file.subarray(0, old.length))).toBe(true);
    const pdf = parse(file);
    expect([pdf.pages.length, pdf.page_tree_root.Count]).toEqual([4, 4]);
    expect([pdf.info.Title, pdf.info.Author]).toEqual(["Old (€)", "Ann"]);
    expect(pdf.info.getDate("CreationDate")).toEqual(new Date("2020-01-02T01:34:05Z"));
    expect(textOf(pdf_repr(pdf.root))).toBe(textOf(pdf_repr(parse(old).root)));
    expect([pageOf(pdf, 3).Rotate, pageOf(pdf, 3).CropBox]).toEqual([0, [0, 0, 4, 2]]);
  });

  test("a failure leaves the file as it was", () => {
    const [old, path] = [withTable(), join(folder, "kept.pdf")];
    writeFileSync(path, old);
    const fp = new BytesIO(old);
    for (const destination of [path, fp]) {
      const options = { append: true, append_images: [Image.new("F", [1, 1])] };
      expect(() => dot.save(destination, "PDF", options)).toThrow(ValueError);
    }
    expect([old.equals(readFileSync(path)), old.equals(fp.getvalue())]).toEqual([true, true]);
  });

  test("needs a file that it can read", () => {
    expect(() => dot.save(join(folder, "absent.pdf"), { append: true })).toThrow(FileNotFoundError);
    expect(() => dot.toBuffer("PDF", { append: true })).toThrow(/append must read/);
    expect(parse(appended(new Uint8Array(0))).pages).toHaveLength(1);
  });

  test.each([
    [withTable(OBJECTS, "/Encrypt 7 0 R"), /is encrypted/],
    [dot.toBuffer("PNG"), /is no PDF/],
    [withTable().subarray(0, 300), /cut short/],
    [withTable(OBJECTS, `/Prev ${withTable().indexOf("xref")}`), /form a loop/],
    [withTable(OBJECTS.with(2, "<</Kids[2 0 R]>>")), /object 2 twice/],
    [withTable(OBJECTS.with(6, "7 0 R")), /depends on itself/],
    [withTable(OBJECTS.with(6, "[".repeat(200))), /nested over 100/],
    [withTable(OBJECTS, "/Size 99999999"), /limit of 8388607 objects/],
  ])("refuses file %#", (file, message) => {
    expect(() => appended(file)).toThrow(PdfFormatError);
    expect(() => appended(file)).toThrow(message);
  });
});

describe("PdfParser", () => {
  test("changes the fields and the order of pages in a file", () => {
    const path = join(folder, "edited.pdf");
    writeFileSync(path, withStreams());
    using pdf = new PdfParser.PdfParser(path, { mode: "r+b" });
    pdf.info.Subject = "č";
    pdf.pages.reverse();
    pdf.write_catalog();
    pdf.write_xref_and_trailer();
    const read = parse(readFileSync(path));
    expect([read.info.Subject, read.pages.map(String)]).toEqual(["č", ["5 0 R", "4 0 R"]]);
    expect(pageOf(read, 1).MediaBox).toEqual([0, 0, 7, 7]);
    expect(() => read.start_writing()).toThrow(/cannot write/);
  });

  test.each([
    ["1 2 R ", "1 2 R", 5],
    ["%a\n 12 3 ", "12", 6],
    ["< 4 1 4>", "(A@)", 8],
    ["(a(b)\\\r\n\\101\\1012\r\n\\q)", "(a\\(b\\)AA2\nq)", 22],
    ["[/A#42#23 -.5 null]", "[ /AB#23 -0.5 null ]", 19],
    ["<</a true/b null>> ", "<<\n/a true\n>>", 18],
    ["<</Length 1>>stream\nx\nendstream", "<<\n/Length 1\n>>stream\nx\nendstream", 31],
  ])("reads and spells %j", (text, spelt, end) => {
    const [value, at] = PdfParser.PdfParser.get_value(latin1(text), 0);
    expect([textOf(pdf_repr(value)), at]).toEqual([spelt, end]);
  });

  test("compares by value, and writes no exponents", () => {
    expect(new IndirectReference(1, 2).equals(new IndirectReference(1, 2))).toBe(true);
    expect(new PdfName("a").equals(new PdfName("b"))).toBe(false);
    expect(textOf(pdf_repr([1e21, 1e-7]))).not.toContain("e");
  });
});

test("Image.open says that a PDF is one", () => {
  expect(() => Image.open(dot.toBuffer("PDF"))).toThrow(/looks like a PDF document/);
});
