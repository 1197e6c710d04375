import { spawnSync } from "node:child_process";
import { GCMapper } from "pillow-ts/gcmap";
import { timeRepeatedly } from "../meters.ts";
import { type Columns, makeRoutes, readRoutes } from "../routes.ts";
import { settings } from "../scenario.ts";

const WIDTH = 2000;
const RADIANS = Math.PI / 180;

const PYTHON = `
import json, statistics, sys, timeit, numpy
from gcmap import GCMapper
columns = [numpy.array(column) for column in json.load(sys.stdin)]
def draw():
    mapper = GCMapper(width=${WIDTH})
    mapper.set_data(*columns)
    mapper.draw()
print(1000 * statistics.median(timeit.repeat(draw, number=1, repeat=3)))
`;

function timePython(columns: Columns): number | null {
  const input = JSON.stringify(columns.map((column) => Array.from(column)));
  const python = process.env.GCMAP_PYTHON ?? settings.python ?? "python3";
  const { status, stdout } = spawnSync(python, ["-c", PYTHON], { input, encoding: "utf8" });
  return status === 0 ? Number(stdout) : null;
}

/** The map as one would write it for a canvas: 100 steps along each great circle. */
async function timeSkia([lon1, lat1, lon2, lat2]: Columns): Promise<number> {
  const { createCanvas } = await import("@napi-rs/canvas");
  const unit = (lon: number, lat: number): number[] => [
    Math.cos(lat) * Math.cos(lon),
    Math.cos(lat) * Math.sin(lon),
    Math.sin(lat),
  ];
  return timeRepeatedly(() => {
    const context = createCanvas(WIDTH, WIDTH / 2).getContext("2d");
    for (let i = 0; i < lon1.length; i++) {
      const [a, b] = [unit(lon1[i] * RADIANS, lat1[i] * RADIANS), unit(lon2[i] * RADIANS, lat2[i] * RADIANS)];
      context.strokeStyle = `rgb(0 0 ${Math.floor((255 * i) / lon1.length)})`;
      context.beginPath();
      for (let step = 0, lastX = NaN; step <= 100; step++) {
        const [u, v, w] = [0, 1, 2].map((axis) => a[axis] * (100 - step) + b[axis] * step);
        const x = (Math.atan2(v, u) / (2 * Math.PI) + 0.5) * WIDTH;
        const y = (0.25 - Math.atan2(w, Math.sqrt(u * u + v * v)) / (2 * Math.PI)) * WIDTH;
        if (Math.abs(x - lastX) < WIDTH / 2) context.lineTo(x, y);
        else context.moveTo(x, y);
        lastX = x;
      }
      context.stroke();
    }
    return context.getImageData(0, 0, WIDTH, WIDTH / 2);
  }, 0);
}

const columns = settings.routes ? readRoutes(settings.routes) : makeRoutes(37_000);
const ours = await timeRepeatedly(() => {
  const mapper = new GCMapper({ width: WIDTH });
  mapper.set_data(...columns);
  if (!mapper.draw().getbbox()) throw new Error("the map is blank");
}, 2);
console.log(`A map of ${columns[0].length} routes at width ${WIDTH}`);
console.log(`- pillow-ts: ${ours.toFixed(0)} ms`);

const python = timePython(columns);
if (python === null)
  console.log("- Python gcmap is not installed (set GCMAP_PYTHON), so the peer is a Skia canvas.");
const [peer, theirs] = python === null ? ["Skia", await timeSkia(columns)] : ["Python gcmap", python];
console.log(`- ${peer}: ${theirs.toFixed(0)} ms, which is ${(theirs / ours).toFixed(1)} times as long`);
