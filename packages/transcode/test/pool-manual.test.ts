// The programs of docs/pool.md, as they stand there, on the built package.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { buildSync, transformSync } from "esbuild";
import { Image } from "pillow-ts";
import { expect, onTestFinished, test } from "vitest";
import { namedExamples } from "../../api/test/examples.ts";
import { noisy, scratchFolder } from "../../core/test/scratch.ts";

function setUp(edit = (source: string) => source) {
  const at = scratchFolder();
  mkdirSync(at("node_modules"));
  symlinkSync(process.cwd(), at("node_modules/pillow-ts"));
  cpSync("test-images/photo.jpg", at("photo.jpg"));
  writeFileSync(at("package.json"), '{ "type": "module" }');
  for (const [name, source] of Object.entries(namedExamples("docs/pool.md")))
    writeFileSync(at(name.replace(/ts$/, "js")), transformSync(edit(source), { loader: "ts" }).code);
  return at;
}

async function startServer(edit?: (source: string) => string) {
  const at = setUp(edit);
  const server = spawn(process.execPath, ["server.js"], {
    cwd: at(),
    env: { ...process.env, PORT: "0", NO_COLOR: "1" },
  });
  onTestFinished(() => void server.kill("SIGKILL"));
  const [, port] = /port: (\d+)/.exec(String(await once(server.stdout, "data")))!;
  async function post(body: Uint8Array) {
    const headers = { connection: "close" };
    const response = await fetch(`http://127.0.0.1:${port}/`, {
      method: "POST",
      body,
      ...(body.length < 1e6 && { headers }),
    });
    return { status: response.status, text: await response.text() };
  }
  return { at, server, post };
}

test("the upload server tells whose fault each failure is", async () => {
  const { at, post } = await startServer();
  const photo = readFileSync(at("photo.jpg"));
  const { status, text } = await post(photo);
  expect([status, Image.open(at("thumbnails", text)).size]).toEqual([201, [400, 267]]);

  const uploads = {
    long: new Uint8Array(20_000_001),
    vast: Image.new("1", [8000, 8000]).toBuffer("PNG"),
    text: Buffer.from("Dear server"),
    empty: new Uint8Array(0),
    cut: photo.subarray(0, photo.length >> 1),
    unlisted: noisy("L", 4, 4).toBuffer("BMP"),
  };
  const statuses = {};
  for (const [name, upload] of Object.entries(uploads)) statuses[name] = (await post(upload)).status;
  expect(statuses).toEqual({ long: 413, vast: 413, text: 400, empty: 400, cut: 400, unlisted: 400 });

  rmSync(at("thumbnails"), { recursive: true });
  expect(await post(photo)).toEqual({ status: 500, text: "The server failed" });
});

test("with a full queue it answers 503, recovers, and ends when it is asked to", async () => {
  const { at, server, post } = await startServer((source) =>
    source.replace("maxQueue: 32", "threads: 1, maxQueue: 0"),
  );
  const photo = readFileSync(at("photo.jpg"));
  const answers = await Promise.all(Array.from({ length: 8 }, () => post(photo)));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([201, 503]));
  expect((await post(photo)).status).toBe(201);
  server.kill("SIGTERM");
  expect(await once(server, "exit")).toEqual([0, null]);
});

test("a module's function draws the card, and the idle pool lets the process end", () => {
  const at = setUp();
  execFileSync(process.execPath, ["main.js"], { cwd: at(), timeout: 50_000 });
  expect(Image.open(at("card.png")).getextrema()).toEqual([
    [0, 255],
    [0, 255],
    [128, 255],
  ]);
});

test("one file for Node can be its own worker, and otherwise says what to do", () => {
  const at = setUp();
  writeFileSync(
    at("plain.js"),
    'import { Pool } from "pillow-ts/pool"; await new Pool().transcode("photo.jpg");',
  );
  const entryPoints = [at("single.js"), at("plain.js")];
  buildSync({
    entryPoints,
    outdir: at("out"),
    bundle: true,
    platform: "node",
    format: "esm",
    logLevel: "error",
  });
  rmSync(at("node_modules/pillow-ts"));
  const run = (name: string) => spawnSync(process.execPath, [name], { cwd: at(), encoding: "utf8" });
  expect(run("out/single.js").stdout).toBe("[ 120, 80 ]\n");
  expect(run("out/plain.js").stderr).toMatch(/keep "pillow-ts" out of the bundle/);
});
