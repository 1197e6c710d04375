import { readdirSync, readFileSync } from "node:fs";

/** The blocks of a page that have a file's name after their language. They need each other, or a test of their own. */
export function namedExamples(page: string): Record<string, string> {
  const blocks = readFileSync(page, "utf8").matchAll(/^```[jt]s (\S+)\n([^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, source]) => [name, source]));
}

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
