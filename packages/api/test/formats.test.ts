import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";

/** Runs in a fresh process on the built package, since the registry is shared by all that import it. */
function run(script: string) {
  const built = (name: string) => `require(${JSON.stringify(resolve(`dist/${name}.cjs`))})`;
  const source = `const attempt = (work) => { try { return work(); } catch (error) { return String(error); } };
    ${script.replace(/entry\("(\w+)"\)/g, (_, name) => built(name))}`;
  return JSON.parse(execFileSync(process.execPath, ["-p", source], { encoding: "utf8" }));
}

test("slim registers nothing, and says how to add a format that it meets", () => {
  const [before, opening, saving, after] = run(`const { Image } = entry("slim");
    const im = Image.new("L", [2, 1], 9);
    const seen = [Image.ID, attempt(() => Image.open(Buffer.from("GIF89a"))), attempt(() => im.toBuffer("PNG"))];
    Image.registerFormats(entry("formats").png);
    JSON.stringify([...seen, [Image.ID, Image.open(im.toBuffer("PNG")).getpixel([1, 0])]]);`);
  expect(before).toEqual([]);
  expect(opening).toMatch(
    /^UnidentifiedImageError.*\n.*import { gif } from "pillow-ts\/formats";\n.*\(gif\);$/,
  );
  expect(saving).toMatch(/^KeyError.*\n.*import { png }/);
  expect(after).toEqual([["PNG"], 9]);
});

test("an outsider's format is the same value, and its code loads once, when a file needs it", () => {
  const result = run(`const { Image, ImageFile } = entry("index");
    let loads = 0;
    class DotFile extends ImageFile.ImageFile {
      format = "DOT";
      _open() { this._mode = "L"; this._size = [1, 1]; this.tile = [["raw", [0, 0, 1, 1], 3, "L"]]; }
    }
    const save = (im, fp) => fp.write(Uint8Array.of(68, 79, 84, im.getpixel([0, 0])));
    Image.registerFormats({ id: "DOT", extensions: [".dot"], signature: /^DOT/, writes: { modes: ["L"] },
      load: () => (loads++, { open: DotFile, save }) });
    const early = (Image.open(Image.new("L", [1, 1]).toBuffer("PNG")), loads);
    const im = Image.open(Image.new("L", [1, 1], 7).toBuffer("DOT"));
    JSON.stringify([early, loads, im.format, im.getpixel([0, 0]), attempt(() => Image.registerFormats("png"))]);`);
  expect(result).toEqual([0, 1, "DOT", 7, expect.stringMatching(/^TypeError: a format is an object/)]);
});
