import { existsSync, readdirSync, readFileSync } from "node:fs";
import * as library from "pillow-ts";

/** The blocks of a page that have a file's name after their language. They need each other, or a test of their own. */
export function namedExamples(page: string): Record<string, string> {
  const blocks = readFileSync(page, "utf8").matchAll(/^```[jt]s (\S+)\n([^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, source]) => [name, source]));
}

/** The pictures straight under an example of the cookbook or the tutorial. Each is a file that the example saves. */
function picturesAfter(text: string): string[] {
  const [paragraph] = text.trimStart().split("\n\n");
  return Array.from(
    paragraph.matchAll(/\]\((images\/(?:cookbook|tutorial)\/.+?)\)/g),
    ([, path]) => `docs/${path}`,
  );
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
      pictures: picturesAfter(text.slice(match.index + match[0].length)),
    }));
  });
}

/** Every `@example` of the doc comments that is a `ts` block, and so a whole program, with an import of the names that it uses. */
export function hoverExamples() {
  const files = readdirSync("packages").flatMap((folder) =>
    existsSync(`packages/${folder}/src`)
      ? readdirSync(`packages/${folder}/src`, { recursive: true, encoding: "utf8" })
          .filter((name) => name.endsWith(".ts"))
          .map((name) => `packages/${folder}/src/${name}`)
      : [],
  );
  return files.flatMap((file) => {
    const text = readFileSync(file, "utf8");
    return Array.from(text.matchAll(/^ *\* @example\n *\* ```ts\n([^]*?)^ *\* ```/gm), (match) => {
      const code = match[1].replace(/^ *\* ?/gm, "");
      const names = Object.keys(library).filter((name) => new RegExp(`(?<![\\w.])${name}[.(]`).test(code));
      return {
        name: `${file}:${text.slice(0, match.index).split("\n").length}`,
        source: /^import .* "pillow-ts";/m.test(code)
          ? code
          : `import { ${names.join(", ")} } from "pillow-ts";\n${code}`,
      };
    });
  });
}
