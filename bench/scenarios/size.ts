// What users download: each program bundled and minified by esbuild, then gzipped.
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const RESIZE = `export const run = (bytes) => Image.open(bytes).resize([320, 200]).toBuffer("JPEG");`;
const CAPTION = `export const caption = (im) => ImageDraw.Draw(im).text([8, 8], "Hello");`;
const PROGRAMS = [
  {
    name: "pillow-ts/slim with PNG and JPEG: open, resize, save",
    source: `import { Image } from "pillow-ts/slim"; import { jpeg, png } from "pillow-ts/formats";
      Image.registerFormats(png, jpeg); ${RESIZE}`,
  },
  { name: "the same on pillow-ts", source: `import { Image } from "pillow-ts"; ${RESIZE}` },
  { name: "and drawing text", source: `import { Image, ImageDraw } from "pillow-ts"; ${RESIZE} ${CAPTION}` },
  {
    name: "a Cloudflare Worker that does so, with its .wasm files",
    source: `import { Image, ImageDraw } from "pillow-ts"; ${RESIZE} ${CAPTION}`,
    conditions: ["workerd"],
  },
];

const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000).toLocaleString("en")} KB`;

console.log("Size");
for (const { name, source, conditions } of PROGRAMS) {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: process.cwd() },
    // Without the project's paths, "pillow-ts" is the built package.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    conditions,
    loader: { ".wasm": "copy" },
    outdir: "output",
    write: false,
  });
  const bytes = Buffer.concat(outputFiles.map(({ contents }) => contents));
  console.log(`- ${name}: ${kilobytes(gzipSync(bytes).length)} gzipped, ${kilobytes(bytes.length)} minified`);
}

const npm = (...args: string[]): string => execFileSync("npm", args, { encoding: "utf8" });
const packedBytes = (folder: string): number =>
  (
    JSON.parse(npm("pack", folder, "--dry-run", "--json", "--ignore-scripts")) as [{ unpackedSize: number }]
  )[0].unpackedSize;
const dependencies = npm("ls", "--omit=dev", "--omit=peer", "--all", "--parseable", "--workspaces=false")
  .trim()
  .split("\n")
  .slice(1);
const installed = [".", ...dependencies].map(packedBytes).reduce((sum, bytes) => sum + bytes);
console.log(`- installed, with its ${dependencies.length} dependencies: ${kilobytes(installed)}`);
