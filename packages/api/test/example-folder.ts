import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";

const FONTS = ["dejavu-fonts-ttf/ttf/DejaVuSans.ttf", "source-sans/TTF/SourceSans3-Bold.ttf"];
const REGISTERED_FONTS = [
  "source-sans/TTF/SourceSans3-Bold.ttf",
  "@fontsource/noto-color-emoji/files/noto-color-emoji-7-400-normal.woff",
  ...["arabic", "devanagari", "thai"].map(
    (script) => `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-700-normal.woff2`,
  ),
];

/** Fills a folder with the files that the manual's examples read. */
export function prepareExampleFolder(folder: string): void {
  cpSync("test-images", folder, { recursive: true });
  for (const font of FONTS) cpSync(`node_modules/${font}`, join(folder, basename(font)));
  for (const font of REGISTERED_FONTS) cpSync(`node_modules/${font}`, join(folder, "fonts", basename(font)));
  execFileSync("tar", ["-cf", "pictures.tar", "photo.jpg", "logo.png"], { cwd: folder });
}
