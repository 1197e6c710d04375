import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  watch,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Image, ImageSequence } from "pillow-ts";
import { describe, expect, test } from "vitest";
import { noisy, scratchFolder } from "../../core/test/scratch.ts";

const COMMAND = resolve("dist/pillow-ts-command.js");

/** A folder with a picture of 300 by 200 under each name. */
function setUp(...pictures: string[]) {
  const at = scratchFolder();
  for (const name of pictures) {
    mkdirSync(dirname(at(name)), { recursive: true });
    Image.new("RGB", [300, 200], "teal").save(at(name));
  }
  const run = (line: string | string[], input?: Uint8Array) =>
    spawnSync(process.execPath, [COMMAND, ...(Array.isArray(line) ? line : line.split(" "))], {
      cwd: at(),
      encoding: "latin1",
      input,
    });
  const filesIn = (folder: string) =>
    readdirSync(at(folder), { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(at(folder, name)).isFile())
      .sort();
  return { at, run, filesIn };
}

test("thumbnails are upright and keep the profile, and a bad file stops nothing", () => {
  const { at, run } = setUp();
  const [photo, exif, icc_profile] = [
    Image.new("RGB", [200, 100], "blue"),
    new Image.Exif(),
    Uint8Array.of(1, 2, 3),
  ];
  photo.paste("red", [0, 0, 100, 100]);
  exif.set(0x0112, 6);
  photo.save(at("a.jpg"), { exif, icc_profile });
  writeFileSync(at("bad.jpg"), "<html>Not found</html>");
  Image.new("I;16", [80, 80], 0x8080).save(at("deep.png"));

  const { status, stderr } = run("thumbnail bad.jpg a.jpg deep.png --size 30x40 --to jpg -o small");
  expect([status, readdirSync(at("small"))]).toEqual([1, ["a.jpg", "deep.jpg"]]);
  expect(stderr).toMatch(/bad\.jpg: .*an HTML page/);
  const small = Image.open(at("small/a.jpg"));
  expect([small.size, small.info.icc_profile, small.getexif().size]).toEqual([[20, 40], icc_profile, 0]);
  expect(small.getpixel([10, 3])[0]).toBeGreaterThan(240);
  expect(Image.open(at("small/deep.jpg")).getextrema()).toEqual([128, 128]);
});

test("convert flattens transparency for JPEG and keeps animation for WebP", () => {
  const { at, run } = setUp();
  Image.new("RGBA", [8, 8]).save(at("clear.png"));
  Image.new("RGB", [8, 8], "red").save(at("two.gif"), {
    append_images: [Image.new("RGB", [8, 8], "blue")],
    duration: [30, 70],
    loop: 0,
  });
  expect([run("convert clear.png -t jpg").status, run("convert two.gif -t webp").status]).toEqual([0, 0]);
  expect(Image.open(at("clear.jpg")).getpixel([0, 0])).toEqual([255, 255, 255]);
  const animation = Image.open(at("two.webp"));
  expect([
    ImageSequence.all_frames(animation).map((frame) => frame.info.duration),
    animation.info.loop,
  ]).toEqual([[30, 70], 0]);
});

test("nothing is overwritten unless asked", () => {
  const { at, run } = setUp();
  for (const name of ["a.png", "b.bmp", "b.gif"]) Image.new("L", [300, 300]).save(at(name));
  const before = readFileSync(at("a.png"));
  const { status, stderr } = run("thumbnail a.png b.bmp b.gif -t png -o .");
  expect([status, readFileSync(at("a.png"))]).toEqual([1, before]);
  expect(stderr).toMatch(/a\.png exists; pass --overwrite[^]*b\.png is already the output of b\.bmp/);
  expect(run("thumbnail a.png -o . --overwrite").status).toBe(0);
  expect(run("info a.png b.bmp").stdout).toBe("a.png: PNG 256x256 L\nb.bmp: BMP 300x300 L\n");
});

test("folders and patterns keep their structure, and other files are skipped", () => {
  const { at, run, filesIn } = setUp("in/a.jpg", "in/2024/b.PNG", "in/.cache/c.png", "in/[1].gif");
  writeFileSync(at("in/notes.txt"), "no picture");
  const lines = [
    "in -o one",
    "in/a.jpg in/2024 in/[1].gif -o shell",
    "in/* -o star",
    "in/**/*.{PNG,bmp} -o deep",
  ];
  expect(lines.map((line) => run(`thumbnail ${line}`).status)).toEqual([0, 0, 0, 0]);
  const all = ["2024/b.PNG", "[1].gif", "a.jpg"];
  expect(["one", "shell", "star", "deep"].map(filesIn)).toEqual([all, all, all, ["2024/b.PNG"]]);
  expect(run("info in/*.webp")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no picture matches/),
  });
});

