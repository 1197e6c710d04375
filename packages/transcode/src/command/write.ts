// `convert` and `thumbnail`. Workers give bytes, and this thread writes them: an interrupt can then clean up.

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { host } from "@pillow-ts/platform";
import type { TranscodeOptions } from "pillow-ts";
import { isWanted } from "./inputs.ts";
import { STANDARD } from "./paths.ts";
import { existsAlready, plan, type PlanFlags, type Verb } from "./plan.ts";
import { forEachFile, type RunFlags } from "./run.ts";

export interface WriteFlags
  extends PlanFlags, RunFlags, Pick<TranscodeOptions, "size" | "fit" | "enlarge" | "quality" | "background"> {
  firstFrame?: boolean;
}

/** A thumbnail leaves the camera's details and the place behind. */
const METADATA = { convert: "all", thumbnail: "profile" } as const;

export async function write(verb: Verb, words: string[], flags: WriteFlags): Promise<void> {
  const { size, fit, enlarge, quality, background } = flags;
  const save_all = flags.firstFrame ? false : undefined;
  const options = { size, fit, enlarge, quality, background, save_all, metadata: METADATA[verb] };
  const tasks = plan(verb, words, flags);
  const written = await forEachFile(tasks, flags, async ({ output, format }, { pool, source, signal }) => {
    const bytes = await pool.run("convert", [source, { ...options, format }], { signal });
    if (output === STANDARD) return host.print(bytes);
    mkdirSync(dirname(output), { recursive: true });
    if (flags.overwrite) return host.writeFileAsync(output, bytes, signal);
    // The name may have been taken since the plan was made.
    await host.createFileAsync(output, bytes, signal).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "EEXIST" ? new Error(existsAlready(output)) : error;
    });
  });
  if (flags.quiet || tasks[0]?.output === STANDARD) return;
  console.error(`Wrote ${written.length} of ${tasks.filter(isWanted).length} files`);
}
