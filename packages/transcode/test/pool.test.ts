import { getEventListeners } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import * as library from "pillow-ts";
import { Image, ImageCms, KeyError, transcode, ValueError } from "pillow-ts";
import {
  Pool,
  type PoolOptions,
  QueueFullError,
  serve,
  TimeoutError,
  transfer,
  WorkerError,
} from "pillow-ts/pool";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { noisy, scratchFolder, withSetting } from "../../core/test/scratch.ts";

const PHOTO = "test-images/photo.jpg";
const module = new URL("pool/jobs.js", import.meta.url);
const pool = new Pool({ module, threads: 1 });
afterAll(() => pool.close());

function ownPool(options: PoolOptions) {
  const own = new Pool({ module, threads: 1, ...options });
  onTestFinished(() => own.close());
  return own;
}
const failureOf = (job: Promise<unknown>) =>
  job.then(
    () => expect.unreachable(),
    (error) => error,
  );

test("transcode gives what the plain call gives, from any source", async () => {
  const [bytes, options] = [readFileSync(PHOTO), { size: 60, format: "png" }];
  const { data, ...facts } = transcode(bytes, options);
  const url = `data:image/jpeg;base64,${bytes.toString("base64")}`;
  const others = [new Blob([bytes]), Readable.from([bytes]), Promise.resolve(bytes)];
  for (const source of [bytes, new Uint8Array(bytes).buffer, PHOTO, pathToFileURL(PHOTO), url, ...others]) {
    const result = await pool.transcode(source, options);
    expect({ ...result, data: result.data.toString("hex") }).toEqual({
      ...facts,
      data: data.toString("hex"),
    });
  }
  expect(bytes.equals(readFileSync(PHOTO))).toBe(true);
  await expect(pool.transcode(new Blob([bytes]), { maxBytes: 99 })).rejects.toMatchObject({ code: "EFBIG" });
});

test("images and bytes stay intact, unless they are given up", async () => {
  const im = noisy("P", 9, 5);
  im.putpalette([1, 2, 3, 4, 5, 6]);
  im.info.dpi = [72, 72];
  const before = im.tobytes();
  const black = await pool.run("blacken", [im]);
  expect([black.getextrema(), black.getpalette(), black.info.dpi]).toEqual([
    [0, 0],
    im.getpalette(),
    [72, 72],
  ]);
  expect(im.tobytes()).toEqual(before);

  const bytes = Uint8Array.of(1, 2);
  const back = await pool.run("echo", [transfer({ im, list: [bytes] })]);
  expect([back.im.tobytes(), back.list, bytes.length]).toEqual([before, [Uint8Array.of(1, 2)], 0]);
  expect(() => im.tobytes()).toThrow(ValueError);

  const upload = new Uint8Array(readFileSync(PHOTO));
  await pool.transcode(transfer(upload), { size: 8 });
  expect(upload.length).toBe(0);

  await pool.run("sharedLogo");
  expect((await pool.run("sharedLogo")).getpixel([0, 0])).toBe(7);
});

test("a view takes only its own bytes along, and leaves its buffer to the others", async () => {
  const whole = new Uint16Array(500);
  expect([await pool.run("bufferLength", [transfer(whole.subarray(4, 7))]), whole.length]).toEqual([6, 500]);
});

test("a value keeps its shape", async () => {
  const im = Image.new("L", [1, 1], 9);
  const value = {
    map: new Map([["a", im]]),
    set: new Set([im]),
    url: new URL("file:///a"),
    date: new Date(5),
  };
  const back = await pool.run("echo", [Object.assign(value, { self: value })]);
  expect([back.map.get("a").getpixel([0, 0]), back.url.href, back.date]).toEqual([
    9,
    "file:///a",
    value.date,
  ]);
  expect([back.self === back, back.set.has(back.map.get("a"))]).toEqual([true, true]);
  expect(await pool.run("chatter")).toBe("done");
});

