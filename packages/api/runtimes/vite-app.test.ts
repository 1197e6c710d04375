import { cpSync, readFileSync, rmSync } from "node:fs";
import { Image } from "pillow-ts";
import type { Browser } from "playwright-core";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { installTarball } from "../test/installed.ts";
import { caption } from "./app/work.js";
import { launchChromium } from "./chromium.ts";

const PHOTO = "test-images/photo.jpg";
const local = { host: "127.0.0.1", port: 0 };
let root: string, browser: Browser;

beforeAll(async () => {
  root = installTarball().project;
  cpSync(new URL("app", import.meta.url), root, { recursive: true });
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

async function expectSameAsNode(server) {
  onTestFinished(() => server.close());
  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  await page.goto(server.resolvedUrls.local[0]);
  await page.setInputFiles("input", PHOTO);
  const results = await Promise.race([page.evaluate("window.results"), failure]);

  const { im, files } = await caption(new Blob([readFileSync(PHOTO)]));
  const pixelsOf = (image: Image) => Buffer.from(image.convert("RGBA").tobytes()).toString("base64");
  const saved = await Promise.all(files.map(async (blob) => pixelsOf(await Image.openAsync(blob))));
  expect(results).toHaveLength(2);
  for (const result of results) {
    expect(result.pixels === pixelsOf(im)).toBe(true);
    expect(
      result.files.map((file, i) => pixelsOf(Image.open(Buffer.from(file, "base64"))) === saved[i]),
    ).toEqual([true, true, true]);
  }
}

test("a built Vite app gives Node's pixels, in the page and in a worker", async () => {
  await build({ root, configFile: false, logLevel: "error" });
  await expectSameAsNode(await preview({ root, configFile: false, preview: local }));
});

test("so does Vite's development server", async () => {
  const server = await createServer({ root, configFile: false, logLevel: "error", server: local });
  await expectSameAsNode(await server.listen());
});
