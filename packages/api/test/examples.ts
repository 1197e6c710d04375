import { readdirSync, readFileSync } from "node:fs";

/** Every `ts` block of the manual. Each is a whole program. */
export function manualExamples() {
  const pages = readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md") && !name.startsWith("api"))
    .map((name) => `docs/${name}`);
  return ["README.md", ...pages].flatMap((page) => {
    const text = readFileSync(page, "utf8");
    return Array.from(text.matchAll(/^```ts\n([^]*?)^```/gm), (match) => ({
      name: `${page}:${text.slice(0, match.index).split("\n").length}`,
      source: match[1],
    }));
  });
}
