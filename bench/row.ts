import { readdirSync } from "node:fs";
import type { Jimp } from "jimp";
import type sharp from "sharp";
import type { Inputs } from "./inputs.ts";

/** The work that is timed. It returns its result, for checking. */
export type Work = () => unknown;
type Prepare<Args extends unknown[]> = (...args: Args) => Work | Promise<Work>;

export interface Row {
  name: string;
  /** The least that our speed divided by Pillow's should be. */
  target?: number;
  ours: Prepare<[inputs: Inputs]>;
  /** Python: statements to prepare, then a last line with the timed expression. See `peer.py` for its names. */
  pillow?: string;
  sharp?: Prepare<[library: typeof sharp, inputs: Inputs]>;
  jimp?: Prepare<[library: typeof Jimp, inputs: Inputs]>;
  /** Throws if our result is wrong. Without it, the result must equal Pillow's, byte for byte. */
  check?: (result: never, inputs: Inputs) => void | Promise<void>;
}

/** The rows of every file in `rows/`. */
export async function loadRows(): Promise<Row[]> {
  const folder = new URL("rows/", import.meta.url);
  const files = readdirSync(folder).map(
    (file) => import(new URL(file, folder).href) as Promise<{ rows: Row[] }>,
  );
  return (await Promise.all(files)).flatMap(({ rows }) => rows);
}