test("a second run does only what is new, and makes no thumbnails of thumbnails", () => {
  const { at, run, filesIn } = setUp("a.png", "a.thumbnail.png", "b.png", "small/a.png");
  expect(run("thumbnail . -o small")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/skipped a\.png: the output exists[^]*1 of 1 files/),
  });
  expect(filesIn("small")).toEqual(["a.png", "b.png"]);

  expect(run("thumbnail a.png a.thumbnail.png --overwrite").status).toBe(0);
  expect(filesIn(".")).toEqual(["a.png", "a.thumbnail.png", "b.png", "small/a.png", "small/b.png"]);
  expect(Image.open(at("a.thumbnail.png")).size).toEqual([256, 171]);

  expect([run("convert small -t bmp").status, run("convert small -t bmp --overwrite").status]).toEqual([
    0, 0,
  ]);
});

test("convert takes an input and an output, and keeps the metadata", () => {
  const { at, run } = setUp();
  Image.new("RGB", [8, 8]).save(at("a.webp"), { exif: new Map([[271, "Acme"]]) });
  expect(run("convert a.webp new/b.jpg").status).toBe(0);
  expect(Image.open(at("new/b.jpg")).getexif().get(271)).toBe("Acme");
  expect(run("convert a.webp new/b.jpg").stderr).toMatch(/exists; pass --overwrite/);
  expect(run("convert a.webp b.bmp")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^pillow-ts: warning: the EXIF/),
  });
  expect(run("convert a.webp b.txt").stderr).toMatch(/names no format/);
  expect(run("convert a.webp").stderr).toMatch(/needs a format/);
});

test("- is standard input and output", () => {
  const { at, run } = setUp("a.png");
  const bytes = readFileSync(at("a.png"));
  const small = Image.open(Buffer.from(run("thumbnail - -s 30x10 --fit cover", bytes).stdout, "latin1"));
  expect([small.format, small.size]).toEqual(["PNG", [30, 10]]);
  expect(run("convert a.png - -t gif").stdout).toMatch(/^GIF8/);
  expect([run("convert - b.bmp", bytes).status, Image.open(at("b.bmp")).format]).toEqual([0, "BMP"]);
  expect(run("info - --json", bytes).stdout).toBe(
    '{"file":"-","format":"PNG","mode":"RGB","width":300,"height":200,"frames":1,"orientation":1,"profile":false}\n',
  );
});

test("the pages of a TIFF become frames, unless only the first is asked for", () => {
  const { at, run } = setUp();
  Image.new("L", [8, 8]).save(at("a.tif"), { append_images: [Image.new("L", [8, 8], 255)] });
  run("convert a.tif all.gif");
  run("convert a.tif one.gif --first-frame");
  expect(["all.gif", "one.gif"].map((name) => Image.open(at(name)).n_frames)).toEqual([2, 1]);
});

test("--version is the package's", () => {
  expect(setUp().run("--version").stdout.trim()).toBe(
    JSON.parse(readFileSync("package.json", "utf8")).version,
  );
});

