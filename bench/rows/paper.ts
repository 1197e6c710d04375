import type { Mode } from "pillow-ts";
import type { Row } from "../row.ts";

const write = (format: string, mode: Mode): Row => ({
  name: `${format} write ${mode}`,
  ours(inputs) {
    const im = inputs.photo(mode);
    return () => im.toBuffer(format);
  },
  pillow: `im = photo('${mode}')\nencode(im, '${format}')`,
});

export const rows: Row[] = [
  ...(["1", "P", "RGB", "RGBA"] as const).map((mode) => write("PDF", mode)),
  write("EPS", "RGB"),
];
