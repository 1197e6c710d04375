// Finding fonts among 1,000 files, which are links to the TrueType and OpenType fonts of the tests.
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { ImageFont } from "pillow-ts";
import { median } from "../meters.ts";
import { settings } from "../scenario.ts";

const COUNT = 1000;
const PACKAGES = ["dejavu-fonts-ttf", "source-sans", "@expo-google-fonts"].map((name) =>
  resolve("node_modules", name),
);
const FAMILIES = ["DejaVu Sans", "Source Sans 3", "Poppins", "Arimo", "serif", "monospace"];

const files = PACKAGES.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[ot]tf$/.test(name))
    .map((name) => join(folder, name)),
);
const folder = join(settings.folder, "fonts");
mkdirSync(folder);
for (let i = 0; i < COUNT; i++) symlinkSync(files[i % files.length], join(folder, `${i}.ttf`));
// On Linux, this hides the machine's own.
process.env.XDG_DATA_DIRS = process.env.XDG_DATA_HOME = join(settings.folder, "none");

function millisecondsOf(work: () => unknown): number {
  const now = (): number =>
    settings.cpu ? (process.cpuUsage().user + process.cpuUsage().system) / 1000 : performance.now();
  const start = now();
  work();
  return now() - start;
}

const later = (text?: string): string => {
  const times = Array.from({ length: 200 }, (_, i) =>
    millisecondsOf(() =>
      ImageFont.find({ family: FAMILIES[i % FAMILIES.length], weight: 100 + 100 * (i % 7), text }),
    ),
  );
  return `${median(times).toFixed(2)} ms`;
};

const first = millisecondsOf(() => (ImageFont.register(folder), ImageFont.find({ family: FAMILIES[0] })));
console.log("Installed fonts");
console.log(`- the first find among ${COUNT} files: ${first.toFixed(0)} ms`);
console.log(`- a later one: ${later()}, or with fallbacks for a text: ${later("Hello, мир, שלום, नमस्ते")}`);
