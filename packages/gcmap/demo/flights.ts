import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { flightMap } from "./flight-map.ts";

const path = resolve("output/flights.png");
mkdirSync("output", { recursive: true });
flightMap(1800).draw().save(path);
console.log(`Saved the map as ${path}`);
