import { findInputs } from "./inputs.ts";
import type { Description } from "./jobs.ts";
import { forEachFile, type RunFlags } from "./run.ts";
import { printable, printableJson } from "./terminal.ts";

function summarise(
  file: string,
  { format, width, height, mode, frames, orientation, profile }: Description,
): string {
  const notes = [
    frames > 1 && `${frames} frames`,
    orientation > 1 && `orientation ${orientation}`,
    profile && "colour profile",
  ];
  return printable([`${file}: ${format} ${width}x${height} ${mode}`, ...notes.filter(Boolean)].join(", "));
}

export async function info(words: string[], flags: RunFlags & { json?: boolean }): Promise<void> {
  const lines = await forEachFile(
    findInputs(words),
    flags,
    async ({ path: file }, { pool, source, signal }) => {
      const description = await pool.run("describe", [source], { signal });
      return flags.json ? printableJson({ file, ...description }) : summarise(file, description);
    },
  );
  for (const line of lines) console.log(line);
}
