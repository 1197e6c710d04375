import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { host } from "@pillow-ts/platform";
import { Image, OSError } from "pillow-ts";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { noisy, scratchFolder } from "./scratch.ts";

afterEach(() => vi.restoreAllMocks());

const picture = noisy("RGB", 200, 150);
const bmp = Buffer.from(picture.toBuffer("BMP"));
const holds = (path: string, bytes = bmp) => expect(fs.readFileSync(path).equals(bytes)).toBe(true);
const failWith = (code: string) => () => {
  throw Object.assign(new Error(`${code}: refused`), { code });
};
const isRoot = process.geteuid?.() === 0;
const isLinux = process.platform === "linux";
const hasAccessLists = isLinux && spawnSync("setfacl", ["--version"]).status === 0;

describe.each([
  ["save", async (path: string, im = picture) => im.save(path, "BMP")],
  ["saveAsync", (path: string, im = picture) => im.saveAsync(path, "BMP")],
])("%s", (_, save) => {
  test("lets the system resolve .. after a linked folder", async () => {
    const at = scratchFolder();
    fs.mkdirSync(at("releases/v1"), { recursive: true });
    fs.symlinkSync("releases/v1", at("current"));
    fs.symlinkSync("current/../a", at("link"));
    fs.writeFileSync(at("a"), "unrelated");
    await save(at("link"));
    await save(`${at("current")}/../b`);
    holds(at("releases/a"));
    holds(at("releases/b"));
    holds(at("a"), Buffer.from("unrelated"));
    expect(bmp.equals(Image.open(`${at("current")}/../b`).toBuffer())).toBe(true);
  });

  test.each([3, 200_000])("keeps the other names of a file of %i bytes", async (size) => {
    const at = scratchFolder();
    fs.writeFileSync(at("a"), new Uint8Array(size));
    fs.linkSync(at("a"), at("b"));
    await expect(save(at("a"), Image.new("CMYK", [1, 1]))).rejects.toThrow(OSError);
    holds(at("b"), Buffer.alloc(size));
    await save(at("a"));
    holds(at("b"));
  });

  test("leaves a file with other names whole when the disk is full", async () => {
    const at = scratchFolder();
    fs.writeFileSync(at("a"), "old");
    fs.linkSync(at("a"), at("b"));
    const { writeSync } = fs;
    vi.spyOn(fs, "writeSync")
      .mockImplementationOnce((fd, bytes, from, _, to) => writeSync(fd, bytes, from, 9, to))
      .mockImplementationOnce(failWith("ENOSPC"));
    await expect(save(at("a"))).rejects.toMatchObject({ name: "OSError", code: "ENOSPC" });
    holds(at("b"), Buffer.from("old"));
  });

  test.runIf(isRoot).each([0o644, 0o640])("keeps the owner and the mode %i", async (mode) => {
    const path = scratchFolder()("a");
    fs.writeFileSync(path, "old", { mode });
    fs.chownSync(path, 1234, 4321);
    await save(path);
    expect(fs.statSync(path)).toMatchObject({
      uid: 1234,
      gid: 4321,
      mode: 0o100000 | mode,
      size: bmp.length,
    });
  });

  test.each([
    ["600", true],
    ["644", true],
    ["640", false],
    ["664", false],
  ])("renames over a file of mode %s: %s", async (mode, isRenamed) => {
    const path = scratchFolder()("a");
    fs.writeFileSync(path, "old");
    fs.chmodSync(path, mode);
    const { ino } = fs.statSync(path);
    await save(path);
    holds(path);
    expect(fs.statSync(path).ino !== ino).toBe(isRenamed);
  });

  test.runIf(hasAccessLists).each([
    ["600", "-m u:1234:rw a"],
    ["600", "-m g:1234:r a"],
    ["644", "-m u:1234:rw a"],
    ["640", "-d -m u:1234:rw ."],
  ])("grants no more than a file of mode %s did after setfacl %s", async (mode, line) => {
    const at = scratchFolder();
    const list = () => execFileSync("getfacl", ["-n", "a"], { cwd: at(), encoding: "utf8" });
    fs.writeFileSync(at("a"), "old");
    fs.chmodSync(at("a"), mode);
    execFileSync("setfacl", line.split(" "), { cwd: at() });
    const before = list();
    await save(at("a"));
    holds(at("a"));
    expect(list()).toBe(before);
  });

  test.each([0o555, 0o1777])(
    "saves a writable file, and no read-only one, in a folder of mode %i",
    async (mode) => {
      const at = scratchFolder();
      for (const [name, access] of [
        ["open", 0o666],
        ["locked", 0o444],
      ] as const) {
        fs.writeFileSync(at(name), "old");
        fs.chmodSync(at(name), access);
      }
      fs.chmodSync(at(), mode);
      if (isRoot) process.seteuid!(65534);
      try {
        await save(at("open"));
        await expect(save(at("locked"))).rejects.toMatchObject({ code: "EACCES" });
      } finally {
        if (isRoot) process.seteuid!(0);
        fs.chmodSync(at(), 0o700);
      }
      holds(at("open"));
      expect(fs.readdirSync(at())).toEqual(["locked", "open"]);
    },
  );

  test("writes in place a file that cannot be renamed over", async () => {
    const at = scratchFolder();
    fs.writeFileSync(at("a"), "old");
    vi.spyOn(fs, "renameSync").mockImplementation(failWith("EBUSY"));
    await save(at("a"));
    holds(at("a"));
    expect(fs.readdirSync(at())).toEqual(["a"]);
  });

  test.runIf(isLinux)("writes through a link to a descriptor", async () => {
    const at = scratchFolder();
    const descriptor = fs.openSync(at("out"), "w+");
    onTestFinished(() => fs.closeSync(descriptor));
    await save(`/dev/fd/${descriptor}`);
    expect(fs.readFileSync(descriptor).equals(bmp)).toBe(true);
  });

  test("reports a path that is no file's", async () => {
    const at = scratchFolder();
    await expect(save(at("none", "a"))).rejects.toMatchObject({ name: "FileNotFoundError" });
    for (const path of [at(), `${at("a")}/`]) await expect(save(path)).rejects.toThrow(OSError);
    expect(fs.readdirSync(at())).toEqual([]);
  });
});

