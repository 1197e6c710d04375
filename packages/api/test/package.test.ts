import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import * as library from "pillow-ts";
import * as gcmap from "pillow-ts/gcmap";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../../core/test/scratch.ts";
import { manualExamples, namedExamples } from "./examples.ts";
import { installTarball } from "./installed.ts";
import { brokenLinks } from "./links.ts";

/** Uses the kernels and each part that loads late: proj4, the land, the default font, and WebP. */
const PROGRAM = `
  const mapper = new GCMapper({ width: 200, proj: "robin", land: true, cols: () => "white" });
  mapper.set_data([-74, 140], [41, 36], [0, -122], [51, 38]);
  const map = mapper.draw();
  ImageDraw.Draw(map).text([4, 80], "Routes", { font_size: 14 });
  const result = Image.open(map.resize([100, 50]).toBuffer("WEBP", { lossless: true })).tobytes().join();
`;
const IMPORTS = 'import { Image, ImageDraw } from "pillow-ts"; import { GCMapper } from "pillow-ts/gcmap";';
const REQUIRES =
  'const { Image, ImageDraw } = require("pillow-ts"); const { GCMapper } = require("pillow-ts/gcmap");';
const POOL_MISTAKES = `import { Image } from "pillow-ts"; import { Pool } from "pillow-ts/pool";
  const pool = new Pool<typeof import("./jobs.js")>();
  (await pool.run("caption", [Image.new("L", [1, 1]), "a"])).resize([1, 1]);
  // @ts-expect-error
  pool.run("caption", [Image.new("L", [1, 1]), 1]);
  // @ts-expect-error
  pool.run("caption");
  // @ts-expect-error
  pool.run("captoin", []);
  new Pool().run("anything", [1]);`;
const expected = () =>
  new Function("Image", "ImageDraw", "GCMapper", `${PROGRAM} return result;`)(
    library.Image,
    library.ImageDraw,
    gcmap.GCMapper,
  );

let project: string, tarball: string;
beforeAll(() => void ({ project, tarball } = installTarball()));
afterAll(() => rmSync(project, { recursive: true }));

function write(name: string, source: string) {
  writeFileSync(join(project, name), source);
  return join(project, name);
}

const node = (...args: string[]) => execFileSync(process.execPath, args, { encoding: "utf8" }).trim();

