import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { fileOf, hevcItem, tenBitAvif } from "../../codecs/test/phone-samples.ts";

const folder = mkdtempSync(join(tmpdir(), "pillow-ts-codecs-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The paths of the files whose code ends up in the bundle. */
async function bundle(contents: string, platform: "node" | "browser", outfile: string): Promise<string> {
  const { metafile } = await build({
    stdin: { contents, resolveDir: resolve(".") },
    bundle: true,
    metafile: true,
    logLevel: "error",
    tsconfigRaw: {},
    platform,
    outfile,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? [path] : [])).join("\n");
}

test("a single-file bundle has AVIF and JPEG 2000, and finds libheif once it is installed", async () => {
  const program = join(folder, "program.cjs");
  writeFileSync(join(folder, "a.avif"), tenBitAvif);
  writeFileSync(join(folder, "a.heic"), fileOf("heic", [hevcItem()]));
  const source = `const { Image } = require("./dist/index.cjs");
    console.log(Image.open(Image.open("a.avif").toBuffer("JPEG2000")).tobytes().length);
    try { console.log(Image.open("a.heic").tobytes().length); } catch (error) { console.log(String(error)); }`;
  expect(await bundle(source, "node", program)).not.toMatch(/libheif/);

  const run = () => execFileSync(process.execPath, [program], { cwd: folder, encoding: "utf8", env: {} });
  expect(run()).toMatch(/^768\nOSError: .*\n.*npm install libheif-js/);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("node_modules/libheif-js"), join(folder, "node_modules/libheif-js"));
  expect(run()).toBe("768\n12288\n");
});

test("a browser bundle holds these codecs only if it registers them, and never libheif", async () => {
  const outfile = join(folder, "page.js");
  const start = 'import { Image } from "./dist/browser/index.js"; console.log(Image);';
  expect(await bundle(start, "browser", outfile)).not.toMatch(/avif|openjpeg|jpeg2000|heif/);
  const rest = 'import { avif, heif } from "./dist/browser/formats.js"; Image.registerFormats(avif, heif);';
  const inputs = await bundle(start + rest, "browser", outfile);
  expect(inputs).toMatch(/avif-decoder/);
  expect(inputs).not.toMatch(/openjpeg|libheif-js/);
});