test("an interrupt leaves whole files only, and the command dies of it", async () => {
  const { at, filesIn } = setUp();
  const bytes = noisy("RGB", 400, 400).toBuffer("BMP");
  for (const folder of ["in", "out"]) mkdirSync(at(folder));
  for (let i = 0; i < 60; i++) writeFileSync(at("in", `${i}.bmp`), bytes);
  const watcher = watch(at("out"));
  const command = spawn(process.execPath, [COMMAND, ..."convert in -t png -o out -j 2".split(" ")], {
    cwd: at(),
  });
  // The first change is a temporary file.
  await once(watcher, "change");
  command.kill("SIGINT");
  watcher.close();
  expect(await once(command, "exit")).toEqual([null, "SIGINT"]);
  expect(filesIn("out").length).toBeLessThan(60);
  for (const name of filesIn("out"))
    expect([name, Image.open(at("out", name)).tobytes().length]).toEqual([
      expect.stringMatching(/^\d+\.png$/),
      480_000,
    ]);
});

test("only the documented letters of a pattern are special, and a name that exists comes first", () => {
  const folders = ["P (24)", "P 24", "P [24]", "P 2", "!P", "P+(a|b)", "Pa", "P {a,b}", "P a"];
  const { run } = setUp(...folders.map((folder) => `${folder}/a (1).png`), "P 24/a 1.png");
  const matches = (...words: string[]) => run(["info", ...words]).stdout.match(/^[^:\n]+/gm);
  const literal = ["P (24)", "P [24]", "!P", "P+(a|b)", "P {a,b}"];
  expect(matches(...literal.map((folder) => `${folder}/*.png`))).toEqual(
    literal.map((folder) => `${folder}/a (1).png`),
  );
  expect(matches("P 24/*(1).png", "P [!a-z]/?*", "{Pa/*,none}.png", "**/a 1.png")).toEqual([
    "P 24/a (1).png",
    "P 2/a (1).png",
    "Pa/a (1).png",
    "P 24/a 1.png",
  ]);
});

test("a pattern has ranges and named classes, and names with its very brackets come first", () => {
  const { run } = setUp(
    ..."a1 a2 a4 a10 b09 b10 b9 cb cd d1 d_ dx e7 ex f1 f[1] g[x]3 h1 h3 h5"
      .split(" ")
      .map((name) => `${name}.png`),
  );
  const words = "a{10..3} b{08..10} c{a..c} d[[:digit:]_] e[![:digit:]] f[1]* g[x][0-9] h{1,{2..3}}".split(
    " ",
  );
  expect(run(["info", ...words.map((word) => `${word}.png`)]).stdout.match(/^[^.\n]+/gm)).toEqual(
    "a4 a10 b09 b10 cb d_ d1 ex f[1] g[x]3 h1 h3".split(" "),
  );
});