test("every class of error survives the journey", async () => {
  const ours = Object.entries(library).filter(([name]) => name.endsWith("Error"));
  const classes = [
    ...ours,
    ["PyCMSError", ImageCms.PyCMSError],
    ["TypeError", TypeError],
    ["SyntaxError", SyntaxError],
  ];
  for (const [name, kind] of classes) {
    const error = await failureOf(pool.run("fail", [name]));
    expect([error.constructor, error.name, error.message]).toEqual([kind, name, "on purpose"]);
    expect(error.stack).toContain("jobs.js");
  }
  await expect(pool.transcode(new Uint8Array(99))).rejects.toThrow(library.UnidentifiedImageError);
  await expect(pool.transcode("missing.png")).rejects.toMatchObject({ code: "ENOENT" });

  const own = await failureOf(pool.run("failInOwnWay"));
  expect([own.constructor, own.name, own.status, own.cause.constructor]).toEqual([
    ValueError,
    "QuotaError",
    429,
    KeyError,
  ]);
});

test("a mistake costs its job, and not the worker", async () => {
  const worker = await pool.run("whoAmI");
  await expect(pool.run("toString")).rejects.toThrow(/no function "toString"; it has .*echo/);
  await expect(pool.run("echo", [() => {}])).rejects.toThrow(/could not be cloned/);
  await expect(pool.run("uncloneable")).rejects.toThrow(/result cannot leave its worker/);
  await expect(pool.run("echo", 1)).rejects.toThrow(/go in an array/);
  await expect(pool.run("echo", [], { timeout: 0 })).rejects.toThrow(ValueError);
  await expect(pool.run("echo", [], { signal: new AbortController() })).rejects.toThrow(/AbortSignal/);
  expect(await pool.run("whoAmI")).toBe(worker);
  expect(() => new Pool({ threads: 0 })).toThrow(/threads must be at least 1/);
  expect(() => new Pool(4)).toThrow(TypeError);
  expect(() => serve()).toThrow(/in a worker/);
});

test("workers follow this thread's limit, and warn on this thread", async () => {
  withSetting(Image, "MAX_IMAGE_PIXELS", 100_001);
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(await pool.run("pixelLimit")).toBe(100_001);
  await pool.transcode(PHOTO, { size: 8 });
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("100001"), "DecompressionBombWarning");
});

test("a job that hangs or kills its worker fails alone", async () => {
  const jobs = [pool.run("spin", [], { timeout: 20 }), pool.run("exit"), pool.run("crash")].map(failureOf);
  const next = pool.run("echo", [1]);
  const [late, exited, crashed] = await Promise.all(jobs);
  expect([late, exited, crashed].map((error) => error.constructor)).toEqual([
    TimeoutError,
    WorkerError,
    WorkerError,
  ]);
  expect([exited.message, crashed.cause.message]).toEqual([
    expect.stringMatching(/exit.*code 3/),
    expect.stringMatching(/no such file/),
  ]);
  expect([await next, pool.pending]).toEqual([1, 0]);
});

test("one signal stops a running job and those that wait, with one listener", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const jobs = Array.from({ length: 20 }, () => failureOf(pool.run("spin", [flag], { signal })));
  await vi.waitUntil(() => Atomics.load(flag, 0), { timeout: 30_000, interval: 5 });
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  controller.abort("enough");
  expect(new Set(await Promise.all(jobs))).toEqual(new Set(["enough"]));
  expect([getEventListeners(signal, "abort"), pool.pending]).toEqual([[], 0]);
  await expect(pool.transcode(PHOTO, { signal })).rejects.toBe("enough");
});

test("the queue is bounded, and closing lets it drain", async () => {
  const small = ownPool({ threads: 2, maxQueue: 1 });
  const jobs = [0, 1, 2].map((number) => small.run("echo", [number]));
  const upload = transfer(Uint8Array.of(1));
  await expect(small.transcode(upload)).rejects.toThrow(QueueFullError);
  expect([upload.length, small.pending]).toEqual([1, 3]);
  const closing = small.close();
  await expect(small.run("echo")).rejects.toThrow(/closed/);
  await closing;
  expect(await Promise.all(jobs)).toEqual([0, 1, 2]);
});

test("a module that does not load fails its jobs, with the reason", async () => {
  const broken = ownPool({ module: "no-such-module.js", threads: 2 });
  for (const error of await Promise.all([1, 2, 3].map(() => failureOf(broken.run("echo")))))
    expect([error.constructor, error.cause.code]).toEqual([WorkerError, "ERR_MODULE_NOT_FOUND"]);
});

