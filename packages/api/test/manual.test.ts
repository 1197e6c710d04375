import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format } from "node:util";
import { Image, ImageFile } from "pillow-ts";
import { expect, onTestFinished, test, vi } from "vitest";
import { registry } from "../../core/src/io/registry.ts";
import { scratchFolder, withSetting } from "../../core/test/scratch.ts";
import { hoverExamples, manualExamples } from "./examples.ts";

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
    for (const [table, known] of keys)
      for (const key of table.keys()) if (!known.includes(key)) table.delete(key);
  });
}

test.each([...manualExamples(), ...hoverExamples()])(
  "the example at $name runs, and prints what its comments say",
  async ({ source }) => {
    const at = scratchFolder();
    cpSync("test-images", at(), { recursive: true });
    cpSync("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf", at("DejaVuSans.ttf"));
    execFileSync("tar", ["-cf", "pictures.tar", "photo.jpg", "logo.png"], { cwd: at() });
    writeFileSync(at("example.ts"), source);

    restoreStateAfterTest();
    process.chdir(at());
    const printed: string[] = [];
    vi.spyOn(console, "log").mockImplementation((...values) => void printed.push(format(...values)));
    await import(at("example.ts"));

    const promised = Array.from(source.matchAll(/console\.log\(.*\); \/\/ → (.*)/g), ([, text]) => text);
    expect(printed).toEqual(expect.arrayContaining(promised));
  },
);

test("every link between the pages leads to a file", () => {
  const pages = readdirSync("docs", { recursive: true, encoding: "utf8" }).map((name) => `docs/${name}`);
  const links = ["README.md", ...pages.filter((name) => name.endsWith(".md"))].flatMap((page) =>
    Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#\s]+)/g), ([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
