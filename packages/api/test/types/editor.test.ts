import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { hoverExamples, manualExamples } from "../examples.ts";
import { installTarball } from "../installed.ts";
import { openEditor } from "./editor.ts";
import { missingHoverText } from "./hover-text.ts";

const PRELUDE = `import { Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps, transcode } from "pillow-ts";
  import { GCMapper } from "pillow-ts/gcmap";
  const im = Image.open("photo.jpg"), draw = ImageDraw.Draw(im);`;

const MISTAKES = [
  ["im.rotate(45, { expnad: true })", "'expnad' does not exist"],
  ["im.resize([1, 1], { resampel: 1 })", "Did you mean to write 'resample'?"],
  ["im.resize([1, 1], Image.BOX, { reducingGap: 2 })", "'reducingGap' does not exist"],
  ['draw.text([0, 0], "a", { strokeWidth: 1 })', "'strokeWidth' does not exist"],
  ["draw.arc([0, 0, 1, 1], 0, 90, { widht: 2 })", "'widht' does not exist"],
  ['im.save("a.jpg", { qualty: 10 })', "Did you mean to write 'quality'?"],
  ['im.toBuffer("JPEG", { qualty: 10 })', "Did you mean to write 'quality'?"],
  ['im.toBuffer("PNG", { quality: 10 })', "'quality' does not exist"],
  ['im.toBlob("GIF", { saveAll: true })', "Did you mean to write 'save_all'?"],
  ["new ImageFilter.UnsharpMask({ precent: 1 })", "'precent' does not exist"],
  ['transcode("a.jpg", { enlarg: true })', "'enlarg' does not exist"],
  ["new GCMapper({ lineWidth: 1 })", "Did you mean to write 'line_width'?"],
  ['im.toBuffer("AVIF", { quality: true })', "not assignable"],
  ['Image.new("RBG", [1, 1])', '"RBG"'],
  ['Image.new("RGB", { color: "red" })', "'size' is missing"],
  ["draw.arc([0, 0, 1, 1], 0)", "not assignable"],
];

const CALLS = `${PRELUDE}
  im.rotate(45, { });
  draw.text([0, 0], "a", { anchor: "" });
  draw.arc([0, 0, 1, 1], 0, 90);
  im.toBuffer("AVIF", { });
  ImageChops.invert(im).resize([1, 1], { reducing_gap: 2, resample: Image.Resampling.LANCZOS });
  ImageOps.invert(im);
  ImageFont.truetype("a.ttf");`;

const fixture = (name: string) => [name, readFileSync(new URL(name, import.meta.url), "utf8")];
const examples = [...manualExamples(), ...hoverExamples()].map(({ name, source }) => [
  `${name.replace(/\W/g, "-")}.mts`,
  source,
]);
const TYPES = "node_modules/pillow-ts/dist/types.d.ts";

let project: string, editor: ReturnType<typeof openEditor>;
beforeAll(() => {
  ({ project } = installTarball());
  const mistakes = MISTAKES.map(([call], i) => [`mistake-${i}.mts`, `${PRELUDE} ${call};`]);
  const fixtures = [fixture("released.mts"), fixture("ordinary.mts"), ["calls.mts", CALLS]];
  editor = openEditor(project, Object.fromEntries([...fixtures, ...mistakes, ...examples]));
});
afterAll(() => rmSync(project, { recursive: true }));

test("the declarations are sound, and hold no name of the bundler's", () => {
  expect(editor.errors(TYPES)).toEqual([]);
  const text = readFileSync(join(project, TYPES), "utf8");
  expect(text.match(/.*(\w\$\d|_exports|: Args<(?!Omit<Options)).*/g)).toBeNull();
});

test("programs for the released declarations compile", () => {
  expect(editor.errors("released.mts")).toEqual([]);
});

test("ordinary code needs no cast", () => {
  expect(editor.errors("ordinary.mts")).toEqual([]);
});

test("the examples of the manual and of the hover text compile under the defaults of tsc --init", () => {
  expect(examples.flatMap(([name]) => editor.errors(name))).toEqual([]);
});

test.each(MISTAKES.map(([call, message], i) => ({ call, message, i })))(
  "$call is an error",
  ({ message, i }) => {
    expect(editor.errors(`mistake-${i}.mts`).join()).toContain(message);
  },
);

test("parameters have their names and their defaults", () => {
  const names = (call: string) =>
    editor.signatures("calls.mts", call).map((parameters) => parameters.map(({ name }) => name).join(" "));
  expect(names("im.rotate(")[0]).toBe("angle resample expand center translate fillcolor options");
  expect(names("draw.text(")[0]).toMatch(/^xy text fill font anchor spacing align .* options$/);
  expect(names("draw.text(").length).toBeLessThanOrEqual(2);
  expect(names("draw.arc(")[0]).toBe("xy start end fill width options");
  const [, resample] = editor.signatures("calls.mts", "im.rotate(")[0];
  expect(resample.code).toBe("resample?: Resampling | RotateOptions");
  expect(resample.doc).toContain("default");
});

test("options and their values are suggested", () => {
  expect(editor.suggestions("calls.mts", "im.rotate(45, { ").sort().join()).toBe(
    "center,expand,fillcolor,resample,translate",
  );
  expect(editor.suggestions("calls.mts", 'anchor: "')).toContain("mm");
  expect(editor.suggestions("calls.mts", '"AVIF", { ')).toContain("speed");
});

test("hovering shows public names, text and examples", () => {
  const hover = (text: string) => editor.hover("calls.mts", text);
  expect(hover("const im").code).toBe("const im: ImageFile.ImageFile");
  expect(hover("ImageChops.invert").code).toBe("function ImageChops.invert(image: Image): Image");
  expect(hover("{ Image, ImageChops").doc).toContain("Arithmetic");
  expect(hover("reducing_gap").doc).toContain("default");
  expect(hover("Resampling.LANCZOS").doc).toContain("sharpest");
  for (const call of ["Image.open", "im.rotate", "draw.text", "im.toBuffer", ".resize", "ImageFont.truetype"])
    expect(hover(call).tags, call).toContain("example");
});

test("every function, property and option has hover text, and every option its default", () => {
  const program = editor.program();
  const file = program.getSourceFile(join(project, TYPES))!;
  expect(missingHoverText(file, program.getTypeChecker())).toEqual([]);
});
