import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";

const withoutBlocks = (path: string): string => readFileSync(path, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** The anchors that GitHub gives a page's headings, and those that it sets in HTML. */
function anchorsOf(path: string): Set<string> {
  const text = withoutBlocks(path);
  const anchors = new Set(Array.from(text.matchAll(/<a (?:id|name)="(.+?)"/g), ([, id]) => id));
  const counts = new Map<string, number>();
  for (const [, heading] of text.matchAll(/^#+ (.+)/gm)) {
    const words = heading.replace(/\]\(.*?\)/g, "").toLowerCase();
    const slug = words.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    const earlier = counts.get(slug) ?? 0;
    counts.set(slug, earlier + 1);
    anchors.add(earlier ? `${slug}-${earlier}` : slug);
  }
  return anchors;
}

/** The links and pictures of the pages in a checkout, or in an installed package, that lead nowhere. */
export function brokenLinks(root: string): string[] {
  const pages = globSync(["*.md", "docs/**/*.md"], { cwd: root });
  if (!pages.includes("docs/tutorial.md")) throw new Error(`there is no manual in ${root}`);
  const anchors = new Map(pages.map((page) => [join(root, page), anchorsOf(join(root, page))]));
  return pages.flatMap((page) => {
    const prose = withoutBlocks(join(root, page)).replace(/`[^`\n]*`/g, "");
    return Array.from(prose.matchAll(/(?<!\\)\]\((?!https?:|mailto:)([^)#\s]*)#?([^)\s]*)\)/g))
      .filter(([, file, anchor]) => {
        const target = file ? join(root, dirname(page), file) : join(root, page);
        return anchor ? !anchors.get(target)?.has(anchor) : !existsSync(target);
      })
      .map(([link]) => `${page}: ${link.slice(2, -1)}`);
  });
}
