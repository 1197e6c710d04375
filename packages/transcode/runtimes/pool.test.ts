// The pool and the command, from the packed tarball, in each runtime that has threads.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { Image } from "pillow-ts";
import type { Browser } from "playwright-core";
import { build, createServer, preview, type PreviewServer, type ViteDevServer } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { launchChromium } from "../../api/runtimes/chromium.ts";
import { installTarball } from "../../api/test/installed.ts";

const EXPECTED = {
  thumbnails: ["PNG 10,5", "JPEG 10,5", "WEBP 10,5"],
  refused: true,
  late: "TimeoutError",
  crashed: "WorkerError",
  halved: [9, 9],
  moved: ["GIF", 0],
  movedTwice: "ValueError",
  left: "WorkerError",
};
const DENO = [resolve("node_modules/.bin/deno"), "run", "--no-prompt", "--node-modules-dir=manual"];
const RUNTIMES = [
  { name: "Node", start: [process.execPath] },
  { name: "Bun", start: [resolve("node_modules/.bin/bun"), "--no-install"] },
  {
    name: "Deno",
    start: [...DENO, "--allow-read"],
    forCommand: ["--allow-write", "--allow-env", "--allow-sys"],
  },
];
const local = { host: "127.0.0.1", port: 0 };
let root: string, browser: Browser;

beforeAll(async () => {
  root = installTarball().project;
  cpSync(new URL("app", import.meta.url), root, { recursive: true });
  cpSync("test-images/photo.jpg", join(root, "photo.jpg"));
  writeFileSync(
    join(root, "package.json"),
    JSON.stringify({ type: "module", dependencies: { "pillow-ts": "*" } }),
  );
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

function run(program: string, ...args: string[]) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  return execFileSync(program, args, {
    cwd: root,
    encoding: "utf8",
    env,
    timeout: 30_000,
    killSignal: "SIGKILL",
  });
}

async function reportOf(server: PreviewServer | ViteDevServer) {
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(server.resolvedUrls!.local[0]);
  return page.evaluate("globalThis.report");
}

async function reportFrom(outDir: string) {
  return reportOf(await preview({ root, configFile: false, build: { outDir }, preview: local }));
}

test.each(RUNTIMES)("the pool in $name", ({ start: [program, ...flags] }) => {
  expect(JSON.parse(run(program, ...flags, "print.js"))).toEqual(EXPECTED);
});

test.each(RUNTIMES)("the command in $name", ({ name, start: [program, ...flags], forCommand = [] }) => {
  const command = "node_modules/pillow-ts/dist/pillow-ts-command.js";
  run(program, ...flags, ...forCommand, command, "thumbnail", "*.jpg", "-q", "-s", "30", "-o", name);
  expect(Image.open(join(root, name, "photo.jpg")).size).toEqual([30, 20]);
});

test("Web Workers, built by Vite", async () => {
  await build({ root, configFile: false, logLevel: "error", build: { outDir: "vite", minify: false } });
  expect(await reportFrom("vite")).toEqual(EXPECTED);
});

test("Web Workers, from Vite's development server", async () => {
  // Vite does not scan the app's own worker by itself, and would reload the page when it met its imports.
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "error",
    server: local,
    optimizeDeps: { entries: ["index.html", "worker.js"] },
  });
  expect(await reportOf(await server.listen())).toEqual(EXPECTED);
});

test("Web Workers, built by webpack", async () => {
  const output = {
    path: join(root, "webpack"),
    filename: "page.js",
    chunkFilename: "[id].js",
    publicPath: "/",
  };
  const config = {
    mode: "production",
    context: root,
    entry: "./page.js",
    output,
    performance: false,
  } as const;
  const { compilation } = await new Promise<webpack.Stats>((done, fail) =>
    webpack({ ...config, optimization: { minimize: false } }, (error, stats) =>
      stats ? done(stats) : fail(error),
    ),
  );
  expect([...compilation.errors, ...compilation.warnings]).toEqual([]);
  cpSync(join(root, "index.html"), join(output.path, "index.html"));
  expect(await reportFrom("webpack")).toEqual(EXPECTED);
});

test("Web Workers, built by esbuild, with the worker copied", async () => {
  buildSync({
    absWorkingDir: root,
    entryPoints: ["page.js", "worker.js"],
    outdir: "esbuild",
    bundle: true,
    format: "esm",
  });
  cpSync(
    join(root, "node_modules/pillow-ts/dist/browser/pool-worker.js"),
    join(root, "esbuild/pool-worker.js"),
  );
  cpSync(join(root, "index.html"), join(root, "esbuild/index.html"));
  expect(await reportFrom("esbuild")).toEqual(EXPECTED);
});
