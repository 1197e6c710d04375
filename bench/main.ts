import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Image } from "pillow-ts";
import type { Job, Measurement } from "./measure.ts";
import { makePicture } from "./picture.ts";
import { loadRows, type Row } from "./row.ts";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    image: { type: "string" },
    peers: { type: "string", default: "pillow,sharp,jimp" },
    seconds: { type: "string", default: "1" },
    cpu: { type: "boolean", default: false },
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

function measure(row: Row, library: Peer | "ours"): Measurement {
  const job = {
    row: row.name,
    library,
    folder,
    seconds: Number(options.seconds),
    cpu: options.cpu,
    python: row.pillow,
  } as Job;
  const [command, ...args] =
    library === "pillow"
      ? [python, here("peer.py")]
      : [process.execPath, ...process.execArgv, here("measure.ts")];
  return JSON.parse(
    execFileSync(command, [...args, JSON.stringify(job)], { encoding: "utf8" }),
  ) as Measurement;
}

const cell = (m?: Measurement): string =>
  m ? `${m.milliseconds.toPrecision(3)} ms ${m.megabytes.toFixed(0)} MB` : "";
const line = (name: string, ...cells: string[]): void =>
  console.log(name.padEnd(40), ...cells.map((c) => c.padStart(18)));

line("", "ours", ...peers, "speed ÷ Pillow's");
for (const row of await loadRows()) {
  if (filters.length > 0 && !filters.some((filter) => row.name.toLowerCase().includes(filter.toLowerCase())))
    continue;
  const ours = measure(row, "ours");
  const theirs = peers.map((peer) => (row[peer] ? measure(row, peer) : undefined));
  const pillow = theirs[peers.indexOf("pillow")];
  const ratio = pillow
    ? `${(pillow.milliseconds / ours.milliseconds).toFixed(2)} (>= ${row.target ?? 1})`
    : "";
  const wrong = pillow && !row.check && pillow.digest !== ours.digest;
  const size = ours.bytes && pillow?.bytes ? `size ${(ours.bytes / pillow.bytes).toFixed(3)}` : "";
  line(row.name, cell(ours), ...theirs.map(cell), ratio, wrong ? "WRONG RESULT" : size);
  if (wrong) process.exitCode = 1;
}
