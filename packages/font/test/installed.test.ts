import { copyFileSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { ImageFont, ImageText, OSError, ValueError } from "pillow-ts";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { host } from "../../platform/src/host/index.ts";
import { loadFontkit } from "../src/installed/fontkit.ts";
import { IndexedFont } from "../src/installed/indexed-font.ts";
import { ownReader } from "../src/installed/table-reader.ts";
import { FontFileData } from "../src/sfnt/open.ts";
import { resourceFork } from "./build-container.ts";
import { ascii, box, buildFont, nameTable, words } from "./build-font.ts";
import { aileron, DEJAVU, drawn, noto } from "./helpers.ts";
import { collection, variableFont } from "./special-fonts.ts";
import { withSystemFonts } from "./system-fonts.ts";

const EMOJI = "node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff";
const SOURCE_VARIABLE = "node_modules/source-sans/VF/SourceSans3VF-Upright.ttf";

let system: (name?: string) => string;
beforeEach(() => void (system = withSystemFonts()));
afterEach(() => vi.restoreAllMocks());

function styled(family: string, style: string, { weight = 400, width = 5, italic = false } = {}) {
  const os2 = [...words(0, 0, weight, width), ...new Array(54).fill(0), ...words(Number(italic), 0, 0)];
  return buildFont([{ contours: [box(0, 0, 512, 512)] }], {
    name: nameTable({ 1: family, 2: style }),
    "OS/2": [...os2, ...words(768, -256, 0, 768, 256)],
  });
}

const nameOf = (options: Parameters<typeof ImageFont.find>[0]) => ImageFont.find(options).getname().join(" ");
const pixels = (text: string, font: ImageFont.FreeTypeFont) =>
  Buffer.from(drawn(text, font, { embedded_color: true }).tobytes());

describe("matching", () => {
  test.each([
    [[300, 500, 600], 400, 500],
    [[300, 600], 400, 300],
    [[100, 600], 500, 100],
    [[400, 500], 410, 500],
    [[600, 700], 400, 600],
    [[100, 400], 350, 100],
    [[400, 700], 200, 400],
    [[500, 900], 550, 900],
    [[300, 500], 700, 500],
  ])("of the weights %j, %i gets %i", (weights, weight, expected) => {
    ImageFont.register(weights.map((each) => styled("F", `W${each}`, { weight: each })));
    expect(nameOf({ family: "F", weight })).toBe(`F W${expected}`);
  });

  test("width counts before slant, and slant before weight", () => {
    ImageFont.register([
      styled("F", "Regular"),
      styled("F", "Bold", { weight: 700 }),
      styled("F", "Slanted", { italic: true }),
      styled("F", "Condensed Bold Italic", { weight: 700, width: 3 }),
      styled("F", "Caption"),
    ]);
    expect(nameOf({ family: "F" })).toBe("F Regular");
    expect(nameOf({ family: "F", weight: "bold" })).toBe("F Bold");
    expect(nameOf({ family: "F", weight: 700, italic: true })).toBe("F Slanted");
    expect(nameOf({ family: "F Caption" })).toBe("F Caption");
    expect(nameOf({ family: "F Bold", weight: 400 })).toBe("F Regular");
  });

  test("an italic comes before an oblique of any weight, unless that is named", () => {
    ImageFont.register([
      styled("F", "Italic", { italic: true }),
      styled("F", "Oblique", { italic: true }),
      styled("F", "Bold Oblique", { weight: 700, italic: true }),
    ]);
    expect([400, 700].map((weight) => nameOf({ family: "F", weight, italic: true }))).toEqual([
      "F Italic",
      "F Italic",
    ]);
    expect(nameOf({ family: "F Oblique", weight: 700 })).toBe("F Bold Oblique");
  });

  test("the first installed family of a list is taken, and a generic one always gives a font", () => {
    ImageFont.register(dirname(DEJAVU));
    expect(nameOf({ family: ["Absent", "dejavu serif", "DejaVu Sans"] })).toBe("DejaVu Serif Book");
    expect(nameOf({ family: `"Absent, too", 'DejaVu Serif' , sans-serif` })).toBe("DejaVu Serif Book");
    expect(["sans-serif", "serif", "monospace", "cursive"].map((family) => nameOf({ family }))).toEqual([
      "DejaVu Sans Book",
      "DejaVu Serif Book",
      "DejaVu Sans Mono Book",
      "DejaVu Sans Book",
    ]);
  });

  test("a generic family takes an unknown font of its kind, if that has Latin letters", () => {
    ImageFont.register([aileron("woff"), noto("thai")]);
    expect(nameOf({})).toBe("Aileron Regular");
  });

  test("a variable font is set to the weight, and keeps it at other sizes", () => {
    ImageFont.register(variableFont());
    const at = (weight: number) => ImageFont.find({ family: "Test", weight, size: 4 });
    expect([400, 650, 1000].map((weight) => at(weight).getlength("A"))).toEqual([2, 2.5, 3]);
    expect(at(650).font_variant({ size: 8 }).getlength("A")).toBe(5);
    expect(ImageFont.truetype("Test Black", 4).getlength("A")).toBe(3);
    expect(at(900).getname()).toEqual(["Test", "Black"]);

    const text = new ImageText.Text("AAAA", at(900).font_variant({ size: 40 }));
    text.wrap(60, 100, "shrink");
    expect((text.font as ImageFont.FreeTypeFont).getname()[1]).toBe("Black");
  });

  test("what was registered last wins among equals, and the system's fonts come after", () => {
    writeFileSync(system("f.ttf"), styled("F", "Roman"));
    writeFileSync(system("b.ttf"), styled("F", "Bold", { weight: 700 }));
    ImageFont.register([styled("F", "Book"), styled("F", "Regular")]);
    expect([nameOf({ family: "F" }), nameOf({ family: "F", weight: 700 })]).toEqual(["F Regular", "F Bold"]);
  });
});

describe("text", () => {
  test("installed fonts cover the rest of it, each as it would alone", () => {
    ImageFont.register([noto("thai"), noto("hebrew"), noto("arabic"), EMOJI, aileron("woff2")]);
    const text = "Hi\nสวัสดี שלום 😀 東";
    const font = ImageFont.find({ family: "Aileron", size: 24, text });
    expect(font.missingCharacters(`${text} مر`)).toEqual(["東", "م", "ر"]);
    for (const [word, file] of [
      ["สวัสดี", noto("thai")],
      ["😀", EMOJI],
    ])
      expect(pixels(word, font).equals(pixels(word, ImageFont.truetype(file, 24)))).toBe(true);
  });

  test("listed families come first, and fallbacks follow the weight", () => {
    const bold = noto("hebrew").replace("400", "700");
    ImageFont.register([aileron("woff"), dirname(DEJAVU), noto("hebrew"), bold]);
    const find = (family: string) =>
      pixels("שלום", ImageFont.find({ family: ["Aileron", family], weight: 700, size: 24, text: "שלום" }));
    expect(find("Noto Sans Hebrew").equals(pixels("שלום", ImageFont.truetype(bold, 24)))).toBe(true);
    expect(find("DejaVu Sans").equals(pixels("שלום", ImageFont.truetype("DejaVu Sans Bold", 24)))).toBe(true);
  });

  test("an emoji is in colour though the first font has a plain one, unless U+FE0E follows", () => {
    ImageFont.register([DEJAVU, EMOJI]);
    const font = ImageFont.find({ family: "DejaVu Sans", size: 24, text: "😀" });
    expect(pixels("😀", font).equals(pixels("😀", ImageFont.truetype(EMOJI, 24)))).toBe(true);
    expect(pixels("😀\ufe0e", font).equals(pixels("😀", ImageFont.truetype(DEJAVU, 24)))).toBe(true);
  });

  test("in a program's own list, an emoji comes from the first font that has it", () => {
    ImageFont.register([DEJAVU, EMOJI]);
    const found = ImageFont.find({ family: "DejaVu Sans", text: "😀" }).font_variant({ size: 24 });
    const isPlain = (font: ImageFont.FreeTypeFont) =>
      pixels("😀", font).equals(pixels("😀", ImageFont.truetype(DEJAVU, 24)));
    expect(isPlain(ImageFont.truetype(DEJAVU, 24, { fallback: [EMOJI] }))).toBe(true);
    expect(isPlain(found.font_variant({ fallback: [EMOJI] }))).toBe(true);
    expect(isPlain(found)).toBe(false);
    expect(isPlain(ImageFont.truetype(DEJAVU, 24, { fallback: [found] }))).toBe(false);
  });

  test("a family in a file for each script serves as one", () => {
    const subset = (name: string) => `node_modules/@fontsource/inter/files/inter-${name}-400-normal.woff2`;
    ImageFont.register(["latin", "greek", "cyrillic"].map(subset));
    expect(ImageFont.truetype("Inter").path).toContain("inter-latin-");
    expect(ImageFont.find({ family: "Inter", text: "aжω" }).missingCharacters("aжω")).toEqual([]);
  });

  test("a decomposed letter is missing only where the layout cannot compose it", () => {
    const font = ImageFont.load_default();
    expect(font.missingCharacters("ō o\u0304")).toEqual(["o\u0304"]);
    expect(font.font_variant({ layout_engine: ImageFont.Layout.RAQM }).missingCharacters("o\u0304")).toEqual(
      [],
    );
  });
});

describe("names", () => {
  test("truetype takes a family, a full name or a PostScript name, after a file's", () => {
    ImageFont.register(dirname(DEJAVU));
    const open = (name: string) => ImageFont.truetype(name).getname().join(" ");
    expect(["DejaVu Sans", "dejavu sans condensed bold", "DejaVuSerif-Italic"].map(open)).toEqual([
      "DejaVu Sans Book",
      "DejaVu Sans Condensed Bold",
      "DejaVu Serif Italic",
    ]);
    copyFileSync(aileron("woff"), system("DejaVu Sans.woff"));
    ImageFont.installed();
    expect(open("DejaVu Sans")).toBe("Aileron Regular");
  });

  test.each(["F Thin", "F 9pt", "F 12pt ExtraLight"])("the family %s answers to its plain name", (family) => {
    ImageFont.register([styled(family, "Regular"), styled(family, "Bold", { weight: 700 })]);
    expect(["F", "F Bold"].map((name) => ImageFont.truetype(name).getname()[1])).toEqual(["Regular", "Bold"]);
  });

  test("a miss names the nearest families", () => {
    expect(() => ImageFont.find()).toThrow(/No fonts are installed.*ImageFont.register/);
    ImageFont.register([dirname(DEJAVU), aileron("woff")]);
    expect(() => ImageFont.truetype("Ailron")).toThrow(/"Ailron".* nearest families are "Aileron"/);
    expect(() => ImageFont.find({ family: "Times" })).toThrow(/nearest families are "DejaVu Serif"/);
    expect(() => ImageFont.find({ family: ["A", "B"] })).toThrow(OSError);
  });

  test("they keep their script, and any language finds the font", () => {
    const [english, japanese] = [words(...ascii("Gothic")), words(...ascii("ゴシック"))];
    const records = [...words(3, 1, 0x411, 1, 8, 12), ...words(3, 1, 0x409, 1, 12, 0)];
    const name = [...words(0, 2, 30), ...records, ...english, ...japanese];
    const macintosh = [...words(0, 1, 18, 1, 0, 0, 1, 4, 0), ...ascii("Caf\x8e")];
    ImageFont.register([
      buildFont([{}], { name }),
      buildFont([{}], { name: macintosh }),
      styled("明朝", "標準"),
    ]);
    expect(ImageFont.installed().map(({ family }) => family)).toEqual(["Café", "Gothic", "明朝"]);
    expect(["café", "ゴシック", "明朝"].map((each) => ImageFont.truetype(each).getname()[0])).toEqual([
      "Café",
      "Gothic",
      "明朝",
    ]);
  });

  test("installed lists each font of a collection, and each named style", () => {
    writeFileSync(system("both.ttc"), collection());
    ImageFont.register(variableFont());
    const [path, plain] = [system("both.ttc"), { italic: false, variable: false }];
    expect(ImageFont.installed()).toEqual([
      { ...plain, family: "First", style: "Regular", weight: 400, path, index: 0 },
      { ...plain, family: "Second", style: "Bold", weight: 700, path, index: 1 },
      { ...plain, family: "Test", style: "Regular", weight: 400, variable: true, path: null, index: 0 },
      { ...plain, family: "Test", style: "Black", weight: 900, variable: true, path: null, index: 0 },
    ]);
    const second = ImageFont.truetype("Second");
    expect([second.index, second.font_variant({ size: 5 }).getname()[0]]).toEqual([1, "Second"]);
  });

  test("fontkit and the reader for bundles agree", () => {
    const files = [DEJAVU, aileron("woff"), noto("arabic"), EMOJI, SOURCE_VARIABLE];
    const built = [
      collection(),
      resourceFork(variableFont()),
      styled("明朝", "斜体", { italic: true, width: 3 }),
    ];
    for (const location of [...files, ...built.map((bytes) => FontFileData.of(bytes))]) {
      const [theirs, ours] = [loadFontkit()!, ownReader].map((reader) =>
        IndexedFont.allIn(location, reader).map((font) => ({
          families: font.familyKeys,
          kind: font.kind,
          styles: font.styles.map((style) => ({ ...style, font: null })),
          coverage: Array.from("Aaж€م😀東", (each) => font.has(each.codePointAt(0)!)),
        })),
      );
      expect(theirs).toEqual(ours);
      expect(ours[0].coverage).toContain(true);
    }
  });
});

describe("files", () => {
  test("damage in a folder stops nothing", () => {
    const whole = readFileSync(DEJAVU);
    const files = {
      "empty.ttf": "",
      "text.otf": "Not a font",
      "start.ttf": whole.subarray(0, 300),
      "cut.woff2": readFileSync(aileron("woff2")).subarray(0, 2000),
      "cut.ttf": styled("F", "Regular").subarray(0, -20),
      "no-em.ttf": buildFont([{}], {
        head: new Array(54).fill(0),
        name: nameTable({ 1: "F", 2: "Regular" }),
      }),
      "no-map.ttf": buildFont([{}], { cmap: words(0, 9), name: nameTable({ 1: "G", 2: "Regular" }) }),
      "whole.ttf": styled("F", "Bold", { weight: 700 }),
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(system(name), content);
    symlinkSync(system("nowhere"), system("dangling.ttf"));
    symlinkSync(system(), system("circle"));
    expect(nameOf({ family: "F", text: "A東" })).toBe("F Bold");
    expect(() => ImageFont.register(system("cut.woff2"))).toThrow(/cut.woff2.*damaged/);
    expect(() => ImageFont.register(whole.subarray(0, 9000))).toThrow(/given as bytes: the file ends/);
    expect(() => ImageFont.register(system("absent"))).toThrow(/absent.*no such file/);
  });

  test("a font that is installed or removed later is noticed", () => {
    writeFileSync(system("regular.ttf"), styled("F", "Regular"));
    writeFileSync(system("bold.ttf"), styled("F", "Bold", { weight: 700 }));
    expect(nameOf({ family: "F" })).toBe("F Regular");
    rmSync(system("regular.ttf"));
    expect(nameOf({ family: "F" })).toBe("F Bold");
    writeFileSync(system("new.ttf"), styled("New", "Regular"));
    expect(nameOf({ family: "New" })).toBe("New Regular");
  });

  test("register takes URLs, and counts a font once however often it comes", () => {
    const bytes = styled("F", "Regular");
    const inline = `data:font/ttf;base64,${Buffer.from(bytes).toString("base64")}`;
    copyFileSync(DEJAVU, system("d.ttf"));
    ImageFont.register([bytes, inline, system(), pathToFileURL(system("d.ttf"))]);
    bytes.fill(0);
    expect(ImageFont.installed().map(({ family }) => family)).toEqual(["DejaVu Sans", "F"]);
    expect([nameOf({ family: "F" }), ImageFont.truetype(inline).getname()[0]]).toEqual(["F Regular", "F"]);
  });

  test("a file is read again only when it has changed", () => {
    const path = system("f.ttf");
    const read = vi.spyOn(host, "readFile");
    const now = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 10_000);
    writeFileSync(path, styled("One", "Regular"));
    for (const size of [8, 9, 10]) ImageFont.truetype(path, size);
    expect(read).toHaveBeenCalledOnce();
    now.mockRestore();
    for (const family of ["Two", "Six", "Ten"]) {
      writeFileSync(path, styled(family, "Regular"));
      expect(ImageFont.truetype(path).getname()[0]).toBe(family);
    }
  });
});

test.each([
  [{ weight: 0 }, ValueError],
  [{ weight: "heavy" }, ValueError],
  [{ family: [] }, ValueError],
  [{ family: 5 }, TypeError],
  [{ italic: "no" }, TypeError],
  [{ text: 5 }, TypeError],
  [{ famly: "F" }, TypeError],
  ["F", TypeError],
])("find refuses %j", (options, kind) => {
  expect(() => ImageFont.find(options as never)).toThrow(kind);
});