test.each([true, false])("a new file takes only a free name; the disk has links: %s", async (hasLinks) => {
  const at = scratchFolder();
  if (!hasLinks) vi.spyOn(fs, "linkSync").mockImplementation(failWith("EPERM"));
  await host.createFileAsync(at("a"), bmp);
  const late = host.createFileAsync(at("b"), bmp);
  fs.writeFileSync(at("b"), "first");
  await expect(late).rejects.toMatchObject({ name: "OSError", code: "EEXIST" });
  holds(at("a"));
  holds(at("b"), Buffer.from("first"));
  expect(fs.readdirSync(at())).toEqual(["a", "b"]);
});

test("a later change of the working folder does not matter", async () => {
  const [at, before] = [scratchFolder(), process.cwd()];
  process.chdir(at());
  const saving = picture.saveAsync("a.bmp");
  process.chdir(before);
  await saving;
  process.chdir(at());
  const opening = Image.openAsync("a.bmp");
  process.chdir(before);
  expect((await opening).size).toEqual(picture.size);
});

describe.runIf(isLinux)("a FIFO", () => {
  const makeFifo = () => {
    const path = scratchFolder()("fifo");
    execFileSync("mkfifo", [path]);
    return path;
  };

  test.each(["reader", "writer"])("carries a file when the %s comes first", async (first) => {
    const path = makeFifo();
    const after = (side: string) => new Promise((resolve) => setTimeout(resolve, side === first ? 0 : 20));
    const [im] = await Promise.all([
      after("reader").then(() => Image.openAsync(path)),
      after("writer").then(() => picture.saveAsync(path, "BMP")),
    ]);
    expect(bmp.equals(im.toBuffer())).toBe(true);
  });

  test("holds no thread while nobody is at the other end, and can be aborted", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const waiting = Array.from({ length: 5 }, () => [
      Image.openAsync(makeFifo(), { signal }),
      picture.saveAsync(makeFifo(), "BMP", { signal }),
    ]).flat();
    await picture.saveAsync(scratchFolder()("a.bmp"));
    controller.abort(new Error("stop"));
    await Promise.all(waiting.map((call) => expect(call).rejects.toThrow("stop")));
  });
});

describe("an open file", () => {
  const second = noisy("RGB", 200, 150, 2);

  test("is not read when a save replaces it", () => {
    const path = scratchFolder()("a.tif");
    picture.save(path, { append_images: [second] });
    fs.chmodSync(path, 0o644);
    using im = Image.open(path);
    im.load();
    const reads = vi.spyOn(fs, "readSync");
    im.save(path);
    expect(reads).not.toHaveBeenCalled();
  });

  test("keeps its frames when a save writes over it in place", () => {
    const at = scratchFolder();
    picture.save(at("a.tif"), { append_images: [second] });
    fs.linkSync(at("a.tif"), at("b.tif"));
    using im = Image.open(at("b.tif"));
    im.save(at("a.tif"));
    im.seek(1);
    expect(Buffer.compare(im.tobytes(), second.tobytes())).toBe(0);
  });

  test("loads after it is deleted, even if the process ran out of descriptors", () => {
    const at = scratchFolder();
    const images = Array.from({ length: 60 }, (_, i) => {
      Image.new("L", [200, 100], i).save(at(`${i}.bmp`));
      if (i % 20 === 19) vi.spyOn(fs, "openSync").mockImplementationOnce(failWith("EMFILE"));
      return Image.open(at(`${i}.bmp`));
    });
    for (const name of fs.readdirSync(at())) fs.rmSync(at(name));
    expect(images.map((im) => im.getextrema())).toEqual(images.map((_, i) => [i, i]));
  });
});
