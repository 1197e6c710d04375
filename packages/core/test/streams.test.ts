import { once } from "node:events";
import { createReadStream } from "node:fs";
import http from "node:http";
import http2 from "node:http2";
import { Duplex, PassThrough, Stream, Writable } from "node:stream";
import { Image, OSError } from "pillow-ts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { noisy } from "./scratch.ts";

const picture = noisy("RGB", 40, 30);
const file = picture.toBuffer("BMP");
const aborted = AbortSignal.abort(new Error("too late"));
const post = (init = {}) => new Request("http://localhost/", { method: "POST", body: file, ...init });

async function listen(server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void (server.close(), server.closeAllConnections?.()));
  return `http://127.0.0.1:${server.address().port}`;
}

/** Starts an upload that is left unfinished, and gives both ends of it. */
async function upload(protocol: string) {
  const server = protocol === "HTTP/1" ? http.createServer() : http2.createServer();
  const url = await listen(server);
  const session = protocol === "HTTP/1" ? null : http2.connect(url).on("error", () => {});
  const client = session?.request({ ":method": "PUT" }) ?? http.request(url, { method: "PUT", agent: false });
  const leave = () => void (session ?? client).destroy();
  onTestFinished(leave);
  client.on("error", () => {}).write(file);
  const [req, res] = await once(server, "request");
  const status = new Promise((resolve) =>
    client.on("response", (head) => resolve(head.statusCode ?? head[":status"])),
  );
  return { req, res, client, status, leave };
}

describe.each(["HTTP/1", "HTTP/2"])("%s", (protocol) => {
  test("takes an upload and answers with an image", async () => {
    const { req, res, client, status } = await upload(protocol);
    client.end();
    const im = await Image.openAsync(req);
    await im.saveAsync(res, "PNG");
    expect([im.tobytes(), await status]).toEqual([picture.tobytes(), 200]);
  });

  test.each([{ maxBytes: 1000 }, { signal: aborted }])("can still answer after %o", async (options) => {
    const { req, res, status } = await upload(protocol);
    await expect(Image.openAsync(req, options)).rejects.toThrow(/maxBytes|too late/);
    await expect(picture.saveAsync(res, "BMP", { signal: aborted })).rejects.toThrow("too late");
    res.writeHead(413).end();
    expect(await status).toBe(413);
  });

  test("rejects while the client leaves, and after it has", async () => {
    const { req, res, leave } = await upload(protocol);
    const opening = expect(Image.openAsync(req)).rejects.toThrow();
    leave();
    await Promise.all([opening, once(res, "close")]);
    await expect(Image.openAsync(req)).rejects.toThrow();
    await expect(picture.saveAsync(res, "BMP")).rejects.toThrow(OSError);
  });
});

describe("openAsync", () => {
  test("takes a Request, a promise, a data URL and streams in any state", async () => {
    const sources = [
      post(),
      Promise.resolve(new Response(file)),
      Promise.resolve(file),
      picture.toDataURL(),
      new PassThrough().end(file).pause(),
      new PassThrough().end(file).on("readable", () => {}),
    ];
    for (const source of sources)
      expect((await Image.openAsync(source)).tobytes()).toEqual(picture.tobytes());
  });

  test("takes a stream of the oldest kind", async () => {
    const stream = new Stream();
    const opening = Image.openAsync(stream);
    stream.emit("data", file);
    stream.emit("end");
    expect((await opening).size).toEqual([40, 30]);
  });

  test("says what to do with a form, and with a body that was read", async () => {
    await expect(Image.openAsync(post({ body: new FormData() }))).rejects.toThrow("formData()");
    const request = post();
    await request.arrayBuffer();
    await expect(Image.openAsync(request)).rejects.toThrow("clone()");
  });

  test("releases the source when the signal was aborted before", async () => {
    const cancel = vi.fn();
    const [node, missing] = [new PassThrough(), createReadStream("no-such.png")];
    const web = new ReadableStream({ cancel });
    for (const source of [node, missing, web, Promise.resolve(new ReadableStream({ cancel }))])
      await expect(Image.openAsync(source, { signal: aborted })).rejects.toThrow("too late");
    await vi.waitFor(() => expect(cancel).toHaveBeenCalledTimes(2));
    expect([node.destroyed, missing.destroyed, web.locked]).toEqual([true, true, false]);
  });

  test("settles on a stream that is already over", async () => {
    await expect(Image.openAsync(new PassThrough().destroy())).rejects.toThrow(OSError);
    await expect(Image.openAsync(new PassThrough().destroy(new Error("reset")))).rejects.toThrow("reset");
    const read = new PassThrough().end().resume();
    await once(read, "close");
    await expect(Image.openAsync(read)).rejects.toThrow("empty");
  });

  test("leaves the way back of a duplex open", async () => {
    const sent: Uint8Array[] = [];
    const duplex = new Duplex({ read() {}, write: (chunk, _, done) => (sent.push(chunk), done()) });
    duplex.push(file);
    duplex.push(null);
    await (await Image.openAsync(duplex)).saveAsync(duplex);
    expect(Buffer.concat(sent).equals(file)).toBe(true);
  });
});

describe("saveAsync", () => {
  test("settles on a stream that is already over", async () => {
    for (const stream of [new PassThrough().destroy(), new PassThrough().end()])
      await expect(picture.saveAsync(stream, "BMP")).rejects.toThrow(OSError);
    const web = new WritableStream();
    await web.abort(new Error("gone"));
    await expect(picture.saveAsync(web, "BMP")).rejects.toThrow("gone");
    expect(web.locked).toBe(false);
  });

  test("settles when a wrapper of end drops the callback", async () => {
    const stream = new Writable({ write: (_, __, done) => done() });
    const end = stream.end.bind(stream);
    stream.end = (bytes) => end(bytes);
    await picture.saveAsync(stream, "BMP");
    expect(stream.writableFinished).toBe(true);
  });

  test("ends the stream after an abort, but not after a failure to encode", async () => {
    const stream = new PassThrough();
    await expect(Image.new("CMYK", [1, 1]).saveAsync(stream, "PNG")).rejects.toThrow(OSError);
    expect(stream.destroyed).toBe(false);
    await expect(picture.saveAsync(stream, "BMP", { signal: aborted })).rejects.toThrow("too late");
    expect(stream.destroyed).toBe(true);
  });
});