test("bytes that have moved are refused, and cost no worker", async () => {
  const worker = await pool.run("whoAmI");
  const bytes = new Uint8Array(readFileSync(PHOTO));
  const view = new DataView(bytes.buffer);
  const [first, second] = [8, 16].map((size) => pool.transcode(transfer(bytes), { size }));
  const refused = [second, first.then(() => pool.transcode(bytes))];
  for (const value of [bytes, bytes.buffer, transfer([bytes.buffer]), view])
    refused.push(first.then(() => pool.run("echo", [value])));
  for (const error of await Promise.all(refused.map(failureOf)))
    expect([error.constructor, error.message]).toEqual([ValueError, expect.stringMatching(/have moved/)]);
  expect(await pool.run("echo", [transfer(new Uint8Array(0))])).toHaveLength(0);
  expect(await pool.run("whoAmI")).toBe(worker);
});

test("a message that cannot be read fails its job alone", async () => {
  await expect(pool.run("missJob")).rejects.toThrow(/missJob: it could not read its job: garbled/);
  await expect(pool.run("garble")).rejects.toThrow(/garble: its answer could not be read/);
  await expect(pool.run("serveAgain")).rejects.toThrow(/called serve\(\) already/);
  expect(await pool.run("echo", [1])).toBe(1);
});

test("a worker that never gets ready fails its jobs", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const mute = ownPool({
    module: undefined,
    worker: () => new Worker("setInterval(() => {}, 1000)", { eval: true }),
  });
  const failure = failureOf(mute.run("echo"));
  vi.advanceTimersByTime(29_000);
  expect(mute.pending).toBe(1);
  vi.advanceTimersByTime(1000);
  expect((await failure).message).toMatch(/could not start: it was not ready within 30000 ms/);
  expect(vi.getTimerCount()).toBe(0);
});

describe.runIf(process.platform !== "win32")("a worker's Ghostscript", () => {
  const eps = Image.new("L", [1, 1]).toBuffer("EPS");

  /** A script in its place, which notes its id and its temporary folder. */
  function standIn(line: string) {
    const at = scratchFolder();
    const script = `#!/bin/sh\necho "$$ $TMPDIR" > ${at("new")}; mv ${at("new")} ${at("note")}\n${line}\n`;
    writeFileSync(at("gs"), script, { mode: 0o755 });
    const started = () => vi.waitUntil(() => existsSync(at("note")), { timeout: 30_000, interval: 5 });
    async function expectGone() {
      const [id, folder] = readFileSync(at("note"), "utf8").trim().split(" ");
      expect(existsSync(folder)).toBe(false);
      await vi.waitFor(() => expect(() => process.kill(Number(id), 0)).toThrow("ESRCH"), 5000);
    }
    return { binary: at("gs"), started, expectGone };
  }

  test("gives its page, or its failure", async () => {
    const { binary, expectGone } = standIn("printf 'P5 1 1 255 A'");
    expect(await pool.run("drawEps", [binary, eps])).toBe(65);
    await expectGone();
    const failing = standIn("echo Error: no >&2; exit 1").binary;
    await expect(pool.run("drawEps", [failing, eps])).rejects.toThrow(/could not draw.*Error: no/);
    await expect(pool.run("drawEps", [standIn("exec sleep 60").binary, eps, 20])).rejects.toThrow(
      /within 20 ms/,
    );
    await expect(pool.run("drawEps", ["no-such-ghostscript", eps])).rejects.toThrow(/cannot be started/);
  });

  test.each(["timeout", "abort"])("ends with the job's %s, and leaves no folder", async (way) => {
    const { binary, started, expectGone } = standIn("exec sleep 60");
    const controller = new AbortController();
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const failure = failureOf(
      pool.run("drawEps", [binary, eps], { signal: controller.signal, timeout: 54_321 }),
    );
    await started();
    if (way === "abort") controller.abort();
    else timers.mock.calls.find(([, delay]) => delay === 54_321)![0]();
    expect((await failure).name).toBe(way === "abort" ? "AbortError" : "TimeoutError");
    await expectGone();
  });
});
