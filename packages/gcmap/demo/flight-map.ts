import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { GCMapper, Gradient } from "pillow-ts/gcmap";

function table(name: string): Record<string, string>[] {
  return parse(readFileSync(new URL(`../data/${name}`, import.meta.resolve("vega-datasets"))), {
    columns: true,
  });
}

/** The domestic flights of the United States in 2008, from the Bureau of Transportation Statistics. */
export function flightMap(width: number): GCMapper {
  const airports = new Map(table("airports.csv").map((airport) => [airport.iata, airport]));
  const flights = table("flights-airport.csv");
  const column = (end: string, axis: string): number[] =>
    flights.map((flight) => Number(airports.get(flight[end])?.[axis]));

  const mapper = new GCMapper({
    width,
    proj: "merc",
    bounds: [-128, 23, -64, 50.5],
    bgcol: "#05070f",
    line_width: width / 1800,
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
  return mapper;
}
