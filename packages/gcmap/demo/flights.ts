// Draws the domestic flights of the United States in 2008, from the Bureau of Transportation Statistics.
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { GCMapper, Gradient } from "pillow-ts/gcmap";

function table(name: string): Record<string, string>[] {
  return parse(readFileSync(new URL(`../data/${name}`, import.meta.resolve("vega-datasets"))), {
    columns: true,
  });
}

const airports = new Map(table("airports.csv").map((airport) => [airport.iata, airport]));
const flights = table("flights-airport.csv");
const column = (end: string, axis: string): number[] =>
  flights.map((flight) => Number(airports.get(flight[end])?.[axis]));

const mapper = new GCMapper({
  width: 1600,
  height: 1000,
  proj: "laea",
  bounds: [-121, 23, -71, 50],
  bgcol: "#05070f",
  cols: Gradient([
    [0, 10, 18, 48],
    [0.55, 20, 80, 200],
    [0.9, 110, 200, 255],
    [1, 255, 255, 255],
  ]),
});
mapper.set_data(
  column("origin", "longitude"),
  column("origin", "latitude"),
  column("destination", "longitude"),
  column("destination", "latitude"),
  flights.map((flight) => Number(flight.count)),
);

const path = resolve("output/flights.png");
mkdirSync("output", { recursive: true });
mapper.draw().save(path);
console.log(`Drew ${flights.length} routes into ${path}`);
