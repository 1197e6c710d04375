// PostScript is a programming language, so drawing it means running a stranger's program. Nothing here starts unless
// the application has named Ghostscript.

import { checkPixelLimit, decodeLatin1, show } from "@pillow-ts/core/plugin";
import { type Box, type Image, OSError, type Size } from "@pillow-ts/core/public";
import { host, type ProgramResult } from "@pillow-ts/platform";
import { png } from "../png/index.ts";
import { ppm } from "../ppm/index.ts";
import { openEmbedded } from "../shared/embedded.ts";

export const settings: { binary: string | false | null; timeLimit: number } = {
  binary: null,
  timeLimit: 30_000,
};

/** The environment holds secrets, and GS_OPTIONS could loosen the sandbox, so only these are passed on. */
const VARIABLES = ["PATH", "LD_LIBRARY_PATH", "SystemRoot", "GS_LIB", "GS_FONTPATH"];
/** Room for the header of a page, and for messages. */
const SPARE_BYTES = 1 << 20;

export function chosenBinary(): string | false {
  return (settings.binary ?? host.readVariable("PILLOW_GHOSTSCRIPT")) || false;
}

function run(binary: string, args: readonly string[], input: Uint8Array, maxBytes: number): ProgramResult {
  const variables = Object.fromEntries(VARIABLES.map((name) => [name, host.readVariable(name)]));
  return host.run(binary, args, { input, maxBytes, timeLimit: settings.timeLimit, variables });
}

let provenBinary: string | undefined;

/** Whether the application has named a Ghostscript, and it runs. */
export function has_ghostscript(): boolean {
  const binary = chosenBinary();
  if (!binary) return false;
  if (binary !== provenBinary && run(binary, ["--version"], new Uint8Array(0), SPARE_BYTES).ending === "done")
    provenBinary = binary;
  return binary === provenBinary;
}

function explain(binary: string, { ending, messages }: ProgramResult): string {
  if (ending === "not started")
    return `Ghostscript cannot be started as ${show(binary)}; install it, or correct EpsImagePlugin.gs_binary or PILLOW_GHOSTSCRIPT`;
  if (ending === "out of time")
    return `Ghostscript did not draw the EPS file within ${settings.timeLimit} ms; EpsImagePlugin.timeLimit sets that limit`;
  const text = decodeLatin1(messages.subarray(0, 4096));
  return `Ghostscript could not draw the EPS file: ${show(/Error:.*/.exec(text)?.[0] ?? (text.trim() || "it gave no page"))}`;
}

/** Draws the part of the first page that lies in `box`. */
export function render(program: Uint8Array, box: Box, size: Size, transparency: boolean): Image {
  const binary = chosenBinary();
  if (!binary) {
    throw new OSError(
      'the pixels of an EPS file need Ghostscript, which is off. For files that you trust, set EpsImagePlugin.gs_binary = "gs" or the variable PILLOW_GHOSTSCRIPT=gs',
    );
  }
  const [[left, bottom, right, top], [width, height]] = [box, size];
  checkPixelLimit(width, height);
  const args = [
    ...["-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-sstdout=%stderr", "-sOutputFile=-"],
    `-sDEVICE=${transparency ? "pngalpha" : "pnmraw"}`,
    `-g${width}x${height}`,
    `-r${((72 * width) / (right - left)).toFixed(6)}x${((72 * height) / (top - bottom)).toFixed(6)}`,
    // A file need not show its page itself. If it does, a blank one follows, which is not read.
    ...["-c", `${-left} ${-bottom} translate`, "-f", "-_", "-c", "showpage"],
  ];
  const result = run(binary, args, program, 4.1 * (width + 1) * height + SPARE_BYTES);
  // Only further pages can overfill the output.
  const hasPage =
    result.output.length > 0 && (result.ending === "done" || result.ending === "too much output");
  if (!hasPage) throw new OSError(explain(binary, result));
  const page = openEmbedded(transparency ? png : ppm, result.output, "EPS");
  checkPixelLimit(...page.size);
  page.load();
  return page;
}