describe.runIf(process.platform === "linux")("odd names and links", () => {
  const widthOf = (path: string) => Image.open(path).width;

  test("** follows links to folders, though not in a circle, and a folder does not", () => {
    const { at, run, filesIn } = setUp("in/sub/a.png", "other/deep/b.png");
    for (const [link, target] of Object.entries({
      "in/alias": "sub",
      "in/link": "../other",
      "in/sub/up": "..",
      "other/back": "../in/sub",
    }))
      symlinkSync(target, at(link));
    expect(run("thumbnail in/**/*.png -o all").stderr).toMatch(/skipped in\/alias\/up.*leads back/);
    expect(filesIn("all")).toEqual(["alias/a.png", "link/back/a.png", "link/deep/b.png", "sub/a.png"]);
    expect(run("thumbnail in/**/")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^(?![^]*link to a folder)[^]*2 of 2/),
    });
    expect(run("info in i*/").stdout).not.toMatch(/link|alias/);
  });

  test("the system resolves ..", () => {
    const { at, run, filesIn } = setUp("real/a.png", "real/sub/b.png", "a.png");
    symlinkSync("real/sub", at("link"));
    for (const [size, word] of [
      [90, "link/../a.png"],
      [80, "link/../a*"],
      [70, "link/.."],
    ]) {
      expect(run(`thumbnail ${word} -s ${size} --suffix= --overwrite`).status).toBe(0);
      expect([widthOf(at("real/a.png")), widthOf(at("a.png"))]).toEqual([size, 300]);
    }
    expect(run("thumbnail l*/../../a.png -o link/../out").status).toBe(0);
    expect([filesIn("real/out"), run("info a.png link/../a.png").stdout.match(/PNG/g)]).toEqual([
      ["a.png"],
      ["PNG", "PNG"],
    ]);
  });

  test("no link leads an output onto an input, or to a new file elsewhere", () => {
    const { at, run } = setUp("a.bmp", "b.bmp", "c.bmp");
    symlinkSync("b.bmp", at("a.png"));
    linkSync(at("b.bmp"), at("b.png"));
    symlinkSync("elsewhere", at("c.png"));
    expect(
      run("convert a.bmp b.bmp -t png --overwrite").stderr.match(/would replace the input b\.bmp/g),
    ).toHaveLength(2);
    expect(run("convert c.bmp c.png").stderr).toMatch(/c\.png exists/);
    expect([Image.open(at("b.bmp")).format, readdirSync(at()).includes("elsewhere")]).toEqual(["BMP", false]);
  });

  test("a file that appears during the run stays", async () => {
    const { at } = setUp("a.bmp");
    execFileSync("mkfifo", [at("slow")]);
    const command = spawn(process.execPath, [COMMAND, "convert", "slow", "b.jpg"], { cwd: at() });
    // This waits until a worker reads, so the plan is made.
    const pipe = await open(at("slow"), "w");
    writeFileSync(at("b.jpg"), "mine");
    await pipe.writeFile(readFileSync(at("a.bmp")));
    await pipe.close();
    expect(await once(command, "exit")).toEqual([1, null]);
    expect([readFileSync(at("b.jpg"), "utf8"), readdirSync(at())]).toEqual([
      "mine",
      ["a.bmp", "b.jpg", "slow"],
    ]);
  });

  test.each(["in", "in/**/*"])("all that %s leads to is done, refused or counted", (word) => {
    const { at, run, filesIn } = setUp("in/a.bmp", "in/.b.bmp", "in/.c.bmp", "other/d.bmp");
    const latin1 = (name: string) => Buffer.concat([Buffer.from(at()), Buffer.from(`/in/${name}`, "latin1")]);
    writeFileSync(latin1("caf\xe9.bmp"), readFileSync(at("in/a.bmp")));
    mkdirSync(latin1("\xe9t\xe9"));
    writeFileSync(at("in/e.cr2"), "");
    symlinkSync("nowhere", at("in/lost.bmp"));
    const { status, stderr } = run(`convert ${word} -t png -o out`);
    expect([status, filesIn("out")]).toEqual([1, ["a.png"]]);
    for (const line of [
      "skipped in/.b.bmp and 1 more: hidden",
      "skipped in/e.cr2: no extension",
      "in/caf\\xe9.bmp: its name is not UTF-8",
      "in/\\xe9t\\xe9: its name is not UTF-8",
      "in/lost.bmp: cannot open",
    ])
      expect(stderr).toContain(line);
  });

  test("control characters never reach the terminal", () => {
    const odd = "\x1b[2J\x9b\x7f\r\u202e";
    const { at, run } = setUp(`in/${odd}.png`, `in/.${odd}.png`);
    writeFileSync(at("in", `bad${odd}.png`), odd);
    const runs = ["info in", "info in --json", "convert in -t bmp", `info --${odd}.png`].map((line) =>
      run(line),
    );
    const texts = runs.map(({ stdout, stderr }) => Buffer.from(stdout + stderr, "latin1").toString());
    for (const text of texts) {
      expect(text).toContain("[2J");
      expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(runs[1].stdout).file).toBe(`in/${odd}.png`);
  });
});
