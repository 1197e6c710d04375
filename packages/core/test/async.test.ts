import { createReadStream, createWriteStream, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { PassThrough, Writable } from "node:stream";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { FileNotFoundError, Image, ValueError } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noisy, scratchFolder } from "./scratch.ts";

const picture = noisy("RGB", 40, 30);
const file = picture.toBuffer("BMP");

describe("openAsync", () => {
  test("takes every kind of source", async () => {
    const path = scratchFolder()("a.bmp");
    writeFileSync(path, file);
    const sources = [
      path,
      file,
      new Blob([file]),
      new Response(file),
      new Blob([file]).stream(),
      createReadStream(path, { highWaterMark: 99 }),
    ];
    for (const source of sources)
      expect((await Image.openAsync(source)).tobytes()).toEqual(picture.tobytes());
  });

  test("stops an endless stream at the limit, and cancels it", async () => {
    let cancelled = false;
    const endless = new ReadableStream({
      pull: (queue) => queue.enqueue(new Uint8Array(1000)),
      cancel: () => void (cancelled = true),
    });
    await expect(Image.openAsync(endless, { maxBytes: 10_000 })).rejects.toMatchObject({
      name: "OSError",
      code: "EFBIG",
    });
    expect(cancelled).toBe(true);
    await expect(Image.openAsync(new Blob([file]), { maxBytes: file.length })).resolves.toBeInstanceOf(Image);
  });

  test("gives up on a stalled stream when aborted", async () => {
    const [stalled, controller] = [new PassThrough(), new AbortController()];
    const opening = Image.openAsync(stalled, { signal: controller.signal });
    controller.abort(new Error("too slow"));
    await expect(opening).rejects.toThrow("too slow");
    expect(stalled.destroyed).toBe(true);
  });

  test("names a failed response and a missing file", async () => {
    await expect(Image.openAsync(new Response("gone", { status: 404 }))).rejects.toThrow(/status 404/);
    await expect(Image.openAsync("no-such.png")).rejects.toThrow(FileNotFoundError);
  });
});

describe("saveAsync", () => {
  test("writes to a path, a Node stream and a web stream", async () => {
    const at = scratchFolder();
    await picture.saveAsync(at("a.bmp"));
    await picture.saveAsync(createWriteStream(at("b")), "BMP");
    await picture.saveAsync(Writable.toWeb(createWriteStream(at("c"))), { format: "BMP" });
    for (const name of ["a.bmp", "b", "c"]) expect(Buffer.compare(readFileSync(at(name)), file)).toBe(0);
  });

  test("leaves the old file, and nothing else, when aborted", async () => {
    const [at, controller] = [scratchFolder(), new AbortController()];
    writeFileSync(at("a.bmp"), "old");
    const saving = picture.saveAsync(at("a.bmp"), { signal: controller.signal });
    controller.abort(new Error("stop"));
    await expect(saving).rejects.toThrow("stop");
    expect([readdirSync(at()), readFileSync(at("a.bmp"), "utf8")]).toEqual([["a.bmp"], "old"]);
  });

  test("reports a stream that fails", async () => {
    const failing = new Writable({ write: (_, __, done) => done(new Error("broken pipe")) });
    await expect(picture.saveAsync(failing, "BMP")).rejects.toThrow("broken pipe");
  });
});

test("toBlob carries the media type", async () => {
  const blob = await picture.toBlob("bmp");
  expect([blob.type, new Uint8Array(await blob.arrayBuffer())]).toEqual(["image/bmp", file]);
});

test("an image moves through a port without a copy", () => {
  const im = noisy("P", 40, 30);
  im.putpalette([1, 2, 3]);
  im.info.dpi = [72, 72];
  const memory = im.im.row(0).buffer;
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(...im.toTransferable());
  const { message } = receiveMessageOnPort(port2)!;
  port1.close();

  const moved = Image.fromTransferable(message);
  expect([moved.tobytes(), moved.getpalette(), moved.info]).toEqual([
    noisy("P", 40, 30).tobytes(),
    [1, 2, 3],
    { dpi: [72, 72] },
  ]);
  expect(memory.byteLength).toBe(0);
  expect(() => im.load()).toThrow(ValueError);
  expect(() => Image.fromTransferable(message)).toThrow(ValueError);
});
