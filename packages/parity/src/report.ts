import { comparePictures, compareWithSketch } from "./pictures.ts";
import { askPillow } from "./pillow.ts";
import { print, type Program, type RawPicture } from "./program.ts";
import { run } from "./run.ts";

const brief = (value: unknown): string => JSON.stringify(value).slice(0, 400);

/** The program and what it gives here, and the pictures in that. */
function runOurs(program: Program, files: readonly string[]): [report: string, pictures: RawPicture[]] {
  const pictures: RawPicture[] = [];
  const { value, error } = run(program, files, pictures);
  const result = error instanceof Error ? error.stack?.split("\n").slice(0, 3).join("\n") : brief(value);
  return [`${print(program)}\nours:   ${result}`, pictures];
}

/** Runs a program again on both sides, and tells how the results differ. */
export function reportAgainstPillow(program: Program): string {
  const [pillow] = askPillow([program], { withPictures: true });
  const [ours, pictures] = runOurs(program, pillow.files);
  return [ours, `Pillow: ${brief(pillow.value)}`, ...comparePictures(pictures, pillow.pictures)].join("\n");
}

/** As much of the same as a recorded result can tell. */
export function reportAgainstSketch(program: Program, files: readonly string[], sketch: string): string {
  const [ours, pictures] = runOurs(program, files);
  return [ours, ...compareWithSketch(pictures, sketch), "Set PILLOW_PYTHON to see Pillow's values."].join(
    "\n",
  );
}
