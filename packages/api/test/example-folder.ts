import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";

const FONTS = ["dejavu-fonts-ttf/ttf/DejaVuSans.ttf", "source-sans/TTF/SourceSans3-Bold.ttf"];

/** Fills a folder with the files that the manual's examples read. */
export function prepareExampleFolder(folder: string): void {
  cpSync("test-images", folder, { recursive: true });
  for (const font of FONTS) cpSync(`node_modules/${font}`, join(folder, basename(font)));
  execFileSync("tar", ["-cf", "pictures.tar", "photo.jpg", "logo.png"], { cwd: folder });
}