function expectToPass(tool: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(resolve("node_modules/.bin", tool), args, {
    cwd: project,
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
}

test("the tarball draws a map by import and by require", () => {
  expect(node(write("a.mjs", `${IMPORTS} ${PROGRAM} console.log(result);`))).toBe(expected());
  expect(node(write("a.cjs", `${REQUIRES} ${PROGRAM} console.log(result);`))).toBe(expected());
});

test("the manual's links and pictures work in the installed package", () => {
  expect(brokenLinks(join(project, "node_modules/pillow-ts"))).toEqual([]);
});

test("a small heap refuses a large array, but does not count garbage as in use", () => {
  const script = `const { Image } = require("pillow-ts");
    const count = (rows) => { try { return Image.new("RGB", [1000, rows]).getdata().length; } catch (error) { return error.name; } };
    console.log([300, 300, 300, 2000].map(count).join());`;
  expect(node("--max-old-space-size=64", write("heap.cjs", script))).toBe("300000,300000,300000,MemoryError");
});

test("a part of the library loads when it is first used", () => {
  const script = `const { Image, ImageFont, JpegImagePlugin } = require("pillow-ts");
    const parts = () => Object.keys(require.cache).flatMap((path) => /late-(\\w+)\\.cjs$/.exec(path)?.[1] ?? []);
    const im = Image.open(Image.new("L", [1, 1]).toBuffer("JPEG"));
    console.log(parts().join(), im instanceof JpegImagePlugin.JpegImageFile);
    ImageFont.MAX_STRING_LENGTH = 2;
    try { ImageFont.load_default().getlength("abc"); } catch (error) { console.log(parts().join(), error.name); }`;
  expect(node(write("parts.cjs", script))).toBe("jpeg true\njpeg,ImageFont ValueError");
});

test("the package has the same names as the source, part by part", () => {
  const script = `import * as library from "pillow-ts";
    console.log(JSON.stringify(Object.entries(library).map(([name, part]) => [name, Object.keys(part).sort()])));`;
  const names = Object.entries(library).map(([name, part]) => [name, Object.keys(part).sort()]);
  expect(Object.fromEntries(JSON.parse(node(write("names.mjs", script))))).toEqual(Object.fromEntries(names));
});

test("import and require give one library, and load no dependency before it is needed", () => {
  const script = `import { Image } from "pillow-ts"; import { GCMapper } from "pillow-ts/gcmap";
    const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    new GCMapper({ width: 8 }).draw().toBuffer("PNG");
    console.log(require("pillow-ts").Image === Image, Object.keys(require.cache).filter((path) => !/pillow-ts.dist.(?!.*generated)/.test(path)));`;
  expect(node(write("once.mjs", script))).toBe("true []");
});

test("fontkit loads when a font is first looked for, and no bundle holds it", () => {
  const font = JSON.stringify(resolve("node_modules/source-sans/WOFF2/TTF/SourceSans3-Black.ttf.woff2"));
  const script = `const { ImageFont } = require("pillow-ts");
    const isLoaded = () => Object.keys(require.cache).some((path) => /node_modules.fontkit/.test(path));
    ImageFont.truetype(${font}).getlength("A");
    const before = isLoaded();
    ImageFont.register(${font});
    console.log(before, ImageFont.find({ family: "Source Sans 3", weight: 900 }).getname()[1], isLoaded());`;
  const entry = write("find.cjs", script);
  expect(node(entry)).toBe("false Black true");

  const at = scratchFolder();
  for (const platform of ["browser", "node"] as const) {
    const outfile = at(`${platform}.cjs`);
    const options = { entryPoints: [entry], outfile, platform, bundle: true, metafile: true } as const;
    const { inputs } = buildSync({ ...options, logLevel: "error" }).metafile;
    expect(Object.keys(inputs).filter((path) => /node_modules.fontkit/.test(path))).toEqual([]);
  }
  expect(node(at("node.cjs"))).toBe("false Black false");
});

test.each(["cjs", "esm"] as const)("esbuild bundles it into one %s file that runs alone", (format) => {
  const outfile = scratchFolder()(format === "cjs" ? "bundle.cjs" : "bundle.mjs");
  const entry = write("entry.mjs", `${IMPORTS} ${PROGRAM} console.log(result);`);
  buildSync({
    entryPoints: [entry],
    outfile,
    format,
    bundle: true,
    platform: "node",
    minify: true,
    logLevel: "error",
  });
  expect(node(outfile)).toBe(expected());
});

test("its types check the manual's examples, and catch mistakes, from ES modules and CommonJS", () => {
  const mistakes = `${IMPORTS} ${PROGRAM} result.toUpperCase();
    // @ts-expect-error
    Image.new("RBG", [1, 1]);
    // @ts-expect-error
    map.resize([1, 1], { resampel: 1 });
    // @ts-expect-error
    map.toBuffer("PNG", { quality: 5 });
    declare module "pillow-ts" { interface SaveOptionsByFormat { DOT: { dots?: number } } }
    map.toBuffer("DOT", { dots: 2 });
    // @ts-expect-error
    map.toBuffer("DOT", { dots: "2" });`;
  const files = [
    write("use.mts", mistakes),
    write("use.cts", mistakes),
    write("pool.mts", POOL_MISTAKES),
    ...Object.entries(namedExamples("docs/pool.md")).flatMap(([name, source]) =>
      name.endsWith(".ts") ? write(name, source) : [],
    ),
    ...manualExamples().map(({ name, source }) => write(`${name.replace(/\W/g, "-")}.mts`, source)),
  ];
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "node16",
    target: "es2022",
    lib: ["es2022"],
    types: ["node"],
  };
  write("package.json", JSON.stringify({ type: "module" }));
  write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
  expectToPass("tsc");
});

test("publint and attw pass", () => {
  expectToPass("publint", "run", tarball, "--strict");
  expectToPass("attw", tarball, "--no-definitely-typed");
});
