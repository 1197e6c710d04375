import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Image } from "pillow-ts";
import { HEADLINE } from "./headline.ts";
import { makePicture } from "./picture.ts";
import { loadRows, type Row } from "./row.ts";
import type { Settings } from "./scenario.ts";
import { measureInTurns, type Measurement } from "./turns.ts";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    image: { type: "string" },
    routes: { type: "string" },
    peers: { type: "string", default: "pillow,sharp,jimp" },
    seconds: { type: "string", default: "1" },
    headline: { type: "boolean", default: false },
    cpu: { type: "boolean", default: false },
    unclosed: { type: "boolean", default: false },
  },
});

type Peer = "pillow" | "sharp" | "jimp";
const python = process.env.PILLOW_PYTHON ?? "python3";
const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

async function isPresent(peer: Peer): Promise<boolean> {
  if (peer !== "pillow")
    return import(peer).then(
      () => true,
      () => false,
    );
  return spawnSync(python, ["-c", "import PIL.Image"]).status === 0;
}

const peers: Peer[] = [];
for (const peer of options.peers.split(",").filter(Boolean) as Peer[]) {
  if (await isPresent(peer)) peers.push(peer);
  else
    console.log(
      `${peer} is missing${peer === "pillow" ? ": set PILLOW_PYTHON to a Python that has it" : ""}.`,
    );
}

const folder = mkdtempSync(join(tmpdir(), "pillow-ts-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const photo = options.image ? Image.open(options.image) : makePicture();
(photo.mode === "RGB" ? photo : photo.convert("RGB")).save(join(folder, "photo.ppm"));
for (const file of [join(folder, "photo.png"), join(folder, "photo.jpg")]) {
  const script = "import sys, PIL.Image as I; I.open(sys.argv[1]).save(sys.argv[2])";
  if (peers.includes("pillow")) execFileSync(python, ["-c", script, join(folder, "photo.ppm"), file]);
  else photo.convert("RGB").save(file);
}

function commandOf(row: Row, library: Peer | "ours"): string[] {
  const { cpu, unclosed } = options;
  const job = JSON.stringify({ row: row.name, library, folder, cpu, unclosed, python: row.pillow });
  return library === "pillow"
    ? [python, here("peer.py"), job]
    : [process.execPath, ...process.execArgv, here("measure.ts"), job];
}

/** Our measurement, and that of each peer which can do the work. */
async function measure(row: Row): Promise<[Measurement, ...(Measurement | undefined)[]]> {
  const able = peers.filter((peer) => row[peer]);
  const commands = ["ours" as const, ...able].map((library) => commandOf(row, library));
  const [ours, ...theirs] = await measureInTurns(commands, Number(options.seconds));
  return [ours, ...peers.map((peer) => theirs[able.indexOf(peer)])];
}

const wanted = (name: string): boolean =>
  (!options.headline || HEADLINE.includes(name)) &&
  (filters.length === 0 || filters.some((filter) => name.toLowerCase().includes(filter.toLowerCase())));
const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(2 + Number(value >= 10));
const cell = (m?: Measurement): string =>
  m ? `${figure(m.milliseconds)} ms, ${Math.max(0, m.megabytes).toFixed(0)} MB` : "";

/** A line of a Markdown table. */
function line(name: string, ...cells: string[]): void {
  console.log(`| ${[name.padEnd(44), ...cells.map((text) => text.padStart(15))].join(" | ")} |`);
}

const rows = (await loadRows()).filter(({ name }) => wanted(name));
if (options.headline) rows.sort((a, b) => HEADLINE.indexOf(a.name) - HEADLINE.indexOf(b.name));
const headings = ["pillow-ts", ...peers, "speed ÷ Pillow's", "target"];
if (rows.length > 0) {
  line("Work", ...headings);
  line("---", ...headings.map(() => "---:"));
}
for (const row of rows) {
  const [ours, ...theirs] = await measure(row);
  const pillow = theirs[peers.indexOf("pillow")];
  const wrong = pillow && !row.check && pillow.digest !== ours.digest;
  const differs = ours.bytes && pillow?.bytes && ours.bytes !== pillow.bytes;
  const size = differs ? ` (size ×${((ours.bytes ?? 0) / (pillow.bytes ?? 1)).toFixed(2)})` : "";
  const ratio = pillow ? figure(pillow.milliseconds / ours.milliseconds) : "";
  line(
    row.name + size,
    cell(ours),
    ...theirs.map(cell),
    wrong ? "WRONG RESULT" : ratio,
    String(row.target ?? 1),
  );
  if (wrong) process.exitCode = 1;
}

const settings: Settings = {
  folder,
  python: peers.includes("pillow") ? python : null,
  routes: options.routes,
  seconds: Number(options.seconds),
  cpu: options.cpu,
};
for (const file of readdirSync(here("scenarios")).filter((name) => wanted(`scenario ${name}`))) {
  console.log();
  const args = [...process.execArgv, here(`scenarios/${file}`), JSON.stringify(settings)];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
