import { expect, test } from "vitest";
import { publicNames } from "./public-names.ts";

const names = publicNames(process.cwd());
const namesOf = (entry: string) =>
  names.flatMap((line) => (line.startsWith(`${entry} `) ? line.slice(entry.length) : []));

// After adding a name, run `npx vitest run public-names -u`. A released line must never go.
test("the public names are those of the report", async () => {
  const report = names.filter((line) => !line.startsWith("pillow-ts/slim ")).join("\n");
  await expect(`${report}\n`).toMatchFileSnapshot("../public-names.txt");
});

test("slim has the same names as the main entry", () => {
  expect(namesOf("pillow-ts/slim")).toEqual(namesOf("pillow-ts"));
});
