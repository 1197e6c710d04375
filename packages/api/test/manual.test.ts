import { readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { format } from "node:util";
import { Image, ImageChops, ImageFile, ImageStat } from "pillow-ts";
import * as formats from "pillow-ts/formats";
import { expect, onTestFinished, test, vi } from "vitest";
import { registry } from "../../core/src/io/registry.ts";
import { scratchFolder, withSetting } from "../../core/test/scratch.ts";
import { forgetRegistered } from "../../font/src/installed/font-index.ts";
import { prepareExampleFolder } from "./example-folder.ts";
import { hoverExamples, manualExamples } from "./examples.ts";
import { brokenLinks } from "./links.ts";

/** Examples change settings and register formats, as users' programs do. */
function restoreStateAfterTest() {
  withSetting(Image, "MAX_IMAGE_PIXELS", Image.MAX_IMAGE_PIXELS);
  withSetting(ImageFile, "LOAD_TRUNCATED_IMAGES", ImageFile.LOAD_TRUNCATED_IMAGES);
  const [folder, blocksMax] = [process.cwd(), Image.core.get_blocks_max()];
  // A format adds its codecs only once, so they must be there before the example, or they would be removed for good.
  for (const { load } of registry.formats.values()) load();
  const keys = Object.values(registry).map((table) => [table, [...table.keys()]] as const);
  onTestFinished(() => {
    process.chdir(folder);
    Image.core.set_blocks_max(blocksMax);
    vi.restoreAllMocks();
    forgetRegistered();
    for (const [table, known] of keys)
      for (const key of table.keys()) if (!known.includes(key)) table.delete(key);
  });
}

/** `docs/figures/examples.ts` redraws a picture that has gone stale. */
function expectAlike(savedPath: string, shownPath: string) {
  const [saved, shown] = [Image.open(savedPath), Image.open(shownPath)];
  expect([saved.size, saved.n_frames], shownPath).toEqual([shown.size, shown.n_frames]);
  const difference = ImageChops.difference(saved.convert("RGBA"), shown.convert("RGBA"));
  expect(Math.max(...new ImageStat.Stat(difference).rms), shownPath).toBeLessThan(3);
}

test.each([...manualExamples(), ...hoverExamples()])(
  "the example at $name runs, and prints what its comments say",
  async ({ source, pictures = [] }) => {
    const shown = pictures.map((path) => resolve(path));
    const at = scratchFolder();
    prepareExampleFolder(at());
    writeFileSync(at("example.ts"), source);

    restoreStateAfterTest();
    process.chdir(at());
    const printed: string[] = [];
    vi.spyOn(console, "log").mockImplementation((...values) => void printed.push(format(...values)));
    await import(at("example.ts"));

    const promised = Array.from(source.matchAll(/console\.log\(.*\); \/\/ → (.*)/g), ([, text]) => text);
    expect(printed).toEqual(expect.arrayContaining(promised));
    for (const path of shown) expectAlike(at(basename(path)), path);
  },
);

test("the page of formats names every format", () => {
  const words = readFileSync("docs/formats.md", "utf8").toUpperCase().split(/\W+/);
  const ids = Object.values(formats).map(({ id }) => id);
  expect(ids.filter((id) => !words.includes(id))).toEqual([]);
});

test.each(["NOTICE.md", "CHANGELOG.md", "docs/formats.md", "docs/coming-from-pillow.md"])(
  "no merge has repeated a line of %s",
  (page) => {
    const lines = readFileSync(page, "utf8").replace(/ +/g, " ").split("\n");
    const items = lines.filter((line, i) => /^[-|] [^-]/.test(line) && !lines[i + 1].startsWith("| -"));
    expect(items.filter((line, i) => items.indexOf(line) !== i)).toEqual([]);
  },
);

test("every link and anchor of the manual resolves", () => {
  expect(brokenLinks(".")).toEqual([]);
});
