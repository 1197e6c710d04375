import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Image } from "pillow-ts";
import type { Browser, Page } from "playwright-core";
import { build, preview, type PreviewServer } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../../api/runtimes/chromium.ts";

const outDir = mkdtempSync(join(tmpdir(), "pillow-ts-playground-"));
const requested: string[] = [];
let server: PreviewServer, browser: Browser, page: Page, home: string;

beforeAll(async () => {
  const config = { root: "packages/playground", logLevel: "error", build: { outDir } } as const;
  await build(config);
  server = await preview({ ...config, base: "/in/a/folder/", preview: { port: 0 } });
  home = server.resolvedUrls!.local[0];
  browser = await launchChromium();
  page = await browser.newPage();
  page.context().on("request", (request) => requested.push(request.url()));
  await page.goto(home);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

async function outcome() {
  const result = await page.waitForSelector("#result:is([data-state=done], [data-state=failed])");
  return {
    state: await result.getAttribute("data-state"),
    files: await page.locator("figcaption a").allTextContents(),
    log: await page.locator("#log div").allTextContents(),
  };
}

async function run(code: string) {
  await page.locator(".cm-content").fill(`import { Image } from "pillow-ts";\n${code}`);
  await page.keyboard.press("ControlOrMeta+Enter");
}

test("every recipe runs, and shows a picture", async () => {
  const titles = await page.locator("nav a").allTextContents();
  expect(titles).toHaveLength(12);
  for (const title of titles) {
    await page.getByRole("link", { name: title }).click();
    await page.getByRole("heading", { name: title }).waitFor();
    const { state, log } = await outcome();
    expect(state, `${title}: ${log}`).toBe("done");
    await page
      .locator("figure img")
      .first()
      .evaluate((img: HTMLImageElement) => img.decode());
  }
});

test("a dropped picture goes through an edited recipe, and gives Node's pixels", async () => {
  const dropped = Image.open("test-images/logo.png").toBuffer("TIFF");
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const carried = new DataTransfer();
    carried.items.add(new File([Uint8Array.from(bytes)], "mine.tif"));
    return carried;
  }, Array.from(dropped));
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await run(`const im: Image = await Image.openAsync("photo.jpg");
    console.log(im.format, im.size, typeof document);
    im.resize([40, 30]).save("small.qoi");
    im.show();`);
  expect(await outcome()).toEqual({
    state: "done",
    files: ["small.qoi", "shown-2.png"],
    log: ["TIFF [ 96, 96 ] undefined"],
  });

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("small.qoi", { exact: true }).click(),
  ]);
  const saved = Image.open(readFileSync(await download.path()));
  expect(saved.tobytes()).toEqual(Image.open(dropped).resize([40, 30]).tobytes());
});

test("a mistake is shown with its line", async () => {
  await run(`\nImage.open("<b>nowhere.png");`);
  expect((await outcome()).log).toEqual([expect.stringMatching(/^Line 3: FileNotFoundError.*<b>nowhere/)]);
  await run("const = 1;");
  expect((await outcome()).log).toEqual([expect.stringMatching(/^Line 2: SyntaxError/)]);
});

test("an endless loop can be stopped", async () => {
  await run("for (;;);");
  await page.getByRole("button", { name: "Stop" }).click();
  await run("console.log(Image.new('L', [2, 3]).size);");
  expect(await outcome()).toEqual({ state: "done", files: [], log: ["[ 2, 3 ]"] });
});

test("nothing comes from outside its own folder", () => {
  expect(requested.some((url) => url.endsWith(".ttf"))).toBe(true);
  expect(requested.filter((url) => !url.startsWith(home) && !/^(blob|data):/.test(url))).toEqual([]);
});
