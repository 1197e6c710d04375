// The packed tarball does one job in each runtime, and must give Node's pixels.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { Miniflare } from "miniflare";
import type { Browser } from "playwright-core";
import { build } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { installTarball } from "../test/installed.ts";
import { launchChromium } from "./chromium.ts";

let root: string, browser: Browser, expected: Record<string, number>;

function write(name: string, source: string) {
  writeFileSync(join(root, name), source);
  return join(root, name);
}

function run(program: string, ...args: string[]) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  return JSON.parse(execFileSync(program, args, { cwd: root, encoding: "utf8", env }));
}

async function runInPage(path: string) {
  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  await Promise.race([page.addScriptTag({ path }), failure]);
  return Promise.race([page.evaluate("globalThis.steps"), failure]);
}

beforeAll(async () => {
  root = installTarball().project;
  cpSync(new URL("job", import.meta.url), root, { recursive: true });
  const base64 = (path: string) => readFileSync(path, "base64");
  const font = "node_modules/@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2";
  write("inputs.js", `export const PHOTO = "${base64("test-images/photo.jpg")}", FONT = "${base64(font)}";`);
  write("package.json", JSON.stringify({ type: "module", dependencies: { "pillow-ts": "*" } }));
  write("print.js", 'import { job } from "./job.js"; console.log(JSON.stringify(job()));');
  write("page.js", 'import { job } from "./job.js"; globalThis.steps = job();');
  expected = run(process.execPath, "print.js");
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

test("each step of the job changes the picture", () => {
  expect(new Set([expected.resize, expected.leftToRight, expected.rightToLeft, expected.JPEG]).size).toBe(4);
  expect([expected.PNG, expected.TIFF]).toEqual([expected.rightToLeft, expected.rightToLeft]);
  expect(expected.found).toBe(expected.named);
});

test("Bun", () => {
  expect(run(resolve("node_modules/.bin/bun"), "--no-install", "print.js")).toEqual(expected);
});

test("Deno, with leave to read only", () => {
  const flags = ["--allow-read", "--no-prompt", "--node-modules-dir=manual"];
  expect(run(resolve("node_modules/.bin/deno"), "run", ...flags, "print.js")).toEqual(expected);
});

// Vercel's runtime is built on workerd too, and names its imports `.wasm?module`.
test.each(["workerd", "edge-light"])("workerd, under the condition %s", async (condition) => {
  const { metafile, warnings } = buildSync({
    entryPoints: [
      write(
        "worker.js",
        'import { job } from "./job.js"; export default { fetch: () => Response.json(job()) };',
      ),
    ],
    absWorkingDir: root,
    outdir: condition,
    bundle: true,
    format: "esm",
    conditions: [condition, "worker", "browser"],
    loader: { ".wasm": "copy" },
    metafile: true,
  });
  expect(warnings).toEqual([]);
  const script = join(root, condition, "worker.js");
  const binaries = Object.keys(metafile.outputs).filter((name) => name.endsWith(".wasm"));
  const miniflare = new Miniflare({
    host: "127.0.0.1",
    cf: false,
    compatibilityDate: "2026-04-01",
    modulesRoot: join(root, condition),
    modules: [
      {
        type: "ESModule",
        path: script,
        contents: readFileSync(script, "utf8").replaceAll(".wasm?module", ".wasm"),
      },
      ...binaries.map((name) => ({ type: "CompiledWasm" as const, path: join(root, name) })),
    ],
  });
  onTestFinished(() => miniflare.dispose());
  const response = await miniflare.dispatchFetch(await miniflare.ready);
  expect(response.ok ? await response.json() : await response.text()).toEqual(expected);
});

test("Chromium, bundled by webpack", async () => {
  const output = { path: join(root, "webpack"), filename: "page.js" };
  const config = {
    mode: "production",
    context: root,
    entry: "./page.js",
    output,
    performance: false,
    optimization: { minimize: false },
  } as const;
  const stats = await new Promise<webpack.Stats>((done, fail) =>
    webpack(config, (error, stats) => (stats ? done(stats) : fail(error))),
  );
  expect([...stats.compilation.errors, ...stats.compilation.warnings]).toEqual([]);
  expect(await runInPage(join(output.path, output.filename))).toEqual(expected);
});

test("Chromium, bundled by Vite", async () => {
  const lib = { entry: "page.js", formats: ["iife" as const], name: "page", fileName: () => "page.js" };
  await build({ root, configFile: false, logLevel: "error", build: { outDir: "vite", lib } });
  expect(await runInPage(join(root, "vite/page.js"))).toEqual(expected);
});
